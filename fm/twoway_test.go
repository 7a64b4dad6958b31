package fm

import (
	"testing"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/sample"
)

func TestRefineIsExactAndNeverWorse(t *testing.T) {
	var r twoWay // reused, so that stale state would show
	improved := 0
	for seed := range 500 {
		rng := sample.Rand(seed)
		p, side := sample.Bisection(rng, sample.Graph(sample.Hypergraph(rng, 2+rng.IntN(60), 1+rng.IntN(2))))
		before := p.Measure(side)
		sign := int64(1 - 2*(seed%2))
		after := bisection.Quality(r.refine(t.Context(), p, side, sign, schedule{passes: 5, patience: 20}, rng))
		if want := p.Measure(side); after != want || after.Excess > 0 || !sample.KeepsFixed(p, side) {
			t.Fatalf("seed %d: reported %v, measured %v", seed, after, want)
		}
		if after.Cut != before.Cut {
			improved++
			if after.Cut > before.Cut != (sign < 0) {
				t.Fatalf("seed %d: the cut went from %d to %d", seed, before.Cut, after.Cut)
			}
		}
	}
	if improved < 400 {
		t.Errorf("only %d of 500 random bisections improved", improved)
	}
}

// Large nets enter and leave the cut here, as few of their pins stand apart.
func TestLargeNets(t *testing.T) {
	var r twoWay
	for seed := range 100 {
		rng := sample.Rand(seed)
		var b hypergraph.Builder
		var all []int32
		side := make([]uint8, 3*largeNetPins)
		for range side {
			all = append(all, b.AddVertex())
		}
		for range 8 {
			b.AddNet(1+rng.Int64N(9), all[rng.IntN(largeNetPins):][:largeNetPins+1+rng.IntN(largeNetPins)]...)
			side[rng.IntN(len(side))] = 1
		}
		for range side {
			b.AddNet(1, rng.Int32N(3*largeNetPins), rng.Int32N(3*largeNetPins))
		}
		h, _ := b.Build()
		p := &bisection.Problem{Graph: sample.Graph(h), Lo: []int64{1}, Hi: []int64{3*largeNetPins - 5}}
		if got, want := bisection.Quality(r.refine(t.Context(), p, side, 1, schedule{passes: 4, patience: 50}, rng)), p.Measure(side); got != want {
			t.Fatalf("seed %d: reported %v, measured %v", seed, got, want)
		}
	}
}
