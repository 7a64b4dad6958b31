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
	cycles    uint64             // planned so far; numbers their random streams

	mutex    sync.Mutex
	started  int
	cutShort bool
}

// job is a cycle to run.
type job struct {
	plan    *cyclePlan
	parents []Solution
}

// evolve returns the best solutions of several epochs, in order. Each epoch
// starts from nothing, which keeps the search diverse, and its winner is then
// crossed with the others.
func (s *search) evolve(ctx context.Context, initial []Solution) []Solution {
	elite := s.epoch(ctx, 0, initial)
	if s.Plan.epochs > 1 {
		elite = elite[:1]
	}
	for epoch := 1; epoch < s.Plan.epochs && !s.cutShort; epoch++ {
		pool := s.epoch(ctx, epoch, nil)
		if len(pool) == 0 {
			break
		}
		elite = fittest(append(elite, pool[0]), manyParents)
		children := s.run(ctx, "recombine",
			job{&s.Plan.combine, fittest([]Solution{elite[0], pool[0]}, 2)},
			job{&s.Plan.combine, elite})
		elite = fittest(append(elite, fittest(children, 1)...), manyParents)
	}
	return elite
}

// epoch makes independent runs, recombines them, and returns the best in order.
// Once time is up there may be none.
func (s *search) epoch(ctx context.Context, number int, initial []Solution) []Solution {
	plan := &s.Plan
	var jobs []job
	for i := range plan.runs {
		jobs = append(jobs, job{plan: &plan.fresh[(number*plan.runs+i)%len(plan.fresh)]})
	}
	for i := 0; plan.improve && i < len(initial); i++ {
		jobs = append(jobs, job{&plan.combine, initial[i : i+1]})
	}
	pool := fittest(slices.Concat(initial, s.run(ctx, "multilevel", jobs...)), manyParents)
	for generation := 0; generation < plan.generations && len(pool) > 0; generation++ {
		children := s.run(ctx, "recombine", job{&plan.combine, pool[:min(fewParents, len(pool))]}, job{&plan.combine, pool})
		pool = fittest(append(pool, children...), manyParents)
	}
	return pool
}

// run does jobs side by side, and divides any further threads among them. Only
// the very first job of the search is needed, and the others run on spare time.
func (s *search) run(ctx context.Context, stage string, jobs ...job) []Solution {
	children, first := make([]Solution, len(jobs)), s.cycles
	s.cycles += uint64(len(jobs))
	par.Each(s.Threads, len(jobs), func(worker, i int) {
		id, ctx := first+uint64(i), ctx
		if id > 0 {
			var cancel context.CancelFunc
			ctx, cancel = bisection.Until(ctx, s.spare)
			defer cancel()
		}
		defer s.end(ctx)
		if id > 0 && ctx.Err() != nil {
			return
		}
		s.begin(stage)
		w := s.workers[worker]
		w.rounder, w.embed, w.coarsener.Threads = s.Round, s.Embed && id == 0, s.Threads/len(jobs)
		children[i] = w.cycle(ctx, s.problem, jobs[i].parents, jobs[i].plan, rand.New(rand.NewPCG(s.Seed, id+1)))
		if w.embed {
			s.embedding = w.embedding
		}
	})
	return slices.DeleteFunc(children, func(c Solution) bool { return c.Side == nil })
}

// begin reports the start of a cycle.
func (s *search) begin(stage string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	planned := s.Plan.epochs*(s.Plan.runs+2*s.Plan.generations+2) - 2 + len(s.Initial)
	s.Progress(stage, (1-refineShare)*float64(s.started)/float64(planned))
	s.started++
}

// end notes whether a cycle ran out of time.
func (s *search) end(ctx context.Context) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.cutShort = s.cutShort || ctx.Err() != nil
}
