package timed

import (
	"context"
	"math/rand/v2"
)

// A pass ends once it has visited so many arcs for each arc of the graph.
const (
	coarseConeWork = 0.7
	shorteningWork = 2
	lighteningWork = 5
	// leastArcs is added to the size of the graph, so that a small one is searched well.
	leastArcs = 20_000
)

func (r *refiner) beginPass(workPerArc float64) {
	r.passes++
	r.timer.Work = 0
	r.budget = int(workPerArc * float64(leastArcs+len(r.timer.Arcs)))
}

func (r *refiner) isSpent() bool { return r.timer.Work > r.budget }

// moveCones searches from the cones on both sides of each late wire. A cone goes across
// the wire, or to the block on its far side.
func (r *refiner) moveCones(ctx context.Context, work float64, rng *rand.Rand) {
	var late []int32
	for w, paid := range r.paid {
		if paid > 0 {
			late = append(late, int32(w))
		}
	}
	shuffle(late, rng)
	r.beginPass(work)
	for _, wire := range late {
		for side, s := range r.seeds(wire) {
			if r.isSpent() || ctx.Err() != nil {
				return
			}
			if r.paid[wire] == 0 || r.triedIn[s.vertex] == r.passes || !r.findCone(&r.cone, wire, side == 0) {
				continue
			}
			to := s.to
			if r.cone.beyond >= 0 && rng.IntN(2) == 0 {
				to = r.cone.beyond
			}
			r.searchFromCone(to)
		}
	}
}

// seed is a vertex with a block to try it in.
type seed struct{ vertex, to int32 }

// seeds returns the driver of a crossing wire with the block of the sink, and the reverse.
func (r *refiner) seeds(wire int32) [2]seed {
	driver, sink := r.ends(wire)
	return [2]seed{{driver, r.blocks[sink]}, {sink, r.blocks[driver]}}
}

// moveEnds searches from the ends of the wires that are late, or of all that cross.
func (r *refiner) moveEnds(ctx context.Context, fromAll bool, work float64, rng *rand.Rand) {
	var seeds []seed
	isListed := map[seed]bool{}
	for w, delay := range r.timer.WireDelay {
		if delay == 0 {
			continue
		}
		for _, s := range r.seeds(int32(w)) {
			if (fromAll || r.paid[w] > 0) && !isListed[s] {
				isListed[s] = true
				seeds = append(seeds, s)
			}
		}
	}
	shuffle(seeds, rng)
	r.beginPass(work)
	for _, s := range seeds {
		if r.isSpent() || ctx.Err() != nil {
			return
		}
		if r.triedIn[s.vertex] != r.passes {
			r.searchFrom(s.vertex, s.to)
		}
	}
}

func shuffle[T any](list []T, rng *rand.Rand) {
	rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

// ends returns the vertices of a wire on this level.
func (r *refiner) ends(wire int32) (from, to int32) {
	w := r.timer.Wires[wire]
	return r.owner[w.From], r.owner[w.To]
}
