package kway

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/internal/sample"
)

func randomProblem(rng *rand.Rand) (*multiway.Problem, []int32) {
	return sample.Multiway(rng, 10+rng.IntN(100))
}

func TestRefinementIsExactAndNeverWorse(t *testing.T) {
	t.Run("FM", func(t *testing.T) { checkRefinement(t, Refinement{Passes: 3}) })
	t.Run("propagation", func(t *testing.T) { checkRefinement(t, Refinement{Sweeps: 10}) })
}

func checkRefinement(t *testing.T, how Refinement) {
	t.Helper()
	var s search
	improved := 0
	for seed := range 400 {
		rng := sample.Rand(seed)
		p, blocks := randomProblem(rng)
		p.Maximize = p.Maximize && how.Sweeps == 0 // propagation is for a light cut
		before := p.Measure(blocks)
		after := s.refine(t.Context(), p, slices.Clone(blocks), how, rng)
		if after.Better(before.Quality) {
			improved++
		}
		if want := p.Measure(after.Blocks); after.Quality != want.Quality || before.Better(after.Quality) {
			t.Fatalf("seed %d: from %v to %v, measured %v", seed, before.Quality, after.Quality, want.Quality)
		}
		for v, b := range p.Fixed {
			if b != bisection.Free && after.Blocks[v] != b {
				t.Fatalf("seed %d: fixed vertex %d moved", seed, v)
			}
		}
	}
	if improved < 350 {
		t.Errorf("only %d of 400 random partitions improved", improved)
	}
}

// Any change within a pair of blocks changes the metric by what it changes the
// cut of their extracted problem.
func TestExtractionKeepsDifferences(t *testing.T) {
	var x extractor
	for seed := range 300 {
		rng := sample.Rand(seed)
		p, blocks := randomProblem(rng)
		lists := members(blocks, p.K())
		vertices := merge(lists[0], lists[1])
		sub := x.extract(p, vertices, 1)
		side := make([]uint8, len(vertices))
		var offsets [2]int64
		for i := range offsets {
			for j, v := range vertices {
				side[j] = uint8(rng.IntN(2))
				blocks[v] = int32(side[j])
			}
			offsets[i] = p.Sign()*p.Measure(blocks).Cut - sub.Cut(side)
		}
		if offsets[0] != offsets[1] {
			t.Fatalf("seed %d: the rest of the metric went from %d to %d", seed, offsets[0], offsets[1])
		}
	}
}

// The same holds within a band, whose last two vertices stand for the rest of the pair.
func TestBandKeepsDifferences(t *testing.T) {
	var x extractor
	checked := 0
	for seed := range 300 {
		rng := sample.Rand(seed)
		p, blocks := randomProblem(rng)
		var tally multiway.Tally
		tally.Attach(p, blocks, nil)
		for _, b := range borders(&tally) {
			b.nets = b.nets[:1]
			tally.Attach(p, blocks, nil)
			sub, vertices := x.extractBand(&tally, b)
			side := append(make([]uint8, len(vertices)), 0, 1)
			var offsets [2]int64
			for i := range offsets {
				for j, v := range vertices {
					side[j] = uint8(rng.IntN(2))
					blocks[v] = b.pair[side[j]]
				}
				offsets[i] = p.Sign()*p.Measure(blocks).Cut - sub.Cut(side)
			}
			if offsets[0] != offsets[1] || !slices.Equal(sub.Load(side, nil), p.Loads(blocks)[b.pair[0]]) {
				t.Fatalf("seed %d: the rest of the metric went from %d to %d, or the weights differ", seed, offsets[0], offsets[1])
			}
			checked++
		}
	}
	if checked < 1000 {
		t.Errorf("only %d bands", checked)
	}
}
