package timed

import (
	"github.com/netpart/netpart/internal/sta"
)

// largestCone is the most events in a cone.
const largestCone = 1000

// cone is what the late paths through a crossing wire pass in the block on one side
// of it. To take a crossing off those paths, all of it must move. A search that
// moves a vertex at a time seldom gets there, as each half of it is worse than none.
type cone struct {
	events []int32
	// beyond is the block on its far side, for the latest path that has one; else -1.
	beyond int32

	way     []float64 // by event: the longest way to it across the wire, or sta.Never
	waiting offers    // the events to visit, the nearest to the wire first
}

// findCone follows the late paths from the latest arc of a wire, with them or against
// them. It reports whether the cone is small enough.
func (p *penalties) findCone(c *cone, wire int32, backward bool) bool {
	t := &p.timer
	arc := t.LatestOn(wire)
	root, behind, ahead, direction := arc.To, t.Arrival[arc.From], t.Remaining, 1.0
	if backward {
		root, behind, ahead, direction = arc.From, t.Remaining[arc.To], t.Arrival, -1.0
	}
	c.events = c.events[:0]
	c.waiting = c.waiting[:0]
	c.beyond = -1
	latest := p.target
	reach := func(from, n, wire int32, way float64) {
		switch length := way + ahead[n]; {
		case length <= p.target || wire == 0 && t.Vertex[n] != t.Vertex[from]: // on time, or a port
		case p.eventBlock[n] != p.eventBlock[root]:
			if length > latest {
				latest = length
				c.beyond = p.eventBlock[n]
			}
		case c.way[n] == sta.Never:
			c.way[n] = way
			c.events = append(c.events, n)
			c.waiting.push(offer{loss: direction * float64(n), vertex: n})
		default:
			c.way[n] = max(c.way[n], way)
		}
	}
	reach(root, root, wire, behind+t.DelayOf(arc.Arc))
	for len(c.waiting) > 0 && len(c.events) <= largestCone {
		n := c.waiting.pop().vertex
		if backward {
			for _, a := range t.ArcsInto(n) {
				reach(n, a.From, a.Wire, c.way[n]+t.DelayOf(a))
			}
		} else {
			for _, a := range t.ArcsFrom(n) {
				reach(n, a.To, a.Wire, c.way[n]+t.DelayOf(a.Arc))
			}
		}
	}
	for _, n := range c.events {
		c.way[n] = sta.Never
	}
	t.Work += 3 * len(c.events)
	return len(c.events) <= largestCone
}
