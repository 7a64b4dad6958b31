package partition

import (
	"context"

	"github.com/netpart/netpart/partition/internal/kway"
	"github.com/netpart/netpart/partition/internal/mincut"
)

// minimize is the bisector of the objective Min.
func (s *solver) minimize(ctx context.Context, t kway.Task) ([]uint8, error) {
	config := mincut.Config{
		Plan: s.effort.bisection(s.Parts), Initial: t.Initial, Embed: t.First && !s.repairing,
		Seed: t.Seed, Threads: t.Threads, Deadline: t.Deadline, Progress: s.progress(),
	}
	result := s.searchers[t.Worker].Bisect(ctx, t.Problem, config)
	if config.Embed {
		s.embedding = result.Embedding
	}
	return result.Side, ctx.Err()
}

// polish improves the bisection that a task starts from.
func (s *solver) polish(ctx context.Context, t kway.Task) ([]uint8, error) {
	plan := s.effort.bisection(s.Parts)
	return s.searchers[t.Worker].Polish(ctx, t.Problem, t.Initial[0], &plan, t.Seed), ctx.Err()
}
