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
