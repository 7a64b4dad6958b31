package rounding

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/guarantee"
)

// Paper repeats Steps 2 to 6 and returns the best result. If ctx ends it, that
// is the best so far, which may be the zero Candidate.
func Paper(ctx context.Context, p *bisection.Problem, v Vectors, parameters guarantee.Parameters, t Trials) Candidate {
	return t.best(ctx, p, func(_ int, rng *rand.Rand) []uint8 {
		sides := make([]uint8, p.Graph.NumVertices())
		draw(sides, v, parameters, rng)
		PlaceFixed(p, sides)
		Repair(ctx, p, sides, t.Minimise)
		return sides
	})
}

// PlaceFixed puts each fixed vertex on its side.
func PlaceFixed(p *bisection.Problem, sides []uint8) {
	for vertex, side := range p.Fixed {
		if side != bisection.Free {
			sides[vertex] = uint8(side)
		}
	}
}

// draw is Steps 2 to 5. Side 0 is the paper's V_1.
func draw(sides []uint8, v Vectors, p guarantee.Parameters, rng *rand.Rand) {
	if rng.Float64() < p.Nu {
		hyperplane(sides, v, p.Theta, rng)
	} else {
		linear(sides, v, p.ThetaPrime, rng)
	}
	perturb(sides, p.P, rng)
}

// hyperplane is Step 3 on the vectors that Step 2 rotates by θ. The rotated v_i
// is √θ·v*_i plus √(1−θ) times an axis of its own, on which the random vector
// has an independent normal coordinate.
func hyperplane(sides []uint8, v Vectors, theta float64, rng *rand.Rand) {
	r := gaussian(v.Rank, rng)
	shared, own := math.Sqrt(theta), math.Sqrt(1-theta)
	above := func(x []float32) bool {
		return float64(shared*float64(dot(x, r)))+float64(own*rng.NormFloat64()) >= 0
	}
	reference := above(v.Reference)
	for i := range sides {
		sides[i] = side(above(v.Row(i)) == reference)
	}
}

// linear is Step 4 on the vectors that Step 2 rotates by θ'.
func linear(sides []uint8, v Vectors, thetaPrime float64, rng *rand.Rand) {
	for i := range sides {
		sides[i] = side(float64(2*rng.Float64())-1 < thetaPrime*float64(dot(v.Reference, v.Row(i))))
	}
}

// perturb is Step 5.
func perturb(sides []uint8, p float64, rng *rand.Rand) {
	for i := range sides {
		if rng.Float64() < p {
			sides[i] ^= 1
		}
	}
}

func side(withReference bool) uint8 {
	if withReference {
		return 0
	}
	return 1
}
