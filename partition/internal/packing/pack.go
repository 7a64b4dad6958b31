// Package packing decides whether the weights fit the limits at all, and finds
// an assignment that does, with no regard for the cut.
package packing

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
)

// Verdict is the outcome of a search for a legal assignment.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota // the search gave up
	Packed
	Impossible // it was exhaustive
)

// Budgets in steps, beyond those that one descent takes.
const (
	quickSteps = 1 << 14
	exactSteps = 1 << 22
	swapSteps  = 1 << 21
	patience   = 1 << 13 // swaps without a gain
)

// Packer holds the free vertices of a problem in packing order.
type Packer struct {
	problem *multiway.Problem
	order   []int32 // the heaviest first
	// By place in the order, then resource: the sum and the greatest common
	// divisor of the weights from there on.
	rests, divisors []int64
}

// New prepares to pack a problem. Its limits may change between calls.
func New(p *multiway.Problem) *Packer {
	g := p.Graph
	k := &Packer{problem: p}
	size := make([]float64, g.NumVertices())
	for v := range int32(len(size)) {
		for d, w := range g.WeightOf(v) {
			size[v] += float64(w) / float64(g.Total[d]+1)
		}
		if !p.IsFixed(v) {
			k.order = append(k.order, v)
		}
	}
	slices.SortFunc(k.order, func(a, b int32) int { return cmp.Or(cmp.Compare(size[b], size[a]), cmp.Compare(a, b)) })
	k.rests = make([]int64, (len(k.order)+1)*g.Dims)
	k.divisors = make([]int64, (len(k.order)+1)*g.Dims)
	for i, v := range slices.Backward(k.order) {
		for d, w := range g.WeightOf(v) {
			at := i*g.Dims + d
			k.rests[at] = k.rests[at+g.Dims] + w
			k.divisors[at] = gcd(k.divisors[at+g.Dims], w)
		}
	}
	return k
}

// Divisor returns the greatest common divisor of the free weights of a resource.
func (k *Packer) Divisor(resource int) int64 { return k.divisors[resource] }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Pack looks for a legal assignment, near the preferred one if that is not nil.
// Thorough allows it seconds in place of milliseconds.
func (k *Packer) Pack(ctx context.Context, preferred []int32, thorough bool) ([]int32, Verdict) {
	descent := 4*len(k.order) + quickSteps
	if preferred != nil {
		// A vertex whose block is full tries the others in turn.
		steps := descent + len(k.order)*min(k.problem.K(), 16)
		if blocks, verdict := k.search(ctx, steps, func(v int32, loads [][]int64) int32 {
			if b := preferred[v]; k.fits(v, b, loads) {
				return b
			}
			return k.emptiest(v, loads)
		}); verdict != Unknown {
			return blocks, verdict
		}
	}
	if blocks, verdict := k.search(ctx, descent, k.emptiest); verdict != Unknown {
		return blocks, verdict
	}
	swaps, steps := swapSteps>>5, exactSteps>>5
	if thorough {
		swaps, steps = swapSteps, exactSteps
	}
	if blocks := k.swap(ctx, swaps); blocks != nil {
		return blocks, Packed
	}
	return k.search(ctx, descent+steps, k.emptiest)
}

func (k *Packer) fixedBlocks() []int32 {
	blocks := make([]int32, k.problem.Graph.NumVertices())
	copy(blocks, k.problem.Fixed)
	return blocks
}

func (k *Packer) fits(v, block int32, loads [][]int64) bool {
	for d, w := range k.problem.Graph.WeightOf(v) {
		if loads[block][d]+w > k.problem.Max[block][d] {
			return false
		}
	}
	return true
}

// emptiest returns the block that is furthest below the middle of its limits
// in the resources that v uses.
func (k *Packer) emptiest(v int32, loads [][]int64) (best int32) {
	p := k.problem
	most := -1e300
	for b, load := range loads {
		var need float64
		for d, w := range p.Graph.WeightOf(v) {
			total := float64(p.Graph.Total[d] + 1)
			need += float64(w) / total * float64((p.Min[b][d]+p.Max[b][d])/2-load[d]) / total
		}
		if need > most {
			best = int32(b)
			most = need
		}
	}
	return best
}

// swap fills the blocks greedily, then makes random moves and exchanges that
// do not raise the excess, and any one when it is stuck. Among many different
// weights that finds a tight fit far sooner than backtracking does.
func (k *Packer) swap(ctx context.Context, steps int) []int32 {
	p := k.problem
	g := k.problem.Graph
	blocks := k.fixedBlocks()
	loads := p.Loads(p.Fixed)
	for _, v := range k.order {
		blocks[v] = k.emptiest(v, loads)
		csr.Add(loads[blocks[v]], g.WeightOf(v), 1)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	moved := make([]int64, g.Dims)
	earlier := math.Inf(1)
	for step := 0; step < steps && len(k.order) > 0; step++ {
		if step%1024 == 0 && (p.TotalExcess(loads) == 0 || ctx.Err() != nil) {
			break
		}
		stuck := false
		if step%patience == patience-1 {
			excess := p.TotalExcess(loads)
			stuck, earlier = excess == earlier, excess
		}
		v, u := k.pick(rng), k.pick(rng)
		from, to := blocks[v], blocks[u]
		copy(moved, g.WeightOf(v))
		if step%4 == 0 {
			u = v
			to = rng.Int32N(int32(p.K()))
		} else {
			csr.Add(moved, g.WeightOf(u), -1)
		}
		before := p.Excess(from, loads[from], moved, 0) + p.Excess(to, loads[to], moved, 0)
		if from != to && (stuck || p.Excess(from, loads[from], moved, -1)+p.Excess(to, loads[to], moved, 1) <= before) {
			csr.Add(loads[from], moved, -1)
			csr.Add(loads[to], moved, 1)
			blocks[u] = from
			blocks[v] = to
		}
	}
	if p.TotalExcess(loads) > 0 {
		return nil
	}
	return blocks
}

// pick draws a free vertex. The few heavy ones decide whether the weights fit, so
// the first 2, 4, 8 and so on in the order are all equally often drawn from.
func (k *Packer) pick(rng *rand.Rand) int32 {
	among := 2 << rng.IntN(bits.Len(uint(len(k.order))))
	return k.order[rng.IntN(min(among, len(k.order)))]
}
