package partition

import (
	"context"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/guarantee"
	"github.com/netpart/netpart/partition/internal/kway"
	"github.com/netpart/netpart/partition/internal/maxcut"
	"github.com/netpart/netpart/partition/internal/mincut"
	"github.com/netpart/netpart/partition/internal/rounding"
)

// minimize is the bisector of the objective Min.
func (s *solver) minimize(ctx context.Context, t kway.Task) ([]uint8, error) {
	config := mincut.Config{
		Plan: s.effort.bisection(s.Parts, t.Share), Initial: t.Initial, Embed: t.First && !s.repairing,
		Seed: t.Seed, Threads: t.Threads, Deadline: t.Deadline, Progress: s.progress(),
	}
	if s.Rounding == RoundingPaper {
		config.Round = s.roundAsPublished
	}
	limited, cancel := bisection.Until(ctx, s.deadline)
	defer cancel()
	result := s.searchers[t.Worker].Bisect(limited, t.Problem, config)
	s.noteTimeOut(result.CutShort)
	if config.Embed {
		s.embedding = result.Embedding
	}
	return result.Side, ctx.Err()
}

// polish improves the bisection that a task starts from.
func (s *solver) polish(ctx context.Context, t kway.Task) ([]uint8, error) {
	plan := s.effort.bisection(s.Parts, t.Share)
	return s.searchers[t.Worker].Polish(ctx, t.Problem, t.Initial[0], &plan, t.Seed), ctx.Err()
}

// roundAsPublished applies Steps 2 to 6. It returns nil if ctx has ended.
func (s *solver) roundAsPublished(ctx context.Context, p *bisection.Problem, v rounding.Vectors, seed uint64) [][]uint8 {
	side, err := maxcut.RoundPaper(ctx, p, v, guarantee.Overrides(s.Paper), seed, true)
	if err != nil {
		return nil
	}
	return [][]uint8{side}
}
