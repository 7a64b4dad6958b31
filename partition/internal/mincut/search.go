// Package mincut finds a bisection with a light cut.
package mincut

import (
	"context"
	"math/rand/v2"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/par"
	"github.com/netpart/netpart/partition/internal/coarsen"
)

// Config describes a search.
type Config struct {
	Plan    *Plan
	Seed    uint64
	Threads int
	Initial [][]uint8
}

// Bisect returns the best bisection found.
func Bisect(ctx context.Context, p *bisection.Problem, c Config) Solution {
	workers := make([]worker, c.Threads)
	for i := range workers {
		workers[i].coarsener = coarsen.New(1)
	}
	plan := c.Plan
	pool := make([]Solution, plan.runs)
	par.Each(c.Threads, plan.runs, func(w, i int) {
		pool[i] = workers[w].cycle(ctx, p, nil, &plan.fresh, rand.New(rand.NewPCG(c.Seed, uint64(i))))
	})
	for gen := range plan.generations {
		pool = fittest(pool, len(pool))
		kids := make([]Solution, 2)
		par.Each(c.Threads, 2, func(w, i int) {
			kids[i] = workers[w].cycle(ctx, p, pool[:min(len(pool), plan.parents)], &plan.combine, rand.New(rand.NewPCG(c.Seed, uint64(1000+gen*2+i))))
		})
		pool = append(pool, kids...)
	}
	return fittest(pool, 1)[0]
}
