// Package rounding turns the vectors of a relaxation into two sides: by the
// paper's Steps 2 to 6, or by a threshold on a projection.
package rounding

import (
	"cmp"
	"context"
	"math/rand/v2"
	"sync"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/par"
)

// Vectors is a unit vector for each vertex.
type Vectors struct {
	Rank int
	Rows []float32 // by vertex, Rank each
	// Reference is v_0, which stands for side 0. Nil means a vector orthogonal
	// to all the others.
	Reference []float32
}

// Row returns the vector of a vertex.
func (v Vectors) Row(vertex int) []float32 { return v.Rows[vertex*v.Rank:][:v.Rank] }

// Trials says how many roundings to try, and which is best.
type Trials struct {
	Count    int
	Seed     uint64
	Threads  int
	Minimise bool // the lightest cut is best
}

// Candidate is a partition with its measures.
type Candidate struct {
	Sides []uint8
	bisection.Quality
}

// Measure returns the candidate with these sides.
func Measure(p *bisection.Problem, sides []uint8) Candidate {
	return Candidate{sides, p.Measure(sides)}
}

// Compare orders candidates from the best: the nearer to legal, and then the
// heavier cut. The zero Candidate comes last.
func (c Candidate) Compare(other Candidate) int {
	if c.Sides == nil || other.Sides == nil {
		return cmp.Compare(len(other.Sides), len(c.Sides))
	}
	return cmp.Or(cmp.Compare(c.Excess, other.Excess), cmp.Compare(other.Cut, c.Cut))
}

// best runs the trials, each with its own random numbers, and returns the
// earliest of the best. A trial that ctx ends does not count.
func (t Trials) best(ctx context.Context, p *bisection.Problem, try func(trial int, rng *rand.Rand) []uint8) Candidate {
	var (
		mutex  sync.Mutex
		best   Candidate
		winner int
	)
	direction := int64(1)
	if t.Minimise {
		direction = -1
	}
	threads := max(1, min(t.Threads, t.Count))
	par.Each(threads, threads, func(_, first int) {
		for trial := first; trial < t.Count && ctx.Err() == nil; trial += threads {
			sides := try(trial, rand.New(rand.NewPCG(t.Seed, uint64(trial))))
			if ctx.Err() != nil {
				return
			}
			c := Measure(p, sides)
			c.Cut *= direction
			mutex.Lock()
			if cmp.Or(c.Compare(best), trial-winner) < 0 {
				best, winner = c, trial
			}
			mutex.Unlock()
		}
	})
	best.Cut *= direction
	return best
}

// gaussian returns a random vector whose direction is uniform.
func gaussian(rank int, rng *rand.Rand) []float32 {
	r := make([]float32, rank)
	for c := range r {
		r[c] = float32(rng.NormFloat64())
	}
	return r
}

// dot returns x·y, which is 0 if x is nil.
func dot(x, y []float32) float32 {
	var sum float32
	for c, a := range x {
		sum += float32(a * y[c])
	}
	return sum
}
