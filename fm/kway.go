// FM on more than two blocks, in many small searches. Each grows from a few
// vertices on the cut, and is rolled back by itself (Sanders and Schulz, ESA 2011).
// It ends when its gains, seen as a random walk, are unlikely to lead back to its
// best state (Osipov and Sanders, ESA 2010).
//
// It departs from them in that a key in the queue is only an upper bound: a move
// requeues the vertices whose gain rises, and a loss shows when a vertex reaches the top.

package fm

import (
	"context"
	"math/rand/v2"

	"github.com/netpart/netpart/fm/internal/bucket"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/internal/par"
)

const (
	searchSeeds = 8 // the vertices from which a search starts

	// A search ends after at least leastLosses moves without a gain, and at most mostLosses.
	leastLosses = 6
	mostLosses  = 60
	// stopFactor is Osipov and Sanders' α: a higher one lets a search go on for longer.
	stopFactor = 4

	// distantBlocks is the number of further blocks that a vertex tries under
	// Maximize, where it gains by going where it has no neighbours.
	distantBlocks = 4
)

// kWay is the search over a partition and its gains.
type kWay struct {
	kWayGains
	queue   bucket.Queue
	pass    int32   // counts from 1
	reached []int32 // by this search
	moves   []move  // of this search
	distant []int32
}

// searchState is what the searches know of a vertex.
type searchState struct {
	reached, locked bool  // in this search
	key             int64 // in the queue
	seededIn        int32 // the last pass that had it as a seed,
	movedIn         int32 // and the last in which a search moved it
}

type move struct{ vertex, from int32 }

// refine improves blocks in place, and never makes them worse.
func (r *kWay) refine(ctx context.Context, p *multiway.Problem, blocks []int32, passes int, rng *rand.Rand) Result {
	r.attach(p, blocks, par.Lent(ctx))
	r.rebalance(ctx)
	r.queue.Grow(len(blocks))
	nets := r.Listed
	if p.Maximize {
		nets = csr.Count(p.Graph.NumNets())
	}
	for r.pass = 1; int(r.pass) <= passes && ctx.Err() == nil; r.pass++ {
		before := r.Cost
		seeds := r.seeds(nets)
		rng.Shuffle(len(seeds), func(i, j int) { seeds[i], seeds[j] = seeds[j], seeds[i] })
		nets = r.searchFromEach(ctx, seeds)
		if r.Cost == before {
			break
		}
	}
	return Result{Excess: r.TotalExcess(r.Load), Cut: r.Sign() * r.Cost}
}

// seeds returns the pins of those nets that a move could improve.
func (r *kWay) seeds(nets []int32) (seeds []int32) {
	for _, e := range nets {
		promising := r.Maximize || r.IsCut(e)
		if !promising || r.Graph.Size(e) > spreadingPins {
			continue
		}
		for _, v := range r.Graph.PinsOf(e) {
			if x := r.vertex(v); x.seededIn != r.pass {
				x.seededIn = r.pass
				seeds = append(seeds, v)
			}
		}
	}
	return seeds
}

// searchFromEach searches from every seed that this pass has not moved yet. It
// returns the nets of the moves that it kept.
func (r *kWay) searchFromEach(ctx context.Context, seeds []int32) (nets []int32) {
	for len(seeds) > 0 && ctx.Err() == nil {
		for ; len(r.reached) < searchSeeds && len(seeds) > 0; seeds = seeds[1:] {
			if r.vertex(seeds[0]).movedIn != r.pass {
				r.enqueue(seeds[0])
			}
		}
		for _, m := range r.search() {
			nets = append(nets, r.Graph.NetsOf(m.vertex)...)
		}
	}
	return nets
}

// search makes the best moves around the queued vertices, and keeps those up to
// the best state that it saw.
func (r *kWay) search() []move {
	best := r.Cost
	kept := 0
	var losses walk
	r.moves = r.moves[:0]
	for !losses.isHopeless() {
		v, to := r.next()
		if v < 0 {
			break
		}
		before := r.Cost
		r.moves = append(r.moves, move{v, r.Blocks[v]})
		r.move(v, to)
		for _, u := range r.improved {
			r.enqueue(u)
		}
		losses.add(r.Cost - before)
		// Moves that cost nothing let the cut drift, but must not go on for ever.
		drifts := r.Cost == best && losses.steps == 1 && len(r.moves) < mostLosses
		if r.Cost < best || drifts {
			best = r.Cost
			kept = len(r.moves)
			losses = walk{}
		}
	}
	for i := len(r.moves) - 1; i >= kept; i-- {
		r.move(r.moves[i].vertex, r.moves[i].from)
	}
	for _, v := range r.reached {
		r.queue.Remove(v)
		x := r.vertex(v)
		x.reached = false
		x.locked = false
	}
	r.reached = r.reached[:0]
	return r.moves[:kept]
}

// next locks and returns the best vertex with the block to go to, or -1.
func (r *kWay) next() (v, to int32) {
	for v = r.queue.Top(0); v >= 0; v = r.queue.Top(0) {
		x := r.vertex(v)
		promised := x.key
		to = r.enqueue(v)
		if to >= 0 && x.key >= promised {
			r.queue.Remove(v)
			x.locked = true
			x.movedIn = r.pass
			break
		}
	}
	return v, to
}

// enqueue files v under its true gain. It returns the block to go to, or -1 if
// there is none and v has left the queue.
func (r *kWay) enqueue(v int32) int32 {
	x := r.vertex(v)
	if x.locked || r.IsFixed(v) {
		return -1
	}
	if !x.reached {
		x.reached = true
		r.reached = append(r.reached, v)
	}
	r.distant = r.distant[:0]
	for i := 0; r.Maximize && i < min(distantBlocks, r.K()); i++ {
		r.distant = append(r.distant, int32((int(v)+len(r.moves)+i)%r.K()))
	}
	to, gain := r.bestMove(v, r.distant, r.KeepsLimits)
	if to < 0 {
		r.queue.Remove(v)
		return -1
	}
	x.key = gain
	r.queue.Put(v, 0, gain)
	return to
}

// walk sums up the losses of the moves since the best state.
type walk struct {
	steps        int
	sum, squares float64
}

func (w *walk) add(loss int64) {
	w.steps++
	w.sum += float64(loss)
	w.squares += float64(float64(loss) * float64(loss))
}

// isHopeless reports whether steps·mean² exceeds stopFactor times the variance.
func (w *walk) isHopeless() bool {
	if w.steps < leastLosses || w.steps >= mostLosses {
		return w.steps >= mostLosses
	}
	steps := float64(w.steps)
	mean := w.sum / steps
	variance := w.squares/steps - float64(mean*mean)
	return w.sum*mean > stopFactor*variance
}
