package kway

import (
	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
)

// extractor cuts two-block problems out of a problem, at a cost that depends on
// their own pins. A change of their cut changes the metric by as much. Each problem
// is valid until the next.
type extractor struct {
	graph csr.Graph
	fixed []int32

	cursor []int32 // by net of the whole; zero between calls
	nets   []int32 // those whose cursor is in use

	band        []int32
	inBand      []bool  // by vertex of the whole; false between calls
	onFirstSide []int32 // by entry of nets: its pins in that side of the band
}

// extract returns the problem, still without its window, on some vertices in
// rising order. A fixed vertex is on side 0 if its block is below middle.
func (x *extractor) extract(p *multiway.Problem, vertices []int32, middle int32) *bisection.Problem {
	sub := &bisection.Problem{Graph: p.Graph}
	if len(vertices) < p.Graph.NumVertices() || cutPrice(p, true) != 1 {
		x.induce(p, vertices)
		sub.Graph = &x.graph
	}
	for i, v := range vertices {
		if !p.IsFixed(v) {
			continue
		}
		if sub.Fixed == nil {
			x.fixed = csr.Filled(x.fixed, len(vertices), bisection.Free)
			sub.Fixed = x.fixed
		}
		sub.Fixed[i] = 0
		if p.Fixed[v] >= middle {
			sub.Fixed[i] = 1
		}
	}
	return sub
}

// cutPrice is what it costs to cut a net, or the part of one that is cut already.
func cutPrice(p *multiway.Problem, whole bool) int64 {
	once, perBlock := p.Prices()
	if whole {
		return once + perBlock
	}
	return perBlock
}

// induce keeps the part of each net that lies among some vertices, if it has a price.
func (x *extractor) induce(p *multiway.Problem, vertices []int32) {
	g := p.Graph
	x.cursor = csr.Sized(x.cursor, g.NumNets())
	x.startGraph(g)
	x.addVertices(g, vertices)
	for _, e := range x.nets {
		x.addNet(e, cutPrice(p, x.cursor[e] == g.Size(e))*g.NetWeight[e])
	}
	x.fillNets(g, vertices)
}

// startGraph empties the extracted graph.
func (x *extractor) startGraph(g *csr.Graph) {
	sub := &x.graph
	sub.Dims = g.Dims
	sub.Weight = sub.Weight[:0]
	sub.NetStart = append(sub.NetStart[:0], 0)
	sub.NetWeight = sub.NetWeight[:0]
	sub.Pins = sub.Pins[:0]
}

// addVertices adds some vertices, and counts their pins in the cursors of their nets.
func (x *extractor) addVertices(g *csr.Graph, vertices []int32) {
	for _, v := range vertices {
		x.graph.Weight = csr.Append(x.graph.Weight, g.WeightOf(v)...)
		for _, e := range g.NetsOf(v) {
			x.markNet(e)
		}
	}
}

// addNet makes room for the counted pins of a net, after some others. Its cursor
// becomes the place of its next pin, or -1 if cutting it would cost nothing.
func (x *extractor) addNet(e int32, weight int64, others ...int32) {
	sub := &x.graph
	counted := int(x.cursor[e])
	if weight == 0 || counted+len(others) < 2 {
		x.cursor[e] = -1
		return
	}
	x.cursor[e] = int32(len(sub.Pins) + len(others))
	sub.Pins = csr.Extend(append(sub.Pins, others...), counted)
	sub.NetStart = append(sub.NetStart, int32(len(sub.Pins)))
	sub.NetWeight = append(sub.NetWeight, weight)
}

// fillNets puts the pins of the vertices in their places, and completes the graph.
func (x *extractor) fillNets(g *csr.Graph, vertices []int32) {
	sub := &x.graph
	for i, v := range vertices {
		for _, e := range g.NetsOf(v) {
			if at := x.cursor[e]; at >= 0 {
				sub.Pins[at] = int32(i)
				x.cursor[e] = at + 1
			}
		}
	}
	x.clearNets()
	sub.Index()
}

// markNet counts a visit to a net, and reports whether it is the first.
func (x *extractor) markNet(e int32) bool {
	x.cursor[e]++
	if x.cursor[e] > 1 {
		return false
	}
	x.nets = append(x.nets, e)
	return true
}

func (x *extractor) clearNets() {
	for _, e := range x.nets {
		x.cursor[e] = 0
	}
	x.nets = x.nets[:0]
}
