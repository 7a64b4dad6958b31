package mincut

import (
	"context"
	"math/rand/v2"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/partition/internal/embed"
)

// relax solves the SDP through the levels, from the coarsest to the finest that
// the plan allows, and returns that level.
func (w *worker) relax(ctx context.Context, p *bisection.Problem, plan *cyclePlan, rng *rand.Rand) int {
	levels := w.hierarchy.Levels
	at, finest := len(levels)-1, len(levels)-1
	most := max(plan.relaxed, int(plan.share*float64(p.Graph.NumVertices())))
	for finest > 0 && levels[finest-1].Graph.NumVertices() <= most {
		finest--
	}
	w.solver.Restless = plan.restless
	w.solver.Reserve(levels[finest].Graph)
	w.solver.Start(onLevel(p, levels[at]), plan.slack, rng)
	if levels[at].Graph.NumVertices() <= coarsest {
		// These take no time, and without them a run that is cut short is noise.
		w.solver.Sweep(context.WithoutCancel(ctx), firstSweeps)
	} else {
		w.solver.Sweep(ctx, firstSweeps)
	}
	for ; at > finest && ctx.Err() == nil; at-- {
		w.solver.Lift(onLevel(p, levels[at-1]), levels[at].Parent)
		w.solver.Sweep(ctx, levelSweeps)
	}
	for i := 0; i < plan.sharpenings && ctx.Err() == nil; i++ {
		w.solver.Sharpen(plan.lenient)
		w.solver.Sweep(ctx, sharpSweeps)
	}
	return at
}

// round returns the best thresholds along random directions.
func (w *worker) round(ctx context.Context, p *bisection.Problem, o order, rng *rand.Rand) (best []Solution) {
	plan := o.plan
	if o.rounder != nil {
		for _, side := range o.rounder(ctx, p, w.solver.Rows(), rng.Uint64()) {
			best = append(best, Solution{side, p.Measure(side)})
		}
	}
	if best != nil {
		return best
	}
	for done := 0; done == 0 || done < plan.directions && ctx.Err() == nil; done += embed.Rank {
		for _, th := range w.thresholds.Sweep(p, w.solver.Vectors(), done == 0, rng) {
			if len(best) < plan.candidates || th.Better(best[len(best)-1].Quality) {
				side := make([]uint8, p.Graph.NumVertices())
				w.thresholds.Apply(th, side)
				best = fittest(append(best, Solution{side, th.Quality}), plan.candidates)
			}
		}
	}
	return best
}
