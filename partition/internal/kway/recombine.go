package kway

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/partition/internal/coarsen"
)

const (
	// mostParents caps the partitions that one recombination draws on.
	mostParents = 8
	// coarsestPerBlock sets the size of the coarsest level of a recombination,
	// whose parents are balanced already.
	coarsestPerBlock = 40
	// A recombination begins with the clusters of a run on its first level of at
	// most so many vertices, or of clustersPerBlock for each block. Coarsening
	// the finer levels anew would cost as much as a run, and finds no more.
	reusedClusters   = 20000
	clustersPerBlock = 500
)

// evolve recombines a pool, and returns the best partition.
func (s *search) evolve(ctx context.Context, pool []multiway.Solution, rng *rand.Rand) multiway.Solution {
	rank(pool)
	for done := 0; done < s.Recombinations && !s.isEnough(pool[0]) && ctx.Err() == nil; done++ {
		s.Progress("refine", runShare+(1-runShare)*float64(done)/float64(s.Recombinations))
		child := s.recombine(ctx, pool[:min(len(pool), mostParents)], s.clusters[done%len(s.clusters)], rng)
		if !pool[0].Better(child.Quality) {
			pool[0] = child
		}
	}
	return pool[0]
}

func (s *search) isEnough(solution multiway.Solution) bool {
	return solution.Excess == 0 && solution.Cut <= s.problem.Sign()*s.Enough
}

// clustersToReuse returns each vertex's cluster on the level from which a
// recombination goes on. It is nil if that is the finest.
func clustersToReuse(levels []coarsen.Level, k int) []int32 {
	last := 0
	for last+1 < len(levels) && levels[last].Graph.NumVertices() > max(reusedClusters, clustersPerBlock*k) {
		last++
	}
	if last == 0 {
		return nil
	}
	return coarsen.ProjectAll(csr.Count(levels[last].Graph.NumVertices()), levels[:last+1])
}

// recombine coarsens within the blocks of all parents, and refines them on every
// level. There, one move can adopt a whole piece of another parent.
func (s *search) recombine(ctx context.Context, parents []multiway.Solution, clusters []int32, rng *rand.Rand) multiway.Solution {
	levels := []coarsen.Level{{Graph: s.problem.Graph, Fixed: s.problem.Fixed}}
	if clusters != nil {
		levels = append(levels, s.contractPieces(clusters, parents))
	}
	candidates := make([]multiway.Solution, len(parents))
	s.Team.Each(len(parents), func(_, i int) { candidates[i].Blocks = coarsen.RestrictAll(parents[i].Blocks, levels) })

	base := onLevel(s.problem, levels[len(levels)-1])
	rules := s.rulesFor(base, float64(coarsestPerBlock*base.K()))
	rules.Class = overlay(nil, candidates)
	coarser := build(ctx, base, rules, s.Team, rng).Levels
	for i := range candidates {
		candidates[i].Blocks = coarsen.RestrictAll(candidates[i].Blocks, coarser)
	}
	return s.uncoarsen(ctx, append(levels, coarser[1:]...), candidates, s.Recombined, rng)
}

// contractPieces returns the level whose vertices are the pieces into which some
// partitions cut the clusters.
func (s *search) contractPieces(clusters []int32, parents []multiway.Solution) coarsen.Level {
	pieces := overlay(clusters, parents)
	n := int(slices.Max(pieces)) + 1
	level := coarsen.Level{Graph: new(csr.Graph), Parent: pieces}
	coarsener := coarsen.Coarsener{Team: s.Team}
	coarsener.Contract(s.problem.Graph, pieces, n, level.Graph)
	if s.problem.Fixed != nil {
		level.Fixed = coarsen.Restrict(s.problem.Fixed, pieces, n, nil)
	}
	return level
}

// overlay splits classes of vertices along the blocks of each partition.
func overlay(class []int32, partitions []multiway.Solution) []int32 {
	for _, p := range partitions {
		class = coarsen.Overlay(class, p.Blocks)
	}
	return class
}
