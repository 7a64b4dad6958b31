package kway

import (
	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
)

// A band has, on each side, so many vertices for each net of its border, within bounds.
const (
	bandPerNet = 20
	leastBand  = 200
	mostBand   = 50000
	// bandPins caps the nets through which a band grows. A larger net would fill it
	// with vertices that are nowhere near the border.
	bandPins = 100
)

// extractBand returns the problem, still without its window, on the vertices near
// a border. Two fixed vertices follow those, and stand for the rest of each block.
func (x *extractor) extractBand(t *multiway.Tally, b *border) (*bisection.Problem, []int32) {
	g := t.Graph
	x.inBand = csr.Sized(x.inBand, g.NumVertices())
	x.cursor = csr.Sized(x.cursor, g.NumNets())
	x.band = x.band[:0]
	x.growBand(t, b.nets, b.pair[0])
	firstSide := len(x.band)
	x.growBand(t, b.nets, b.pair[1])
	for _, v := range x.band {
		x.inBand[v] = false
	}

	x.startGraph(g)
	x.addVertices(g, x.band[:firstSide])
	x.onFirstSide = x.onFirstSide[:0]
	for _, e := range x.nets {
		x.onFirstSide = append(x.onFirstSide, x.cursor[e])
	}
	x.addVertices(g, x.band[firstSide:])
	x.addRests(t, b.pair)
	x.addBandNets(t, b.pair)
	x.fillNets(g, x.band)
	x.fixed = append(csr.Filled(x.fixed, len(x.band), bisection.Free), 0, 1)
	return &bisection.Problem{Graph: &x.graph, Fixed: x.fixed}, x.band
}

// addRests adds the two vertices that stand for what the band leaves of each block.
func (x *extractor) addRests(t *multiway.Tally, both pair) {
	sub := &x.graph
	sub.Weight = append(append(sub.Weight, t.Load[both[0]]...), t.Load[both[1]]...)
	for i, v := range x.band {
		rest := int32(len(x.band)) + int32(both.sideOf(t.Blocks[v]))
		csr.Add(sub.WeightOf(rest), sub.WeightOf(int32(i)), -1)
	}
}

// growBand adds the free vertices of a block by a breadth-first search from some nets.
func (x *extractor) growBand(t *multiway.Tally, nets []int32, block int32) {
	g := t.Graph
	visit := func(e int32) {
		if g.Size(e) > bandPins || !x.markNet(e) {
			return
		}
		for _, v := range g.PinsOf(e) {
			if t.Blocks[v] == block && !x.inBand[v] && !t.IsFixed(v) {
				x.band = append(x.band, v)
				x.inBand[v] = true
			}
		}
	}
	next := len(x.band)
	end := next + min(mostBand, max(leastBand, bandPerNet*len(nets)))
	for _, e := range nets {
		visit(e)
	}
	for ; next < len(x.band) && len(x.band) < end; next++ {
		for _, e := range g.NetsOf(x.band[next]) {
			visit(e)
		}
	}
	x.clearNets()
}

// addBandNets makes room for the part of each marked net that lies in a pair, if
// the band can change its cost.
func (x *extractor) addBandNets(t *multiway.Tally, both pair) {
	g := t.Graph
	for i, e := range x.nets {
		inBand := [2]int32{0, x.cursor[e]}
		if i < len(x.onFirstSide) {
			inBand = [2]int32{x.onFirstSide[i], x.cursor[e] - x.onFirstSide[i]}
		}
		inPair := inBand
		if x.cursor[e] < g.Size(e) {
			inPair = [2]int32{t.PinsIn(e, both[0]), t.PinsIn(e, both[1])}
		}
		weight := cutPrice(t.Problem, inPair[0]+inPair[1] == g.Size(e)) * g.NetWeight[e]
		switch firstRest := int32(len(x.band)); {
		case inPair == inBand:
			x.addNet(e, weight)
		case inPair[1] == inBand[1]:
			x.addNet(e, weight, firstRest)
		case inPair[0] == inBand[0]:
			x.addNet(e, weight, firstRest+1)
		default:
			x.addNet(e, 0) // it stays cut
		}
	}
}
