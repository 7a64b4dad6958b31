package timed

import (
	"container/heap"
	"slices"
)

const (
	// A search ends after patience moves without a gain, or once it is behind its best
	// by hopelessLoss times a net and a penalty.
	patience     = 15
	hopelessLoss = 5
	// A search spreads along the nets that have at most this many pins yet to move,
	// and at most largestNet in all.
	spreadingPins = 8
	largestNet    = 200
	// negligible is the loss, in nets, that is taken for rounding. Moves that cost
	// nothing are kept, which lets the cut drift.
	negligible = 1e-9
)

// localSearch is the state of an FM search that grows a set of vertices from a seed
// or a cone, and moves them all to one block.
type localSearch struct {
	crowdingPrice float64
	cone          cone

	queue     offers
	offer     []float64 // by vertex: its latest loss in the queue
	steps     int32     // counts the moves of all searches
	offeredIn []int32   // by vertex: the last step
	passes    int32
	budget    int     // of work, for this pass
	triedIn   []int32 // by vertex: the last pass that moved it
	moves     []move
	late      []int32

	loss, rise float64 // of the moves: in the burden, and in the penalties
	best       float64 // the least sum of those two
	kept       int     // the moves that lead to it
}

type move struct {
	vertex, from int32
	loss         float64 // of the search up to here
}

// searchFrom makes the best moves around a vertex.
func (r *refiner) searchFrom(seed, to int32) {
	r.begin()
	r.enqueue(seed, to, false)
	r.explore(to)
	r.finish()
}

// searchFromCone moves the vertices of the cone at once, and goes on from there.
func (r *refiner) searchFromCone(to int32) {
	r.begin()
	for _, n := range r.cone.events {
		v := r.owner[r.timer.Vertex[n]]
		r.triedIn[v] = r.passes
		if r.blocks[v] == to || r.IsFixed(v) {
			continue
		}
		if !r.fits(v, to) {
			r.takeBack(r.moves)
			return
		}
		r.play(v, to)
	}
	if len(r.moves) > 0 {
		r.rise = r.estimate(r.eventsOfAll(r.moves), to)
		r.noteIfBest()
		r.spread(r.moves[len(r.moves)-1].vertex, to)
		r.explore(to)
		r.finish()
	}
}

func (r *refiner) begin() {
	r.moves = r.moves[:0]
	r.queue = r.queue[:0]
	r.steps++
	r.loss = 0
	r.rise = 0
	r.best = negligible * r.search.unit
	r.kept = 0
}

// explore takes the best offers, by their estimates, for as long as that may pay.
func (r *refiner) explore(to int32) {
	given := len(r.moves)
	hopeless := r.loss + r.rise - r.best + float64(hopelessLoss*(r.search.unit+min(r.lateUnit, float64(r.cut)/10)))
	for len(r.queue) > 0 && len(r.moves)-max(r.kept, given) < patience && !r.isSpent() {
		next := r.queue.pop()
		v := next.vertex
		if r.blocks[v] == to || next.loss != r.offer[v] || !r.fits(v, to) {
			continue
		}
		bearable := r.best + hopeless - r.loss - r.rise
		if next.loss > bearable {
			break
		}
		mark := r.timer.Mark()
		rise := r.estimate(r.eventsOf(v), to)
		if loss := next.loss + rise; !next.isTimed && (loss > bearable || len(r.queue) > 0 && loss > r.queue[0].loss) {
			r.undoEstimate(v, mark)
			r.push(offer{loss, v, r.steps, true})
			continue
		}
		r.play(v, to)
		r.rise += rise
		r.triedIn[v] = r.passes
		r.noteIfBest()
		r.spread(v, to)
	}
}

func (r *refiner) play(v, to int32) {
	from := r.blocks[v]
	before := r.burden(from, to)
	r.move(v, to)
	r.loss += r.burden(from, to) - before
	r.moves = append(r.moves, move{v, from, r.loss})
	r.timer.Work += len(r.Graph.NetsOf(v))
}

