package fm

import (
	"slices"
	"testing"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/internal/sample"
)

// After any moves, the gains that were kept up to date are those of a recount.
func TestKWayGainsStayExact(t *testing.T) {
	var s kWayGains // reused, so that stale state would show
	for seed := range 300 {
		rng := sample.Rand(seed)
		g := sample.Graph(sample.Hypergraph(rng, 5+rng.IntN(30), 1))
		k := 3 + rng.IntN(4)
		p := &multiway.Problem{
			Graph: g, Min: csr.Table(k, 1), Max: csr.Table(k, 1), Maximize: seed%2 == 0,
			Metric: []hypergraph.Metric{hypergraph.Cut, hypergraph.KM1, hypergraph.SOED}[seed%3],
		}
		blocks := make([]int32, g.NumVertices())
		s.attach(p, blocks, nil)
		for range 200 {
			v := rng.Int32N(int32(len(blocks)))
			to := (blocks[v] + 1 + rng.Int32N(int32(k-1))) % int32(k)
			_, gain := s.bestMove(v, []int32{to}, func(_, block int32) bool { return block == to })
			moved := slices.Clone(blocks)
			moved[v] = to
			before, after := p.Measure(blocks).Cut, p.Measure(moved).Cut
			if gain != before-after || s.Cost != before {
				t.Fatalf("seed %d: cost %d and gain %d, want %d and %d", seed, s.Cost, gain, before, before-after)
			}
			if rng.IntN(3) == 0 {
				s.move(v, to)
			}
		}
	}
}
