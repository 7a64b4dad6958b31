package partition

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/deadline"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/internal/par"
)

// windDown is the time by pin and level of bisection that a search needs, once
// it has been stopped, to complete and check its partition.
const windDown = 15 * time.Nanosecond

// coarseLevels is about how many levels of bisection cost next to nothing, since
// a light cut makes them on a coarse graph.
const coarseLevels = 5

// request is a hypergraph with checked Options, their defaults filled in.
type request struct {
	Options
	hypergraph *hypergraph.Hypergraph
	graph      *csr.Graph
	limits     hypergraph.Limits
	distance   [][]int64 // between the devices; nil without a board
	// The search ends at the deadline. Only the coarsening that its first partition
	// needs goes on until the cutoff: a partition without levels is tens of times
	// heavier, and hardly quicker. Both are zero without a time limit.
	deadline, cutoff time.Time
}

func newRequest(h *hypergraph.Hypergraph, o Options) (*request, error) {
	if h == nil || h.NumResources() == 0 {
		return nil, fmt.Errorf("%w: there is no hypergraph", ErrOptions)
	}
	o.completeBoard()
	o.Objective = cmp.Or(o.Objective, Min)
	o.Metric = cmp.Or(o.Metric, Cut)
	o.Effort = cmp.Or(o.Effort, EffortDefault)
	o.Relaxation = cmp.Or(o.Relaxation, RelaxationAuto)
	o.Rounding = cmp.Or(o.Rounding, RoundingAuto)
	o.Refinement = cmp.Or(o.Refinement, RefineFM)
	o.Parts = cmp.Or(o.Parts, len(o.Targets), 2)
	o.Threads = par.Threads(o.Threads)
	r := &request{Options: o, hypergraph: h, graph: (*csr.Handle)(h).Graph()}
	if o.TimeLimit > 0 {
		levels := bits.Len(uint(o.Parts - 1))
		if o.Objective == Min && !o.Flat {
			levels = max(1, levels-coarseLevels)
		}
		end := time.Now().Add(o.TimeLimit)
		r.deadline = deadline.Early(end, min(o.TimeLimit/4, windDown*time.Duration(levels*h.NumPins())))
		r.cutoff = end.Add(o.TimeLimit / 4)
	}
	err := cmp.Or(r.checkSettings(), r.checkVertices(), r.checkTiming())
	if err == nil {
		err = r.checkBoard()
	}
	if err == nil {
		r.limits, err = h.Limits(o.Parts, o.Balance, o.Targets)
	}
	if err == nil && r.Board != nil {
		err = r.useBoard()
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrOptions, err)
	}
	if !slices.ContainsFunc(o.Fixed, func(b int32) bool { return b >= 0 }) {
		r.Fixed = nil
	}
	return r, nil
}

func (r *request) checkSettings() error {
	switch {
	case r.Parts < 2:
		return fmt.Errorf("%d blocks: there must be at least 2", r.Parts)
	case r.Threads < 0:
		return fmt.Errorf("%d threads", r.Threads)
	case r.TimeLimit < 0:
		return fmt.Errorf("the time limit %v is negative", r.TimeLimit)
	case r.Relaxation == RelaxationFull && r.Objective == Min:
		return fmt.Errorf("the %s relaxation belongs to the objective %s", RelaxationFull, Max)
	case r.Paper != PaperParameters{} && r.Objective == Min && r.Rounding != RoundingPaper:
		return fmt.Errorf("the paper's parameters need the objective %s or the rounding %s", Max, RoundingPaper)
	}
	return cmp.Or(
		oneOf("objective", r.Objective, Min, Max),
		oneOf("metric", r.Metric, Cut, KM1, SOED, Hops),
		oneOf("effort", r.Effort, EffortFast, EffortDefault, EffortBest),
		oneOf("relaxation", r.Relaxation, RelaxationAuto, RelaxationFull, RelaxationBasic),
		oneOf("rounding", r.Rounding, RoundingAuto, RoundingPaper),
		oneOf("refinement", r.Refinement, RefineFM, RefineNone),
		r.Paper.check(),
	)
}

func oneOf[T ~string](name string, value T, allowed ...T) error {
	if !slices.Contains(allowed, value) {
		return fmt.Errorf("the %s %q is not one of %q", name, value, allowed)
	}
	return nil
}

func (r *request) checkVertices() error {
	n := r.graph.NumVertices()
	if len(r.Fixed) > 0 {
		if err := multiway.CheckBlocks("Fixed", r.Fixed, n, -1, r.Parts); err != nil {
			return err
		}
	}
	for i, blocks := range r.Initial {
		if err := multiway.CheckBlocks(fmt.Sprintf("initial partition %d", i+1), blocks, n, 0, r.Parts); err != nil {
			return err
		}
	}
	for i, group := range r.Groups {
		if at := slices.IndexFunc(group, func(v int32) bool { return v < 0 || int(v) >= n }); at >= 0 {
			return fmt.Errorf("group %d names vertex %d, but there are %d vertices", i, group[at], n)
		}
	}
	return nil
}
