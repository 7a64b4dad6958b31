package kway

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/internal/par"
	"github.com/netpart/netpart/partition/internal/coarsen"
)

const (
	// clustersPerSlack is how many average clusters of the coarsest level fit in
	// the slack of a block. With fewer, their sizes would choose the cuts.
	clustersPerSlack = 3
	// leastPerBlock is the least number of those clusters for each block.
	leastPerBlock = 80
	// heaviestCluster is the limit on a cluster of that level, in average ones.
	heaviestCluster = 4
)

// Coarsen builds the levels of a run, or as many as there is time for.
func (p Plan) Coarsen(ctx context.Context, problem *multiway.Problem, due time.Time, team *par.Team, rng *rand.Rand) coarsen.Hierarchy {
	size := max(float64(p.CoarseVertices), clustersPerSlack/slackShare(problem), float64(leastPerBlock*problem.K()))
	rules := p.rulesFor(problem, size)
	rules.Deadline = due
	return build(ctx, problem, rules, team, rng)
}

// rulesFor returns the rules for a coarsest level of about so many vertices.
func (p Plan) rulesFor(problem *multiway.Problem, size float64) coarsen.Rules {
	size = min(size, float64(problem.Graph.NumVertices()))
	return coarsen.Rules{
		Fixed:    problem.Fixed,
		Guided:   p.Guided,
		Target:   int(1.5 * size),
		Least:    int(size),
		MaxShare: heaviestCluster / size,
	}
}

func build(ctx context.Context, problem *multiway.Problem, rules coarsen.Rules, team *par.Team, rng *rand.Rand) (hierarchy coarsen.Hierarchy) {
	hierarchy.Build(ctx, &coarsen.Coarsener{Team: team}, problem.Graph, rules, rng)
	return hierarchy
}

// slackShare returns by how much the average block may differ from its part of
// the tightest resource, as a share of that resource's total.
func slackShare(p *multiway.Problem) float64 {
	share := 1.0
	for d, total := range p.Graph.Total {
		var least, most float64
		for b := range p.K() {
			least += float64(p.Min[b][d])
			most += float64(p.Max[b][d])
		}
		if w := float64(total); w > 0 {
			share = min(share, max(0, min(w-least, most-w))/w/float64(p.K()))
		}
	}
	return share
}
