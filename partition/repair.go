package partition

import (
	"context"
	"slices"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/partition/internal/packing"
)

// repair turns an illegal solution into a legal one, if it can. It packs the
// weights, the heaviest first, and then wins back what cut it can.
func (s *search) repair(ctx context.Context, p *multiway.Problem, illegal multiway.Solution) (multiway.Solution, error) {
	s.progress("repair", 0)
	blocks, verdict := packing.New(p).Pack(ctx, illegal.Blocks, true)
	if verdict != packing.Packed {
		s.impossible = verdict == packing.Impossible
		return illegal, ctx.Err()
	}
	if s.isLate() || s.Refinement == RefineNone {
		return p.Measure(blocks), ctx.Err()
	}
	// With the heavy vertices held where they fit, the light ones can follow. What
	// that problem's first bisection has to report is of no interest.
	held := *p
	held.Fixed = holdHeavy(p, blocks)
	again := *s
	again.levels = nil // their clusters would hide the held vertices
	return again.run(ctx, &held, [][]int32{blocks}, nil)
}

// holdHeavy fixes each vertex that outweighs the slack of its block.
func holdHeavy(p *multiway.Problem, blocks []int32) []int32 {
	fixed := slices.Clone(p.Fixed)
	if fixed == nil {
		fixed = csr.Filled(fixed, len(blocks), bisection.Free)
	}
	for v, b := range blocks {
		for d, w := range p.Graph.WeightOf(int32(v)) {
			average := p.Graph.Total[d] / int64(len(blocks))
			if w > p.Max[b][d]-p.Min[b][d] && w/heavyFactor > average {
				fixed[v] = b
			}
		}
	}
	return fixed
}

// heavyFactor is how many average vertices a heavy one outweighs. Under tight
// limits every vertex outweighs the slack, and most must still be free to move.
const heavyFactor = 8
