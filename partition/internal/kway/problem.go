// Package kway partitions into any number of blocks: recursive bisection, then
// refinement of all blocks together and of each pair.
package kway

import (
	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/csr"
)

// Problem asks for a block for each vertex of a graph. The limits also keep
// every block from being empty.
type Problem struct {
	Graph    *csr.Graph
	Min, Max [][]int64 // by block, then resource
	Fixed    []int32   // by vertex: a block or bisection.Free; nil if all are free
	KM1      bool      // the metric is connectivity, not cut
	Maximize bool
}

// Solution is a partition with its quality. Under Maximize, Cut is the
// negated metric, so that less is always better.
type Solution struct {
	Blocks []int32
	bisection.Quality
}

// K returns the number of blocks.
func (p *Problem) K() int { return len(p.Min) }

// IsFixed reports whether v may not move.
func (p *Problem) IsFixed(v int32) bool { return p.Fixed != nil && p.Fixed[v] != bisection.Free }

// Loads returns the weight of each block by resource. A vertex in a negative
// block counts nowhere, so Loads(p.Fixed) is the fixed weight.
func (p *Problem) Loads(blocks []int32) [][]int64 {
	loads := csr.Table(p.K(), p.Graph.Dims)
	for v, b := range blocks {
		if b >= 0 {
			csr.Add(loads[b], p.Graph.WeightOf(int32(v)), 1)
		}
	}
	return loads
}

// Excess measures how far a load, plus sign times a weight, lies outside the
// limits of a block, as bisection.Problem.Excess does.
func (p *Problem) Excess(block int32, load, weight []int64, sign int64) (excess float64) {
	for d, w := range load {
		w += sign * weight[d]
		if over := max(p.Min[block][d]-w, w-p.Max[block][d]); over > 0 {
			excess += float64(over) / float64(p.Graph.Total[d]+1)
		}
	}
	return excess
}

// TotalExcess sums the excess of all blocks.
func (p *Problem) TotalExcess(loads [][]int64) (excess float64) {
	for b, load := range loads {
		excess += p.Excess(int32(b), load, load, 0)
	}
	return excess
}

// Measure pairs a partition with its quality.
func (p *Problem) Measure(blocks []int32) Solution {
	cut, km1 := p.Graph.Metrics(blocks, p.K())
	if p.KM1 {
		cut = km1
	}
	return Solution{blocks, bisection.Quality{Excess: p.TotalExcess(p.Loads(blocks)), Cut: p.sign() * cut}}
}

func (p *Problem) sign() int64 {
	if p.Maximize {
		return -1
	}
	return 1
}
