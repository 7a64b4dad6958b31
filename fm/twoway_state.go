package fm

import (
	"context"

	"github.com/netpart/netpart/fm/internal/bucket"
	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/par"
)

// cutNet describes a cut net by side. It is zero for a net that is not cut.
type cutNet struct {
	count [2]int32
	xor   [2]int32 // of the pins' numbers: the pin itself when it is alone
}

// vertex is zero until the cut first reaches it.
type vertex struct {
	degree  int64 // the weight of its nets
	bonus   int64 // by how much its gain exceeds -degree; 0 away from the cut
	visited bool
	locked  bool
}

// twoWay is the state of FM on two blocks. It allocates nothing more once it has
// seen its largest graph.
type twoWay struct {
	problem *bisection.Problem
	graph   *csr.Graph
	side    []uint8
	sign    int64 // 1 to minimise the cut, -1 to maximise it
	cut     int64
	load    []int64 // of side 0, by resource

	nets     []cutNet
	vertices []vertex
	visited  []int32 // the vertices with state
	queue    bucket.Queue
	largeCut bool // a large net is cut, or has been
	queueing bool // changes of gain reach the queue

	moves  []int32 // of this pass
	locked []int32 // in this pass
	trial  []int64 // a load under test
}

// parallelPins is the size of a graph that is worth one more thread.
const parallelPins = 1 << 16

// pollInterval is the number of steps between two looks at a context.
const pollInterval = 256

// reserve forgets the vertices of the last graph, and makes room for those of g.
func (r *twoWay) reserve(g *csr.Graph) {
	for _, v := range r.visited {
		r.vertices[v] = vertex{}
	}
	r.visited = r.visited[:0]
	r.vertices = csr.Sized(r.vertices, g.NumVertices())
}

// attach builds the state of a bisection. If ctx ends, only the cut and the
// load are sure to be right.
func (r *twoWay) attach(ctx context.Context, p *bisection.Problem, side []uint8) {
	g := p.Graph
	team := par.Lent(ctx).Available(len(g.Pins) / parallelPins)
	var cut []int32
	team.Do(
		func() { r.reserve(g) },
		func() { r.nets = csr.Zeroed(r.nets, g.NumNets()) },
		func() { r.queue.Grow(g.NumVertices()) },
		func() { r.load = p.Load(side, r.load) },
		func() { cut = csr.CutNets(g, side, team) },
	)
	r.problem = p
	r.graph = g
	r.side = side
	r.cut = 0
	r.largeCut = false
	r.queueing = false
	r.trial = csr.Sized(r.trial, g.Dims)

	for _, e := range cut {
		n := &r.nets[e]
		r.cut += g.NetWeight[e]
		r.largeCut = r.largeCut || g.Size(e) > largeNetPins
		for _, v := range g.PinsOf(e) {
			n.count[side[v]&1]++
			n.xor[side[v]&1] ^= v
		}
	}
	for i, e := range cut {
		if i%pollInterval == 0 && ctx.Err() != nil {
			return
		}
		if g.Size(e) <= largeNetPins {
			r.adjustOthers(g.PinsOf(e), -1, g.NetWeight[e])
		}
		for s, count := range r.nets[e].count {
			if count == 1 {
				r.adjust(r.nets[e].xor[s], g.NetWeight[e])
			}
		}
	}
}

// largeNetPins is the size above which a cut net does not put its pins on the cut:
// a clock would put the whole circuit there. They learn of it in visit.
const largeNetPins = 100

// visit gives a vertex its state.
func (r *twoWay) visit(v int32) {
	x := vertex{visited: true, locked: r.problem.IsFixed(v)}
	for _, e := range r.graph.NetsOf(v) {
		w := r.graph.NetWeight[e]
		x.degree += w
		if r.largeCut && r.nets[e].count[0]+r.nets[e].count[1] > largeNetPins {
			x.bonus += w
		}
	}
	r.vertices[v] = x
	r.visited = csr.Append(r.visited, v)
}

// gain is by how much moving v improves the objective.
func (r *twoWay) gain(v int32) int64 {
	return r.sign * (r.vertices[v].bonus - r.vertices[v].degree)
}

func (r *twoWay) adjust(v int32, delta int64) {
	x := &r.vertices[v]
	if !x.visited {
		r.visit(v)
	}
	x.bonus += delta
	if r.queueing && !x.locked {
		r.queue.Put(v, r.side[v], r.sign*(x.bonus-x.degree))
	}
}

// move puts v on the other side. Only a net that enters or leaves the cut has
// its pins visited, so a net of any size costs O(1) while it stays cut.
func (r *twoWay) move(v int32) {
	g := r.graph
	x := &r.vertices[v]
	from := r.side[v] & 1
	to := from ^ 1
	r.side[v] = to
	r.shift(r.load, v, from)
	r.cut -= x.bonus - x.degree
	x.bonus = 2*x.degree - x.bonus
	for _, e := range g.NetsOf(v) {
		n := &r.nets[e]
		w := g.NetWeight[e]
		switch n.count[from] {
		case 0:
			pins := g.PinsOf(e)
			if len(pins) == 2 {
				w *= 2
			}
			r.largeCut = r.largeCut || len(pins) > largeNetPins
			n.count[from], n.count[to], n.xor[to] = int32(len(pins)-1), 1, v
			n.xor[from] = r.adjustOthers(pins, v, w)
		case 1:
			if n.count[to] == 1 {
				r.adjust(n.xor[to], -2*w)
			} else {
				r.adjustOthers(g.PinsOf(e), v, -w)
			}
			*n = cutNet{}
		default:
			if n.count[to] == 1 {
				r.adjust(n.xor[to], -w)
			}
			n.count[from]--
			n.count[to]++
			n.xor[0] ^= v
			n.xor[1] ^= v
			if n.count[from] == 1 {
				r.adjust(n.xor[from], w)
			}
		}
	}
}

// adjustOthers adjusts every pin but v, or of a large net those that have state.
// It returns the xor of all pins but v.
func (r *twoWay) adjustOthers(pins []int32, v int32, delta int64) (xor int32) {
	for _, u := range pins {
		if u != v {
			xor ^= u
			if len(pins) <= largeNetPins || r.vertices[u].visited {
				r.adjust(u, delta)
			}
		}
	}
	return xor
}

// shift applies to a load the departure of v from a side.
func (r *twoWay) shift(load []int64, v int32, from uint8) {
	csr.Add(load, r.graph.WeightOf(v), 2*int64(from)-1)
}
