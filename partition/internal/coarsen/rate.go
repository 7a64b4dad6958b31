package coarsen

import (
	"math"

	"github.com/netpart/netpart/internal/csr"
)

const (
	// ratedPins caps the pins of a net that one vertex looks at. A larger net
	// says little about any pair, and all of them would cost its size squared.
	ratedPins = 8
	// A net that binds a vertex this many times less than its strongest net is
	// not rated. On the dense coarse levels that is most of them. Guided strengths
	// differ more.
	negligible       = 5
	negligibleGuided = 12
	// cachedVertices is about the size up to which a level stays in the processor's caches.
	cachedVertices = 200e3
)

// rater finds the cluster that a vertex would best join.
type rater struct {
	rating []float32 // by leader; zero between vertices
	rated  []int32

	ahead    []int32 // of prefetch
	checksum int32   // keeps the compiler from dropping its loads
}

// prefetch reads what the ratings of some vertices will need. A rating follows
// references from net to pin to cluster, and waits for each in turn. Here each step
// is taken for all vertices before the next, so that the processor waits for many at
// once. That takes a quarter off the time of bisecting leon3mp.
func (r *rater) prefetch(c *Coarsener, g *csr.Graph, vertices []int32) {
	ahead := r.ahead[:0]
	for _, v := range vertices {
		if !c.merged[v] {
			ahead = append(ahead, g.NetsOf(v)...)
		}
	}
	var sum int32
	for i, e := range ahead {
		sum += int32(math.Float32bits(c.strength[e]))
		ahead[i] = g.NetStart[e]
	}
	for _, first := range ahead {
		for _, u := range [2]int32(g.Pins[first:]) {
			sum += c.members[u].leader + int32(math.Float32bits(r.rating[u]))
		}
	}
	r.ahead = ahead
	r.checksum = sum
}

// favourite returns the leader of that cluster, or -1.
func (r *rater) favourite(c *Coarsener, g *csr.Graph, v int32) int32 {
	rated := r.rate(c, g, v)
	own := c.members[v]
	best := int32(-1)
	var bestScore float32
	r.rating[v] = 0
	for _, leader := range rated {
		cluster := &c.members[leader]
		score := r.rating[leader] * cluster.appeal
		r.rating[leader] = 0
		if score <= bestScore || own.size+cluster.size > c.limit || cluster.class != own.class {
			continue
		}
		if c.meanLength > 0 {
			score *= c.nearness(v, leader)
		}
		if score > bestScore {
			best, bestScore = leader, score
		}
	}
	return best
}

// rate adds the strength of each net of v to the clusters of its pins, and
// returns their leaders.
func (r *rater) rate(c *Coarsener, g *csr.Graph, v int32) []int32 {
	nets := g.NetsOf(v)
	var strongest uint32 // the bits of positive floats order like their values
	for _, e := range nets {
		strongest = max(strongest, math.Float32bits(c.strength[e]))
	}
	weakest := math.Float32frombits(strongest) / c.negligible

	r.rated = csr.Sized(r.rated, ratedPins*len(nets))
	rating, rated := r.rating, r.rated
	count := 0
	for _, e := range nets {
		strength := c.strength[e]
		if strength <= weakest {
			continue
		}
		pins := g.PinsOf(e)
		if len(pins) > ratedPins {
			first := mix(uint64(v)) >> 32 * uint64(len(pins)-ratedPins+1) >> 32
			pins = pins[first:][:ratedPins]
		}
		for _, u := range pins {
			leader := c.members[u].leader
			old := rating[leader]
			rated[count] = leader
			count += int((math.Float32bits(old) - 1) >> 31) // 1 if old is 0
			rating[leader] = old + strength
		}
	}
	return rated[:count]
}
