package flow

import (
	"math"
	"slices"
	"testing"

	"github.com/netpart/netpart/internal/sample"
)

var wide = Config{Share: 1, Depth: 9, Vertices: 1000}

func TestRefineIsExactAndStaysLegal(t *testing.T) {
	var r Refiner
	improved := 0
	for seed := range 2000 {
		rng := sample.Rand(seed)
		p, side := sample.Bisection(rng, sample.Graph(sample.Hypergraph(rng, 2+rng.IntN(80), 1+rng.IntN(2))))
		before := p.Cut(side)
		saved, _ := r.Refine(t.Context(), p, side, wide, rng)
		if after := p.Measure(side); after.Excess > 0 || saved < 0 || after.Cut != before-saved || !sample.KeepsFixed(p, side) {
			t.Fatalf("seed %d: from %d to %v, but %d was reported saved", seed, before, after, saved)
		}
		if saved > 0 {
			improved++
		}
	}
	if improved < 1000 {
		t.Errorf("only %d of 2000 random bisections improved", improved)
	}
}

// Without limits the result is the least cut that moves only the region.
func TestMinimumCutByEnumeration(t *testing.T) {
	var r Refiner
	for seed := range 300 {
		rng := sample.Rand(seed)
		p, side := sample.Bisection(rng, sample.Graph(sample.Hypergraph(rng, 14, 1)))
		p.Lo, p.Hi = []int64{0}, p.Graph.Total
		trial := slices.Clone(side)
		r.Refine(t.Context(), p, side, wide, rng)
		least := int64(math.MaxInt64)
		for mask := range 1 << len(r.region.vertices) {
			for i, v := range r.region.vertices {
				trial[v] = uint8(mask >> i & 1)
			}
			least = min(least, p.Cut(trial))
		}
		if cut := p.Cut(side); cut != least {
			t.Fatalf("seed %d: cut %d, want %d", seed, cut, least)
		}
	}
}