// burden is the cut, with the price of the crowding in two blocks.
func (r *refiner) burden(a, b int32) float64 {
	return float64(r.cut) + float64(r.crowdingPrice*(r.crowding(a)+r.crowding(b)))
}

func (r *refiner) noteIfBest() {
	if r.loss+r.rise < r.best && r.suitsBoard() {
		r.best = r.loss + r.rise
		r.kept = len(r.moves)
	}
}

// finish keeps the moves up to the best state, if the true times bear them out.
func (r *refiner) finish() {
	r.timer.Undo(0)
	r.takeBack(r.moves[r.kept:])
	moves := r.moves[:r.kept]
	if r.kept > 0 && moves[r.kept-1].loss+r.settle(moves) > negligible*r.search.unit {
		r.timer.Undo(0)
		r.takeBack(moves)
	}
	r.timer.Commit()
}

// spread offers moves to the neighbours of a vertex, and to the ends of the late wires
// of the last estimate.
func (r *refiner) spread(v, to int32) {
	r.steps++
	r.late = append(r.late[:0], r.noted...)
	for _, wire := range r.late {
		if r.paid[wire] > 0 {
			driver, sink := r.ends(wire)
			r.enqueue(driver, to, true)
			r.enqueue(sink, to, true)
		}
	}
	for _, e := range r.Graph.NetsOf(v) {
		pins, _ := r.countsOf(e)
		if size := r.Graph.Size(e); size-pins[to] <= spreadingPins && size <= largestNet {
			for _, u := range r.Graph.PinsOf(e) {
				r.enqueue(u, to, false)
			}
		}
	}
}

// enqueue prices a move. Timing it takes most of the time, so for a vertex that is only
// a neighbour that waits until it comes to the top.
func (r *refiner) enqueue(v, to int32, isTimed bool) {
	if r.blocks[v] == to || r.offeredIn[v] == r.steps || r.IsFixed(v) || !r.fits(v, to) {
		return
	}
	r.offeredIn[v] = r.steps
	loss := float64(r.cutLoss(v, to))
	r.timer.Work += len(r.Graph.NetsOf(v))
	if isTimed {
		mark := r.timer.Mark()
		loss += r.estimate(r.eventsOf(v), to)
		r.undoEstimate(v, mark)
	}
	r.push(offer{loss, v, r.steps, isTimed})
}

func (r *refiner) push(o offer) {
	r.offer[o.vertex] = o.loss
	r.queue.push(o)
}

func (r *refiner) undoEstimate(v int32, mark int) {
	r.timer.Undo(mark)
	r.place(r.eventsOf(v), r.blocks[v])
}

func (r *refiner) takeBack(moves []move) {
	for _, m := range slices.Backward(moves) {
		r.move(m.vertex, m.from)
		r.place(r.eventsOf(m.vertex), m.from)
	}
}

type offer struct {
	loss         float64
	vertex, step int32
	isTimed      bool // the loss holds the penalties, and not only the cut
}

// offers is a heap with the least loss on top, and of equal ones the latest. Its own
// push and pop spare the allocations of those of package heap.
type offers []offer

func (q *offers) Len() int      { return len(*q) }
func (q *offers) Swap(i, j int) { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *offers) Push(any)      {}
func (q *offers) Pop() any      { return nil }

func (q *offers) Less(i, j int) bool {
	a, b := (*q)[i], (*q)[j]
	return a.loss < b.loss || a.loss == b.loss && a.step > b.step
}

func (q *offers) push(o offer) {
	*q = append(*q, o)
	heap.Fix(q, len(*q)-1)
}

func (q *offers) pop() offer {
	heap.Pop(q) // moves the top to the end
	last := len(*q) - 1
	top := (*q)[last]
	*q = (*q)[:last]
	return top
}
