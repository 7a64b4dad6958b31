// Package mincut finds a bisection with a light cut.
//
// Its unit is a multilevel run (Karypis, Aggarwal, Kumar and Shekhar, DAC 1997):
// coarsen, bisect, and refine on the way back. It departs from them in the
// middle step, which solves the relaxation through several levels and rounds it.
// Runs are then recombined, as in KaHyPar-E (Andre, Schlag and Schulz, GECCO 2018).
package mincut

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/deadline"
	"github.com/netpart/netpart/internal/par"
	"github.com/netpart/netpart/partition/internal/coarsen"
	"github.com/netpart/netpart/partition/round"
)

// Config describes a search.
type Config struct {
	Plan     Plan
	Paper    *round.Options // Steps 2 to 6; nil for the threshold sweep
	Initial  [][]uint8      // the result is no worse than the best of them
	Embed    bool           // return the picture of the vectors
	Seed     uint64
	Team     *par.Team
	Deadline time.Time                        // zero for none
	Progress func(stage string, done float64) // may be nil
}

// Result is the best bisection found, legal or not.
type Result struct {
	Solution
	Embedding [][2]float32
	TimedOut  bool // the deadline or the context ended the search
}

// Searcher keeps the scratch space of its searches, which may run at the same
// time. The zero Searcher is ready to use.
type Searcher struct {
	workers par.Pool[worker]
}

// Release gives up the scratch space.
func (s *Searcher) Release() { s.workers.Release() }

// Bisect searches until the plan is done. Near the deadline it finishes its
// first run alone, and if ctx ends it soon returns what it has.
func (s *Searcher) Bisect(ctx context.Context, p *bisection.Problem, c Config) Result {
	if c.Progress == nil {
		c.Progress = func(string, float64) {}
	}
	rng := rand.New(rand.NewPCG(c.Seed, 0))
	begin := time.Now()

	c.Progress("coarsen", 0)
	var shared coarsen.Hierarchy
	shared.Build(ctx, &coarsen.Coarsener{Team: c.Team}, p.Graph, c.Plan.sharedRules(p, c.Initial), rng)
	levels := shared.Levels
	coarse := onLevel(p, levels[len(levels)-1])

	e := &evolution{Config: c, workers: &s.workers, problem: coarse}
	e.Plan = c.Plan.sized(len(p.Graph.Pins))
	e.Deadline = beforeUncoarsening(c.Deadline, begin)
	e.completesFirst = len(c.Initial) == 0 && len(levels) > 1 && ctx.Err() == nil && len(coarse.Graph.Pins) <= briefPins
	var initial []Solution
	for _, side := range c.Initial {
		initial = append(initial, measure(coarse, coarsen.RestrictAll(side, levels)))
	}
	ranked := e.evolve(ctx, initial)

	if len(levels) > 1 {
		c.Progress("refine", 1-finishShare)
		untilDeadline, cancel := deadline.Context(ctx, c.Deadline)
		defer cancel()
		ranked = s.finish(untilDeadline, p, levels, finalists(ranked, c.Plan.finalists), c, rng.Uint64())
		for _, side := range c.Initial {
			ranked = append(ranked, measure(p, side))
		}
	}
	return Result{
		Solution:  fittest(ranked, 1)[0],
		Embedding: coarsen.ProjectAll(e.embedding, levels),
		TimedOut:  e.timedOut || ctx.Err() != nil || deadline.Passed(c.Deadline),
	}
}

// briefPins is the size up to which a run without its sweeps and flows takes about
// a tenth of a second. Once the shared levels are built, so small a delay is better
// than a cut that is thirty times too heavy.
const briefPins = 1 << 20

// finishShare is the part of the progress that the shared levels stand for.
const finishShare = 0.1

// finish refines solutions back through the shared levels, side by side.
func (s *Searcher) finish(ctx context.Context, p *bisection.Problem, levels []coarsen.Level, solutions []Solution, c Config, seed uint64) []Solution {
	s.Release() // the finer levels can use the memory of the runs
	c.Team.Each(len(solutions), func(_, i int) {
		w := s.workers.Get()
		defer s.workers.Put(w)
		rng := rand.New(rand.NewPCG(seed, uint64(i)))
		solution := &solutions[i]
		for at := len(levels) - 1; at > 0; at-- {
			solution.Side = coarsen.Project(solution.Side, levels[at].Parent, nil)
			finer := onLevel(p, levels[at-1])
			w.refineByFM(ctx, finer, solution, c.Plan.finish.fm, rng)
			if at <= c.Plan.finish.flowLevels {
				w.refineByFlows(ctx, finer, solution, c.Plan.finish, rng)
			}
		}
	})
	return solutions
}

// RefineByFlows improves the bisection of a band by FM and flows.
func (s *Searcher) RefineByFlows(ctx context.Context, p *bisection.Problem, side []uint8, seed uint64) []uint8 {
	w := s.workers.Get()
	defer s.workers.Put(w)
	rng := rand.New(rand.NewPCG(seed, 0))
	solution := Solution{Side: slices.Clone(side)}
	w.refineByFM(ctx, p, &solution, wholeBand.fm, rng)
	w.refineByFlows(ctx, p, &solution, wholeBand, rng)
	return solution.Side
}

// beforeUncoarsening moves a deadline forward to leave time for the way back up
// the levels that were built since begin. That takes half as long as the way down.
func beforeUncoarsening(due, begin time.Time) time.Time {
	return deadline.Early(due, time.Since(begin)/2)
}
