// Package sdp solves the semidefinite relaxation of max hypergraph cut with
// limited unbalance: Step 1 of Xu, Yu, Zhang and Zhang
// (doi:10.1007/s11425-014-4900-5).
//
// [Solve] gives each vertex a unit vector of low rank, at a cost per sweep that
// is linear in the pins, and an upper bound on the heaviest legal cut. Package
// round turns the vectors into two blocks. Most programs want package
// partition, which does both and then refines the result.
package sdp

import (
	"cmp"
	"context"
	"fmt"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/partition/internal/relax"
	"github.com/netpart/netpart/partition/internal/twoblock"
)

// ErrTooLarge is wrapped by the error for Options.Full on more than 400 free
// vertices.
var ErrTooLarge = relax.ErrTooLarge

const defaultTolerance = 3e-5

// Problem asks for the heaviest cut into two equal blocks.
type Problem struct {
	Hypergraph *hypergraph.Hypergraph
	Balance    hypergraph.Balance // holds for each resource
	Fixed      []int32            // by vertex: its block, or -1 if free; nil means all free
}

// Options selects the relaxation and how far to solve it. The zero Options
// solve the basic relaxation, (2.5) to (2.9).
type Options struct {
	// Full adds the triangle inequalities (2.10) and (2.11).
	Full bool
	// Tolerance is the relative gap between Value and Bound at which to stop.
	// 0 means 3e-5.
	Tolerance float64
	// MaxSweeps stops the solver early, with a weaker bound that is still
	// valid. 0 means a budget of a few seconds, or of up to a minute for Full.
	MaxSweeps int
	Seed      uint64
}

// Solution holds the vectors v_i, whose inner products are the paper's X.
type Solution struct {
	Rank    int
	Vectors []float32 // Vectors[i*Rank:(i+1)*Rank] belongs to vertex i
	// Reference is v_0, which stands for block 0. If no vertex is fixed it is
	// nil, which means orthogonal to every v_i: that is then always optimal.
	Reference []float32

	Value float64 // the objective (2.5) at the vectors, at most Bound; not itself a bound
	Bound float64 // neither the relaxation nor any legal cut exceeds it, if Certified
	// Certified reports that Bound is proven, as it always is up to 2,000 free
	// vertices. Otherwise it rests on a Lanczos estimate.
	Certified bool
	Converged bool // the gap came within Options.Tolerance
}

// Solve solves the relaxation. The same arguments give the same solution.
func Solve(ctx context.Context, problem Problem, o Options) (*Solution, error) {
	p, err := twoblock.New(problem.Hypergraph, problem.Balance, problem.Fixed)
	if err != nil {
		return nil, err
	}
	if !(o.Tolerance >= 0 && o.Tolerance < 1) || o.MaxSweeps < 0 {
		return nil, fmt.Errorf("the tolerance %v is not from 0 to below 1, or the sweeps, %d, are negative", o.Tolerance, o.MaxSweeps)
	}
	c := relax.Config{
		Full: o.Full, Tolerance: cmp.Or(o.Tolerance, defaultTolerance), Seed: o.Seed,
		Work: 1e9, MinSweeps: max(500, o.MaxSweeps), MaxSweeps: o.MaxSweeps,
	}
	if o.Full {
		c.Work = relax.FullWork
	}
	s, err := relax.Solve(ctx, p, c)
	if err != nil {
		return nil, err
	}
	if err := s.Certify(ctx); err != nil {
		return nil, err
	}
	return &Solution{
		Rank: s.Vectors.Rank, Vectors: s.Vectors.Rows, Reference: s.Vectors.Reference,
		Value: s.Value, Bound: s.Bound, Certified: s.Certified, Converged: s.Converged,
	}, nil
}
