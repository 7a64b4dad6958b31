package mincut

import (
	"bytes"
	"slices"

	"github.com/netpart/netpart/internal/bisection"
)

// Solution is a bisection with its quality.
type Solution struct {
	Side []uint8
	bisection.Quality
}

// fittest sorts solutions, the best first, and keeps up to count different ones.
func fittest(solutions []Solution, count int) []Solution {
	slices.SortStableFunc(solutions, func(a, b Solution) int { return a.Compare(b.Quality) })
	solutions = slices.CompactFunc(solutions, func(a, b Solution) bool {
		return a.Quality == b.Quality && bytes.Equal(a.Side, b.Side)
	})
	return solutions[:min(count, len(solutions))]
}

// inOrder fills side 0 with the vertices as they are numbered. It is what a
// search returns when its time ends before it has rounded anything.
func inOrder(p *bisection.Problem) Solution {
	side := make([]uint8, p.Graph.NumVertices())
	for v := range int32(len(side)) {
		if side[v] = 1; p.IsFixed(v) {
			side[v] = uint8(p.Fixed[v])
		}
	}
	load := p.Load(side, nil)
	for v := range int32(len(side)) {
		needed, fits := false, !p.IsFixed(v)
		for d, w := range p.Graph.WeightOf(v) {
			needed, fits = needed || w > 0 && load[d] < p.Lo[d], fits && load[d]+w <= p.Hi[d]
		}
		if needed && fits {
			side[v] = 0
			for d, w := range p.Graph.WeightOf(v) {
				load[d] += w
			}
		}
	}
	return Solution{side, p.Measure(side)}
}
