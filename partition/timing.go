package partition

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/netpart/netpart/board"
	"github.com/netpart/netpart/internal/deadline"
	"github.com/netpart/netpart/internal/sta"
	"github.com/netpart/netpart/partition/internal/stage"
	"github.com/netpart/netpart/partition/internal/timed"
	"github.com/netpart/netpart/timing"
)

// Timing makes the clock period a cost: the search minimises cut × period^Weight.
type Timing struct {
	Graph *timing.Graph
	// CrossingDelay is what a wire between cells of two blocks takes more, for each
	// hop on a board. With 0 the period is only reported.
	CrossingDelay float64
	// Weight is by how many percent the cut may grow for one percent of the period,
	// up to MaxTimingWeight. 0 means DefaultTimingWeight.
	Weight float64
}

// The values of [Timing.Weight].
const (
	DefaultTimingWeight = 4
	MaxTimingWeight     = 1000
)

var errTimedReplicas = errors.New("timing does not go with replicas")

var timedPlans = map[Effort]timed.Plan{EffortFast: timed.Fast, EffortDefault: timed.Default, EffortBest: timed.Best}

func (r *request) checkTiming() error {
	switch t := r.Timing; {
	case t == nil:
		return nil
	case t.Graph == nil || t.Graph.NumVertices() != r.graph.NumVertices():
		return errors.New("the timing graph is not that of the hypergraph")
	case !(t.CrossingDelay >= 0 && t.CrossingDelay <= timing.MaxTime):
		return fmt.Errorf("the crossing delay %g is not from 0 to %g", t.CrossingDelay, timing.MaxTime)
	case !(t.Weight >= 0 && t.Weight <= MaxTimingWeight):
		return fmt.Errorf("the timing weight %g is not from 0 to %d", t.Weight, MaxTimingWeight)
	case r.Objective == Max:
		return fmt.Errorf("timing does not go with the objective %s", Max)
	case r.Replicate:
		return errTimedReplicas
	}
	return nil
}

func (r *request) crossing() timing.Crossing {
	return timing.Crossing{Delay: r.Timing.CrossingDelay, Hops: r.distance}
}

// measureTiming adds the timing to a result.
func (r *request) measureTiming(result *Result) (err error) {
	switch {
	case r.Timing == nil:
	case len(result.Replicas) > 0:
		err = fmt.Errorf("%w: %w", ErrOptions, errTimedReplicas)
	default:
		result.Timing, err = r.Timing.Graph.Analyze(result.Blocks, r.crossing())
	}
	return err
}

func (r *request) isTimingDriven() bool {
	return r.Timing != nil && r.Timing.CrossingDelay > 0 && r.Timing.Graph.HasPaths()
}

// partitionForTiming is the search and the check of a request with timing. Each of
// its starts is a plain run of Partition, so it obeys all other options.
func (m *model) partitionForTiming(ctx context.Context, clock *clock) (*Result, error) {
	const plainShare = 0.15 // of the time and the progress
	r := m.request
	clock.progress("bisect", 0)
	plain, err := r.partitionPlainly(ctx, deadline.Share(r.deadline, plainShare))
	if err != nil {
		return nil, err
	}
	config := timed.Config{
		Plan: timedPlans[r.Effort], Solve: r.solveWeighted, Given: []timed.Start{{Blocks: plain.Blocks, Embedding: plain.Embedding}},
		Seed: r.Seed, Threads: r.Threads, Deadline: r.deadline,
		Progress: func(done float64) { clock.progress("timing", plainShare+(1-plainShare)*done) },
	}
	if !r.isRefined() {
		config.Cycles = nil
	}
	for _, blocks := range r.Initial {
		if r.isLegal(blocks) {
			config.Given = append(config.Given, timed.Start{Blocks: blocks, Embedding: plain.Embedding})
		}
	}
	config.Progress(0)
	found := timed.Search(ctx, m.timedProblem(), config)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	result, err := r.finalCheck(found.Blocks)
	if err != nil {
		return nil, err
	}
	result.Embedding = found.Embedding
	result.TimedOut = plain.TimedOut || deadline.Passed(r.deadline)
	result.Seconds = clock.stop()
	return result, nil
}

// partitionPlainly returns a partition without regard to timing. It shows what cut to
// expect, and whether the limits can be met. That takes little effort, but on a board.
func (r *request) partitionPlainly(ctx context.Context, due time.Time) (*Result, error) {
	opts := r.untimed(due)
	if r.Board == nil {
		opts.Effort = EffortFast
	}
	result, err := Partition(ctx, r.hypergraph, opts)
	if refusal, ok := errors.AsType[*LimitsError](err); ok && !refusal.Impossible && (opts.Effort != r.Effort || !due.IsZero()) {
		return Partition(ctx, r.hypergraph, r.untimed(r.deadline))
	}
	return result, err
}

// untimed returns the options of a plain run that ends by a deadline.
func (r *request) untimed(due time.Time) Options {
	opts := r.Options
	opts.Timing = nil
	opts.Progress = nil
	if !due.IsZero() {
		opts.TimeLimit = max(1, time.Until(due))
	}
	return opts
}

// solveWeighted partitions the design with the nets that stand for its timing.
func (r *request) solveWeighted(ctx context.Context, t timed.Task) timed.Start {
	opts := r.untimed(t.Deadline)
	opts.Seed = t.Seed
	opts.Threads = t.Threads
	opts.Initial = nil
	if !t.Thorough {
		opts.Effort = EffortFast
	}
	if r.Board != nil {
		// Those nets take no pins, so the limits on pins can only be checked afterwards.
		opts.Board = withoutPinLimits(*r.Board)
		opts.Drivers = nil // each is first on its net by now
	}
	result, err := Partition(ctx, stage.Hypergraph(t.Graph), opts)
	if err != nil || r.Board != nil && !r.isLegal(result.Blocks) {
		return timed.Start{}
	}
	return timed.Start{Blocks: result.Blocks, Embedding: result.Embedding}
}

func (r *request) isRefined() bool { return !r.Flat && r.Refinement != RefineNone }

func withoutPinLimits(b board.Board) *board.Board {
	b.Devices = slices.Clone(b.Devices)
	for i := range b.Devices {
		b.Devices[i].Pins = nil
	}
	return &b
}

func (r *request) isLegal(blocks []int32) bool {
	result, err := r.evaluate(blocks, nil)
	return err == nil && len(result.Violations) == 0
}

func (m *model) timedProblem() *timed.Problem {
	r := m.request
	p := &timed.Problem{
		Design: r.graph, Timing: (*sta.Handle)(r.Timing.Graph).Graph(), Crossing: sta.Crossing(r.crossing()),
		Weight: cmp.Or(r.Timing.Weight, DefaultTimingWeight), Model: m.Problem, Merged: m.merged,
	}
	if r.Board != nil {
		limits := m.boardProblem()
		p.Board = &timed.Board{Distance: limits.Distance, Pins: limits.Pins, MaxHops: limits.MaxHops}
	}
	return p
}
