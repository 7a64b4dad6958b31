package fm

import (
	"cmp"
	"context"
	"slices"
)

const (
	// rebalanceRounds caps the rounds of rebalance. What is illegal after them is
	// left to the caller.
	rebalanceRounds = 64
	// emptiestBlocks is the number of blocks that take vertices from anywhere.
	emptiestBlocks = 32
)

// rebalance moves vertices, the cheapest first, while that brings the blocks
// nearer to their limits.
func (s *kWayGains) rebalance(ctx context.Context) {
	type offer struct {
		vertex int32
		gain   int64
	}
	var offers []offer
	for round := 0; round < rebalanceRounds && s.TotalExcess(s.Load) > 0 && ctx.Err() == nil; round++ {
		needy := s.emptiest()
		offers = offers[:0]
		for v := range int32(len(s.Blocks)) {
			if !slices.ContainsFunc(needy, func(to int32) bool { return to != s.Blocks[v] && s.easesLimits(v, to) }) {
				continue // spares the pricing of nearly all that cannot help
			}
			if to, gain := s.bestMove(v, needy, s.easesLimits); to >= 0 {
				offers = append(offers, offer{v, gain})
			}
		}
		slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(b.gain, a.gain) })
		moved := 0
		for _, o := range offers {
			// Early rounds take few vertices, so that the next can follow them.
			if to, _ := s.bestMove(o.vertex, needy, s.easesLimits); to >= 0 {
				s.move(o.vertex, to)
				moved++
				if moved>>round >= 4*s.K() {
					break
				}
			}
		}
		if moved == 0 {
			return
		}
	}
}

// emptiest returns, for each resource, the blocks that most need weight.
func (s *kWayGains) emptiest() (blocks []int32) {
	order := make([]int32, s.K())
	for d := range s.Graph.Dims {
		for b := range order {
			order[b] = int32(b)
		}
		slices.SortStableFunc(order, func(a, b int32) int {
			return cmp.Compare(s.Load[a][d]-s.Min[a][d], s.Load[b][d]-s.Min[b][d])
		})
		blocks = append(blocks, order[:min(len(order), emptiestBlocks)]...)
	}
	return blocks
}

// easesLimits reports whether a move lowers the excess.
func (s *kWayGains) easesLimits(v, to int32) bool {
	from := s.Blocks[v]
	w := s.Graph.WeightOf(v)
	before := s.ExcessOf(from) + s.ExcessOf(to)
	const rounding = 1 - 1e-12
	return before > 0 && !s.IsFixed(v) && s.Excess(from, s.Load[from], w, -1)+s.Excess(to, s.Load[to], w, 1) < before*rounding
}
