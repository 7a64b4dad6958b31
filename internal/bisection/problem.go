// Package bisection states the two-block problem that every stage solves.
package bisection

import (
	"cmp"

	"github.com/netpart/netpart/internal/csr"
)

// Free marks a vertex that may go to either side.
const Free = -1

// Problem asks for a side, 0 or 1, for each vertex of a graph. The limits of
// both sides are folded into one window on side 0, which also keeps either
// side from being empty.
type Problem struct {
	Graph  *csr.Graph
	Lo, Hi []int64 // by resource: the weight of side 0, inclusive
	Fixed  []int32 // by vertex: a side or Free; nil if all are free
}

// IsFixed reports whether v may not move.
func (p *Problem) IsFixed(v int32) bool { return p.Fixed != nil && p.Fixed[v] != Free }

// Load returns the weight of side 0 by resource, in the storage of buf.
func (p *Problem) Load(side []uint8, buf []int64) []int64 {
	g := p.Graph
	load := csr.Zeroed(buf, g.Dims)
	for d := range load {
		var sum int64
		for v, s := range side {
			sum += g.Weight[v*g.Dims+d] & (int64(s) - 1)
		}
		load[d] = sum
	}
	return load
}

// Excess measures how far a load lies outside the window, summed over the
// resources as shares of their totals. It is 0 for a legal load alone.
func (p *Problem) Excess(load []int64) float64 {
	var excess float64
	for d, w := range load {
		if over := max(p.Lo[d]-w, w-p.Hi[d]); over > 0 {
			excess += float64(over) / float64(p.Graph.Total[d]+1)
		}
	}
	return excess
}

// Cut returns the weight of the nets that have pins on both sides.
func (p *Problem) Cut(side []uint8) int64 {
	var cut int64
	for _, e := range csr.CutNets(p.Graph, side, nil) {
		cut += p.Graph.NetWeight[e]
	}
	return cut
}

// Margin is the distance from a load to the nearest limit, as a share of that
// resource's total. It is negative outside the window.
func (p *Problem) Margin(load []int64) float64 {
	margin := 1.0
	for d, w := range load {
		if total := p.Graph.Total[d]; total > 0 {
			margin = min(margin, float64(min(w-p.Lo[d], p.Hi[d]-w))/float64(total))
		}
	}
	return margin
}

// Quality ranks bisections: the more legal first, then the lighter cut.
type Quality struct {
	Excess float64
	Cut    int64
}

// Better reports whether q ranks strictly before other.
func (q Quality) Better(other Quality) bool {
	return q.Excess < other.Excess || q.Excess == other.Excess && q.Cut < other.Cut
}

// Compare orders qualities for sorting, the better first.
func (q Quality) Compare(other Quality) int {
	return cmp.Or(cmp.Compare(q.Excess, other.Excess), cmp.Compare(q.Cut, other.Cut))
}

// Measure returns the quality of a bisection.
func (p *Problem) Measure(side []uint8) Quality {
	return Quality{Excess: p.Excess(p.Load(side, nil)), Cut: p.Cut(side)}
}
