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
	spare     time.Time          // when the cycles after the first must end; zero for never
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
func (s *search) evolve(ctx context.Context, initial []Solution) Solution {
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

// epoch makes independent runs, recombines them, and returns the best. Once
// time is up that may be the zero Solution.
func (s *search) epoch(ctx context.Context, initial []Solution) Solution {
	plan := &s.Plan
	var jobs []job
	for i := range plan.runs {
		jobs = append(jobs, job{plan: &plan.fresh[i%len(plan.fresh)]})
	}
	for i := 0; plan.improve && i < len(initial); i++ {
		jobs = append(jobs, job{&plan.combine, initial[i : i+1]})
	}
	pool := slices.Concat(initial, s.run(ctx, "multilevel", jobs...))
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

// run does jobs side by side. Only the very first of the search is needed, and
// the others run on spare time.
func (s *search) run(ctx context.Context, stage string, jobs ...job) []Solution {
	children, first := make([]Solution, len(jobs)), s.cycles
	s.cycles += uint64(len(jobs))
	par.Each(s.Threads, len(jobs), func(worker, i int) {
		id, ctx := first+uint64(i), ctx
		if id > 0 {
			var cancel context.CancelFunc
			ctx, cancel = bisection.Until(ctx, s.spare)
			defer cancel()
			if ctx.Err() != nil {
				return
			}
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
	planned := s.epochs*(s.Plan.runs+2*s.Plan.generations+2) - 2 + len(s.Initial)
	s.Progress(stage, (1-refineShare)*float64(s.started)/float64(planned))
	s.started++
}
