package kway

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/internal/par"
)

const (
	// flowPairs is the number of pairs, for each block, that flows refine.
	flowPairs = 4
	// pairedBlocks caps the blocks of a net that makes them neighbours.
	pairedBlocks = 4
)

// pair is two blocks, the lower first.
type pair [2]int32

// border is the nets between a pair of blocks that their bisection could save.
type border struct {
	pair
	nets   []int32
	weight int64
}

// borders returns the borders of a partition, the heaviest first.
func borders(p *multiway.Problem, blocks []int32, team *par.Team) []*border {
	limit := 2
	if _, blockPrice := p.Prices(); blockPrice > 0 {
		limit = pairedBlocks
	}
	var all []*border
	byPair := map[pair]*border{}
	var met []int32
	for _, e := range csr.CutNets(p.Graph, blocks, team) {
		met = met[:0]
		for _, v := range p.Graph.PinsOf(e) {
			if len(met) <= limit && !slices.Contains(met, blocks[v]) {
				met = append(met, blocks[v])
			}
		}
		for i := 0; len(met) <= limit && i < len(met); i++ {
			for _, other := range met[:i] {
				both := pair{min(met[i], other), max(met[i], other)}
				if byPair[both] == nil {
					byPair[both] = &border{pair: both}
					all = append(all, byPair[both])
				}
				b := byPair[both]
				b.nets = append(b.nets, e)
				b.weight += p.Graph.NetWeight[e]
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *border) int { return cmp.Compare(b.weight, a.weight) })
	return all
}

// pairSearch improves a partition a pair of blocks at a time.
type pairSearch struct {
	*search
	problem *multiway.Problem
	windows windows
	blocks  []int32
	loads   [][]int64
	members [][]int32 // by block; nil where bands stand for the blocks
	improve Bisector
}

// rebisectPairs bisects the union of each pair of neighbouring blocks anew.
func (s *search) rebisectPairs(ctx context.Context, p *multiway.Problem, solution multiway.Solution, perBlock int, rng *rand.Rand) multiway.Solution {
	if s.Rebisections == 0 || perBlock == 0 || ctx.Err() != nil {
		return solution
	}
	ps := s.newPairSearch(p, solution.Blocks, s.Bisect)
	ps.members = members(solution.Blocks, p.K())
	return ps.run(ctx, solution, s.Rebisections, perBlock, rng)
}

// refinePairsByFlows refines the band around each border.
func (s *search) refinePairsByFlows(ctx context.Context, p *multiway.Problem, solution multiway.Solution, rng *rand.Rand) multiway.Solution {
	if s.FlowRounds == 0 || ctx.Err() != nil {
		return solution
	}
	return s.newPairSearch(p, solution.Blocks, s.Flows).run(ctx, solution, s.FlowRounds, flowPairs, rng)
}

func (s *search) newPairSearch(p *multiway.Problem, blocks []int32, improve Bisector) *pairSearch {
	return &pairSearch{search: s, problem: p, windows: newWindows(p), blocks: blocks, loads: p.Loads(blocks), improve: improve}
}

// run improves the heaviest borders, and in later rounds those of a block that
// has changed. Pairs without a common block do not affect each other's cut, and
// run side by side.
func (s *pairSearch) run(ctx context.Context, solution multiway.Solution, rounds, perBlock int, rng *rand.Rand) multiway.Solution {
	k := s.problem.K()
	changed := slices.Repeat([]bool{true}, k)
	for round := 0; round < rounds && slices.Contains(changed, true) && ctx.Err() == nil; round++ {
		waiting := borders(s.problem, s.blocks, s.Team)
		waiting = waiting[:min(len(waiting), perBlock*k)]
		waiting = slices.DeleteFunc(waiting, func(b *border) bool { return !changed[b.pair[0]] && !changed[b.pair[1]] })
		clear(changed)
		for len(waiting) > 0 && ctx.Err() == nil {
			var batch []*border
			batch, waiting = matching(waiting, k)
			outcomes := make([]outcome, len(batch))
			seed := rng.Uint64()
			s.Team.Each(len(batch), func(_, i int) {
				task := Task{Seed: seed + uint64(i), Deadline: s.Deadline}
				outcomes[i] = s.improvePair(ctx, batch[i], task)
			})
			for i, o := range outcomes {
				s.apply(batch[i].pair, o.moved)
				solution.Cut -= o.gain
				for _, b := range batch[i].pair {
					changed[b] = changed[b] || o.improved
				}
			}
		}
	}
	solution.Excess = s.problem.TotalExcess(s.loads)
	return solution
}

// matching takes from the front of some borders those that share no block.
func matching(borders []*border, k int) (taken, rest []*border) {
	busy := make([]bool, k)
	for _, b := range borders {
		if busy[b.pair[0]] || busy[b.pair[1]] {
			rest = append(rest, b)
			continue
		}
		taken = append(taken, b)
		busy[b.pair[0]], busy[b.pair[1]] = true, true
	}
	return taken, rest
}

// outcome is a bisection of a pair that is no worse than the present one.
type outcome struct {
	moved    []int32 // the vertices that go to the other block
	gain     int64
	improved bool
}

// improvePair works on a pair of blocks, and changes nothing.
func (s *pairSearch) improvePair(ctx context.Context, b *border, t Task) (o outcome) {
	x := s.extractors.Get()
	defer s.extractors.Put(x)
	var vertices []int32
	if s.members == nil {
		t.Problem, vertices = x.extractBand(s.problem, s.blocks, s.loads, b)
	} else {
		vertices = merge(s.members[b.pair[0]], s.members[b.pair[1]])
		if len(vertices) == 0 {
			return o // earlier pairs have emptied both blocks
		}
		t.Problem = x.extract(s.problem, vertices, b.pair[1])
	}
	s.windows.setForPair(t.Problem, b.pair)
	old := make([]uint8, t.Problem.Graph.NumVertices())
	old[len(old)-1] = 1 // a band ends with the rest of each block
	for i, v := range vertices {
		old[i] = 0
		if s.blocks[v] == b.pair[1] {
			old[i] = 1
		}
	}
	t.Initial = [][]uint8{old}
	t.Share = float64(len(vertices)) / float64(len(s.blocks))
	side, err := s.improve(ctx, t)
	if err != nil {
		return o // only an ended context fails here, and the caller sees that
	}
	before, after := t.Problem.Measure(old), t.Problem.Measure(side)
	if before.Better(after) {
		return o
	}
	for i, v := range vertices {
		if side[i] != old[i] {
			o.moved = append(o.moved, v)
		}
	}
	o.gain = before.Cut - after.Cut
	o.improved = after != before
	return o
}

// apply moves vertices to the other block of their pair.
func (s *pairSearch) apply(p pair, moved []int32) {
	for _, v := range moved {
		csr.Add(s.loads[s.blocks[v]], s.problem.Graph.WeightOf(v), -1)
		s.blocks[v] = p[0] + p[1] - s.blocks[v]
		csr.Add(s.loads[s.blocks[v]], s.problem.Graph.WeightOf(v), 1)
	}
	if s.members == nil || len(moved) == 0 {
		return
	}
	vertices := merge(s.members[p[0]], s.members[p[1]])
	s.members[p[0]], s.members[p[1]] = nil, nil
	for _, v := range vertices {
		s.members[s.blocks[v]] = append(s.members[s.blocks[v]], v)
	}
}

// members lists the vertices of each block in rising order.
func members(blocks []int32, k int) [][]int32 {
	lists := make([][]int32, k)
	for v, b := range blocks {
		lists[b] = append(lists[b], int32(v))
	}
	return lists
}

// merge joins two rising lists.
func merge(a, b []int32) []int32 {
	out := make([]int32, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		if b[0] < a[0] {
			a, b = b, a
		}
		out = append(out, a[0])
		a = a[1:]
	}
	return append(append(out, a...), b...)
}
