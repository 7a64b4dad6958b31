package round

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/guarantee"
	"github.com/netpart/netpart/partition/internal/rounding"
	"github.com/netpart/netpart/partition/internal/twoblock"
	"github.com/netpart/netpart/partition/sdp"
)

// ErrUnbalanced reports that no rounding could be brought within the limits.
// It takes unequal vertex weights or fixed vertices to cause it.
var ErrUnbalanced = errors.New("no rounding is within the limits")

const defaultTrials = 60 // ε = 0.05

// Options says how to round. The zero Options take the best of 60 threshold
// sweeps.
type Options struct {
	// Paper selects Steps 2 to 6 with these parameters, such as those of
	// [Search]. If it is nil, each trial orders the vertices along a random
	// direction and takes the best threshold, which in practice cuts more.
	Paper   *Parameters
	Trials  int // K; 0 means 60
	Seed    uint64
	Threads int // 0 means runtime.GOMAXPROCS; the result does not depend on it
}

// Round returns the block, 0 or 1, of each vertex in the heaviest legal cut
// among its trials.
func Round(ctx context.Context, problem sdp.Problem, solution *sdp.Solution, o Options) ([]int32, error) {
	p, err := twoblock.New(problem.Hypergraph, problem.Balance, problem.Fixed)
	if err != nil {
		return nil, err
	}
	vectors, err := vectorsOf(solution, p.Graph.NumVertices())
	if err != nil {
		return nil, err
	}
	trials, err := o.trials()
	if err != nil {
		return nil, err
	}
	var best rounding.Candidate
	if o.Paper != nil {
		best = rounding.Paper(ctx, p, vectors, guarantee.Parameters(*o.Paper), trials)
	} else {
		best = rounding.Threshold(ctx, p, vectors, trials)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if best.Excess > 0 {
		return nil, ErrUnbalanced
	}
	return csr.Convert[int32](best.Sides), nil
}

func vectorsOf(s *sdp.Solution, vertices int) (rounding.Vectors, error) {
	if s == nil || s.Rank < 1 || len(s.Vectors) != vertices*s.Rank || s.Reference != nil && len(s.Reference) != s.Rank {
		return rounding.Vectors{}, fmt.Errorf("the solution does not have a vector for each of the %d vertices", vertices)
	}
	return rounding.Vectors{Rank: s.Rank, Rows: s.Vectors, Reference: s.Reference}, nil
}

func (o Options) trials() (rounding.Trials, error) {
	t := rounding.Trials{Count: o.Trials, Seed: o.Seed, Threads: o.Threads}
	if t.Count < 0 {
		return t, fmt.Errorf("%w: %d trials", ErrParameters, t.Count)
	}
	if t.Count == 0 {
		t.Count = defaultTrials
	}
	if t.Threads <= 0 {
		t.Threads = runtime.GOMAXPROCS(0)
	}
	if o.Paper != nil {
		return t, guarantee.Parameters(*o.Paper).Check()
	}
	return t, nil
}
