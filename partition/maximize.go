package partition

import (
	"context"
	"errors"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/partition/internal/kway"
)

func (s *solver) maximize(context.Context, kway.Task) ([]uint8, error) {
	return nil, errors.New("the objective max is not connected yet")
}

// ceiling returns the metric if every net met as many of k blocks as it can.
// The dual of a bisection bounds nothing that has more blocks.
func ceiling(g *csr.Graph, k int, metric Metric) float64 {
	var most int64
	for e, w := range g.NetWeight {
		if metric == KM1 {
			w *= int64(min(k, int(g.Size(int32(e)))) - 1)
		}
		most += w
	}
	return float64(most)
}
