package propagate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/internal/par"
	"github.com/netpart/netpart/internal/sample"
)

func refined(t *testing.T, p *multiway.Problem, blocks []int32, threads int) multiway.Solution {
	t.Helper()
	team := par.NewTeam(threads)
	var tally multiway.Tally
	tally.Attach(p, slices.Clone(blocks), team)
	new(Refiner).Refine(t.Context(), &tally, 10, team, rand.New(rand.NewPCG(1, 2)))
	return tally.Solution()
}

// Under the metric cut, no block draws a vertex whose nets all meet three blocks.
func TestAVertexNeverChoosesItsOwnBlock(t *testing.T) {
	var c chooser
	for seed := range 100 {
		p, blocks := sample.Multiway(sample.Rand(seed), 50)
		p.Maximize = false
		p.Metric = hypergraph.Cut
		var tally multiway.Tally
		tally.Attach(p, blocks, nil)
		rules := rulesAt(1, uint64(seed))
		for v, own := range blocks {
			if block, _ := c.choose(&tally, int32(v), &rules); block == own {
				t.Fatalf("seed %d: vertex %d moves from block %d to itself", seed, v, own)
			}
		}
	}
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	p, blocks := sample.Multiway(sample.Rand(1), 20000)
	p.Maximize = false
	if !slices.Equal(refined(t, p, blocks, 1).Blocks, refined(t, p, blocks, 5).Blocks) {
		t.Error("one thread and five differ")
	}
}
