package flow

import (
	"github.com/netpart/netpart/internal/csr"
)

type edge struct {
	from, to      int32
	forward, back int64
}

// builder turns a region into a network whose cuts weigh twice those of the
// hypergraph. All that lies outside the region is the source or the sink.
type builder struct {
	edges  []edge
	supply []int64 // by node: its capacity from the source, less that to the sink
	flow   int64   // what passes straight from the source through one node to the sink
	pins   []int32
}

// build fills n, and returns the capacity of the current cut.
func (b *builder) build(n *network, g *csr.Graph, side []uint8, r *region) (cut int64) {
	b.edges, b.supply, b.flow = b.edges[:0], csr.Zeroed(b.supply, len(r.vertices)), 0
	for _, e := range r.nets {
		var outside, inside uint8 // a bit for each side
		b.pins = b.pins[:0]
		for _, v := range g.PinsOf(e) {
			if x := r.local[v]; x > 0 {
				b.pins = append(b.pins, x-1)
				inside |= 1 << side[v]
			} else if outside |= 1 << side[v]; outside == 3 {
				break
			}
		}
		if w := g.NetWeight[e]; outside != 3 && w > 0 {
			b.addNet(b.pins, outside, w)
			if inside|outside == 3 {
				cut += 2 * w
			}
		}
	}
	b.fill(n)
	return cut
}

// addNet models a net on some nodes and at most one terminal. Two ends are an
// edge, three a triangle, and more the gadget of Lawler (Networks 3, 1973).
func (b *builder) addNet(pins []int32, terminal uint8, w int64) {
	direction := [3]int64{0, 1, -1}[terminal]
	if ends := len(pins) + int(direction*direction); ends <= 3 {
		w *= int64(4 - ends)
		for i, x := range pins {
			b.connect(x, direction*w)
			for _, y := range pins[:i] {
				b.edges = append(b.edges, edge{x, y, w, w})
			}
		}
		return
	}
	// No pin ever needs to carry more than the net, but a finite capacity
	// there would put the pin, and not the net, in the cut.
	in := int32(len(b.supply))
	out := in
	b.supply = append(b.supply, 2*w*direction)
	if direction == 0 {
		out++
		b.supply = append(b.supply, 0)
		b.edges = append(b.edges, edge{in, out, 2 * w, 0})
	}
	for _, x := range pins {
		if direction <= 0 {
			b.edges = append(b.edges, edge{x, in, infinite, 0})
		}
		if direction >= 0 {
			b.edges = append(b.edges, edge{out, x, infinite, 0})
		}
	}
}

// connect joins x to the source, or to the sink if the capacity is negative.
func (b *builder) connect(x int32, capacity int64) {
	if old := b.supply[x]; old^capacity < 0 {
		b.flow += min(max(old, -old), max(capacity, -capacity))
	}
	b.supply[x] += capacity
}

// fill lays the edges out by node.
func (b *builder) fill(n *network) {
	first := csr.Zeroed(n.first, len(b.supply)+2)
	for _, e := range b.edges {
		first[e.from+2]++
		first[e.to+2]++
	}
	for x := 2; x < len(first); x++ {
		first[x] += first[x-1]
	}
	n.first, n.arcs = first, csr.Sized(n.arcs, 2*len(b.edges))
	for _, e := range b.edges {
		out, back := first[e.from+1], first[e.to+1]
		first[e.from+1]++
		first[e.to+1]++
		n.arcs[out] = arc{e.to, back, [2]int64{e.forward, e.back}}
		n.arcs[back] = arc{e.from, out, [2]int64{e.back, e.forward}}
	}
	n.nodes, n.active, n.next, n.flow, n.time = csr.Sized(n.nodes, len(b.supply)), n.active[:0], 0, b.flow, 0
	n.joined = [2][]int32{n.joined[source][:0], n.joined[sink][:0]}
	for x, supply := range b.supply {
		n.nodes[x] = node{tree: free, parent: root, terminal: max(supply, -supply)}
		if supply != 0 {
			n.enter(int32(x), uint8(uint64(supply)>>63))
		}
	}
}
