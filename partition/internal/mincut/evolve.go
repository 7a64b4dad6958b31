package mincut

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/par"
)

// search is one call of Bisect.
type search struct {
	Config
	workers   []*worker
	problem   *bisection.Problem // on the coarsest shared level
	embedding [][2]float32       // likewise
	epochs    int
	cycles    uint64 // planned so far; numbers their random streams

	progress sync.Mutex
	started  int
}

// job is a cycle to run.
type job struct {
	plan    *cyclePlan
	parents []Solution
}

// evolve returns the best solution of several epochs. Each starts from nothing,
// which keeps the search diverse, and its winner is then crossed with the others.
func (s *search) evolve(ctx context.Context, deadline time.Time, initial []Solution) Solution {
	ctx, cancel := bisection.Until(ctx, deadline)
	defer cancel()
	s.epochs = s.Plan.epochs(len(s.problem.Graph.Pins))
	elite := []Solution{s.epoch(ctx, initial)}
	for epoch := 1; epoch < s.epochs && ctx.Err() == nil; epoch++ {
		winner := s.epoch(ctx, nil)
		if winner.Side == nil {
			break
		}
		elite = fittest(append(elite, winner), manyParents)
		children := s.run(ctx, "recombine",
			job{&s.Plan.combine, fittest([]Solution{elite[0], winner}, 2)},
			job{&s.Plan.combine, elite})
		elite = fittest(append(elite, fittest(children, 1)...), manyParents)
	}
	return fittest(elite, 1)[0]
}

// epoch makes independent runs, recombines them, and returns the best. After
// ctx has ended that may be the zero Solution.
func (s *search) epoch(ctx context.Context, initial []Solution) Solution {
	plan := &s.Plan
	jobs := make([]job, plan.runs)
	for i := range jobs {
		jobs[i].plan = &plan.fresh[i%len(plan.fresh)]
	}
	// The longest first, so that the threads end together.
	slices.SortStableFunc(jobs, func(a, b job) int { return b.plan.relaxed - a.plan.relaxed })
	pool := append(initial, s.run(ctx, "multilevel", jobs...)...)
	if len(pool) == 0 {
		return Solution{}
	}
	best := func(count int) []Solution {
		pool = fittest(pool, len(pool))
		return pool[:min(count, len(pool))]
	}
	for range plan.generations {
		children := s.run(ctx, "recombine", job{&plan.combine, best(fewParents)}, job{&plan.combine, best(manyParents)})
		pool = append(pool, children...)
	}
	return best(1)[0]
}

// run does jobs side by side. After ctx has ended it starts none but the very
// first of the search.
func (s *search) run(ctx context.Context, stage string, jobs ...job) []Solution {
	children, first := make([]Solution, len(jobs)), s.cycles
	s.cycles += uint64(len(jobs))
	par.Each(s.Threads, len(jobs), func(worker, i int) {
		id := first + uint64(i)
		if id > 0 && ctx.Err() != nil {
			return
		}
		s.report(stage)
		w := s.workers[worker]
		w.rounder, w.embed = s.Round, s.Embed && id == 0
		children[i] = w.cycle(ctx, s.problem, jobs[i].parents, jobs[i].plan, rand.New(rand.NewPCG(s.Seed, id+1)))
		if w.embed {
			s.embedding = w.embedding
		}
	})
	return slices.DeleteFunc(children, func(c Solution) bool { return c.Side == nil })
}

func (s *search) report(stage string) {
	s.progress.Lock()
	defer s.progress.Unlock()
	s.Progress(stage, (1-refineShare)*float64(s.started)/float64(s.epochs*(s.Plan.runs+2*s.Plan.generations+2)-2))
	s.started++
}
