package partition

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"sync/atomic"

	"github.com/netpart/netpart/internal/deadline"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/internal/par"
	"github.com/netpart/netpart/partition/internal/coarsen"
	"github.com/netpart/netpart/partition/internal/mincut"
)

// solver runs the searches that a request asks for, and keeps what they have to report.
type solver struct {
	*request
	clock    *clock
	team     *par.Team
	searcher mincut.Searcher

	timedOut   atomic.Bool
	unfinished bool // the first search timed out
	impossible bool // the weights were proven not to fit

	embedding [][2]float32
	max       *maxReport // nil for Min
}

func newSolver(r *request, c *clock) *solver {
	return &solver{request: r, clock: c, team: par.NewTeam(r.Threads)}
}

// effortRatio is about how many times longer a search takes than the one before.
const effortRatio = 5

// solve returns the best partition that any of the searches finds, legal or not.
func (s *solver) solve(ctx context.Context, p *multiway.Problem, initial [][]int32) (best multiway.Solution, err error) {
	if s.Objective == Min && !s.Flat && s.Refinement != RefineNone {
		if blocks := packComponents(ctx, p); blocks != nil {
			return p.Measure(blocks), nil
		}
	}
	ctx = par.Lend(ctx, s.team)
	waiting := s.newSearches(ctx, p)
	for first := true; len(waiting) > 0 && !s.impossible && (first || !s.isLate()); first = false {
		// Under a time limit the quickest search must come first.
		count := 1
		for count < len(waiting) && waiting[count].plan.independent && s.deadline.IsZero() {
			count++
		}
		best, err = s.runSideBySide(ctx, waiting[:count], p, initial, best)
		if err != nil {
			return best, err
		}
		waiting = waiting[count:]
		s.unfinished = s.unfinished || first && s.timedOut.Load()
	}
	return best, nil
}

// newSearches prepares a search for each plan, and builds the levels that they share.
func (s *solver) newSearches(ctx context.Context, p *multiway.Problem) []*search {
	plans := s.plans()
	var shared []coarsen.Level
	if plans[0].sharesLevels {
		s.clock.progress("coarsen", 0)
		limited, cancel := deadline.Context(ctx, s.cutoff)
		defer cancel()
		hierarchy := plans[0].kway.Coarsen(limited, p, s.deadline, s.team, rand.New(rand.NewPCG(s.Seed, 1)))
		s.noteTimeOut(hierarchy.Hurried)
		shared = hierarchy.Levels
	}
	var searches []*search
	var done float64
	for i, plan := range plans {
		next := &search{solver: s, plan: plan, seed: s.Seed + uint64(i)<<32, from: done}
		done = math.Pow(effortRatio, float64(i+1-len(plans)))
		next.to = done
		if plan.sharesLevels {
			next.levels = shared
		}
		searches = append(searches, next)
	}
	return searches
}

// runSideBySide makes some searches, and returns the best of their results and the incumbent.
func (s *solver) runSideBySide(ctx context.Context, searches []*search, p *multiway.Problem, initial [][]int32, incumbent multiway.Solution) (multiway.Solution, error) {
	results := make([]multiway.Solution, len(searches))
	errs := make([]error, len(searches))
	s.team.Each(len(searches), func(_, i int) {
		results[i], errs[i] = searches[i].runAndRepair(ctx, p, initial, incumbent.Blocks)
	})
	best := incumbent
	for i, search := range searches {
		if best.Blocks == nil || results[i].Blocks != nil && results[i].Better(best.Quality) {
			best = results[i]
		}
		if search.embedding != nil {
			s.embedding = search.embedding
		}
		s.max = search.max
		s.impossible = s.impossible || search.impossible
	}
	return best, cmp.Or(errs...)
}

func (s *solver) noteTimeOut(happened bool) {
	if happened {
		s.timedOut.Store(true)
	}
}

// isLate reports whether the deadline has passed, and notes it as a time-out.
func (s *solver) isLate() bool {
	late := deadline.Passed(s.deadline)
	s.noteTimeOut(late)
	return late
}

// describe adds what the searches showed to a result.
func (s *solver) describe(result *Result, m *model) {
	result.Embedding = expand(m, s.embedding)
	result.TimedOut = s.timedOut.Load()
	result.Unfinished = s.unfinished && s.Objective == Min
	if s.max != nil {
		s.max.describe(result, m.Problem, m.merged != nil)
	}
}
