package mincut

import (
	"context"
	"math/rand/v2"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/twoway"
	"github.com/netpart/netpart/partition/internal/coarsen"
	"github.com/netpart/netpart/partition/internal/embed"
	"github.com/netpart/netpart/partition/internal/flow"
)

// worker holds the scratch space of one thread.
type worker struct {
	coarsener  coarsen.Coarsener
	hierarchy  coarsen.Hierarchy
	solver     embed.Solver
	thresholds embed.Thresholds
	fm         twoway.Refiner
	flow       flow.Refiner

	rounder   Rounder
	embed     bool // the next cycle leaves its picture in embedding
	embedding [][2]float32
}

// onLevel states p on a level of its hierarchy.
func onLevel(p *bisection.Problem, l coarsen.Level) *bisection.Problem {
	return &bisection.Problem{Graph: l.Graph, Lo: p.Lo, Hi: p.Hi, Fixed: l.Fixed}
}

// cycle is one multilevel run: coarsen, relax, round, and refine on the way
// back. Given parents, it merges only vertices on which they all agree, and
// starts from them. They come best first, and its result is no worse.
func (w *worker) cycle(ctx context.Context, p *bisection.Problem, parents []Solution, plan *cyclePlan, rng *rand.Rand) Solution {
	rules := coarsen.Rules{Fixed: p.Fixed, Class: agreement(parents), Target: coarsest, MaxShare: clusterShare, Even: plan.even}
	w.hierarchy.Build(ctx, &w.coarsener, p.Graph, rules, rng)
	if ctx.Err() == nil {
		w.fm.Reserve(p.Graph)
	}
	levels := w.hierarchy.Levels

	var candidates []Solution
	at := len(levels) - 1
	switch {
	case len(parents) > 0:
		for _, parent := range parents[:min(len(parents), plan.candidates)] {
			candidates = append(candidates, Solution{restrict(parent.Side, levels), parent.Quality})
		}
	case ctx.Err() != nil && levels[at].Graph.NumVertices() > coarsest:
		candidates = append(candidates, grown(onLevel(p, levels[at])))
	default:
		at = w.relax(ctx, p, plan, rng)
		candidates = w.round(ctx, onLevel(p, levels[at]), plan, rng)
		if w.embed {
			w.embedding = lift(w.solver.Rows().Plane(candidates[0].Side), levels[:at+1])
		}
	}
	return w.ascend(ctx, p, candidates, at, plan, rng)
}

// ascend refines candidates from a level up to the finest, keeping the better
// half on each, and returns the last.
func (w *worker) ascend(ctx context.Context, p *bisection.Problem, candidates []Solution, at int, plan *cyclePlan, rng *rand.Rand) Solution {
	levels := w.hierarchy.Levels
	for keep := plan.candidates; ; at-- {
		q := onLevel(p, levels[at])
		for i := range candidates {
			w.refine(ctx, q, &candidates[i], plan, false, rng)
		}
		if keep = max(1, keep/2); at == 0 {
			keep = 1
		}
		candidates = fittest(candidates, keep)
		for i := 0; at < plan.flowLevels && i < len(candidates); i++ {
			w.polish(ctx, q, &candidates[i], plan, rng)
		}
		if at == 0 {
			return candidates[0]
		}
		for i := range candidates {
			candidates[i].Side = coarsen.Project(candidates[i].Side, levels[at].Parent, nil)
		}
	}
}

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
func (w *worker) round(ctx context.Context, p *bisection.Problem, plan *cyclePlan, rng *rand.Rand) []Solution {
	var best []Solution
	if w.rounder != nil {
		for _, side := range w.rounder(ctx, p, w.solver.Rows(), rng.Uint64()) {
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

// refine improves a solution by FM, and perhaps by flows. A plan without passes
// only restores its balance.
func (w *worker) refine(ctx context.Context, p *bisection.Problem, s *Solution, plan *cyclePlan, flows bool, rng *rand.Rand) {
	switch {
	case ctx.Err() != nil:
	case plan.fm.Passes == 0:
		s.Quality = w.fm.Repair(ctx, p, s.Side, rng)
	default:
		if s.Quality = w.fm.Refine(ctx, p, s.Side, plan.fm, rng); flows {
			w.polish(ctx, p, s, plan, rng)
		}
	}
}

// polish alternates flows and FM while they gain.
func (w *worker) polish(ctx context.Context, p *bisection.Problem, s *Solution, plan *cyclePlan, rng *rand.Rand) {
	for range plan.flowRounds {
		before := s.Cut
		if !w.flow.Refine(ctx, p, s.Side, plan.flow, rng) {
			return
		}
		if s.Quality = w.fm.Refine(ctx, p, s.Side, plan.fm, rng); float64(before-s.Cut) <= plan.worthwhile*float64(before) {
			return
		}
	}
}

// agreement numbers the classes of vertices that no solution separates.
func agreement(solutions []Solution) []int32 {
	if len(solutions) == 0 {
		return nil
	}
	class, classes := make([]int32, len(solutions[0].Side)), int32(1)
	var split []int32
	for _, s := range solutions {
		split, classes = csr.Filled(split, 2*int(classes), -1), 0
		for v, side := range s.Side {
			id := &split[2*class[v]+int32(side)]
			if *id < 0 {
				*id = classes
				classes++
			}
			class[v] = *id
		}
	}
	return class
}
