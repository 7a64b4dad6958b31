package par

import "context"

type teamKey struct{}

// Lend returns a context through which a team reaches the public stages, whose
// options cannot name it.
func Lend(ctx context.Context, t *Team) context.Context { return context.WithValue(ctx, teamKey{}, t) }

// Lent returns the team that a context carries, or nil.
func Lent(ctx context.Context) *Team {
	t, _ := ctx.Value(teamKey{}).(*Team)
	return t
}
