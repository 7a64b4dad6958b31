package bisection

import (
	"context"
	"time"
)

// Until returns a context that ends at a deadline, unless that is zero. A
// search under it returns the best that it has when it ends.
func Until(ctx context.Context, deadline time.Time) (context.Context, context.CancelFunc) {
	if deadline.IsZero() {
		return ctx, func() {}
	}
	return context.WithDeadline(ctx, deadline)
}
