package timed

import (
	"math"
	"slices"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/sta"
)

// penalties makes each crossing wire pay for the lateness of its longest path, in
// units of the cut. As in negotiated routing (McMurchie and Ebeling, FPGA 1995), what
// has long been late pays more, which drives the search out of local minima.
type penalties struct {
	timer    sta.Incremental
	target   float64   // the period beyond which a path is late
	lateUnit float64   // the factor on all penalties
	blame    []float64 // by wire: what its factor has on top of that
	paid     []float64 // by wire
	flow     []float64 // by event

	eventStart []int32 // vertex v has events[eventStart[v]:eventStart[v+1]], in their order
	events     []int32
	eventBlock []int32
	moved      []int32 // the events of several vertices

	entries []entry
	noted   []int32   // the wires whose penalty may have changed
	isNoted []bool    // by wire
	longest []float64 // by noted wire: its longest path, if it crosses
}

// entry is an arc into the events that an estimate moves.
type entry struct {
	wire, event       int32
	crossing, arrival float64
}

// moving is the block of those events, meanwhile.
const moving = -1

// leastPenalty is the severity of a path that is only just late.
const leastPenalty = 0.1

// Each pass adds a share of its penalties to the blame, and lets the old blame fade.
const (
	blameStep = 0.5
	blameKept = 0.9
)

// severity grows faster than a path's lateness, so that no path gains at the
// expense of a later one.
func (p *penalties) severity(length float64) float64 {
	if length <= p.target {
		return 0
	}
	crossings := (length - p.target) / p.timer.Delay
	return leastPenalty + float64(crossings*(1+2*crossings))
}

// charge sets what a wire pays for a path of a length, and returns the rise.
func (p *penalties) charge(wire int32, length float64) float64 {
	penalty := float64((p.lateUnit + p.blame[wire]) * p.severity(length))
	rise := penalty - p.paid[wire]
	p.timer.Set(&p.paid[wire], penalty)
	return rise
}

// crossingPath returns the longest path through a wire if that crosses, and else 0.
func (p *penalties) crossingPath(wire int32) float64 {
	if p.timer.WireDelay[wire] == 0 {
		return 0
	}
	return p.timer.Through(wire)
}

// setPenalties shares a sum among the late wires, and adds to their blame.
func (p *penalties) setPenalties(sum float64) {
	total := leastPenalty
	for w := range int32(len(p.paid)) {
		total += p.severity(p.crossingPath(w))
		p.blame[w] *= blameKept
	}
	p.lateUnit = sum / total
	p.addBlame(blameStep * sum)
	for w := range int32(len(p.paid)) {
		p.charge(w, p.crossingPath(w))
	}
	p.timer.Commit()
}

// addBlame makes a crossing on all late paths cost about a sum more. The blame flows
// back from the late ends, over crossing wires and others alike. So a crossing cannot
// escape it by sliding along its paths, and pays no more where they fan out.
func (p *penalties) addBlame(sum float64) {
	t := &p.timer
	p.flow = csr.Zeroed(p.flow, len(t.Vertex))
	total := 0.0
	for _, n := range t.Ends() {
		p.flow[n] = blameFor(t.Arrival[n] + t.Setup[n] - p.target)
		total += p.flow[n]
	}
	if total == 0 {
		return
	}
	scale := sum / total / max(leastPenalty, p.severity(t.Period()))
	for n := t.NumEvents() - 1; n >= 0; n-- {
		if p.flow[n] == 0 {
			continue
		}
		due := p.target - t.Remaining[n]
		lateness := func(a sta.Arc) float64 { return blameFor(t.Arrival[a.From] + t.DelayOf(a) - due) }
		all := blameFor(t.Launch[n] - due)
		for _, a := range t.ArcsInto(n) {
			all += lateness(a)
		}
		for _, a := range t.ArcsInto(n) {
			if late := lateness(a); late > 0 {
				part := p.flow[n] * late / all
				p.flow[a.From] += part
				p.blame[a.Wire] += float64(scale * part)
			}
		}
	}
}

// blameFor is the part of the blame that a late path draws.
func blameFor(lateness float64) float64 { return math.Sqrt(max(0, lateness)) }

// groupEvents lists the events by the vertices of a level.
func (p *penalties) groupEvents(owner, blocks []int32) {
	vertexOf := p.timer.Vertex
	p.eventStart = csr.Zeroed(p.eventStart, len(blocks)+2)
	for _, v := range vertexOf {
		p.eventStart[owner[v]+2]++
	}
	for v := range blocks {
		p.eventStart[v+2] += p.eventStart[v+1]
	}
	p.events = csr.Sized(p.events, len(vertexOf))
	p.eventBlock = csr.Sized(p.eventBlock, len(vertexOf))
	next := p.eventStart[1:]
	for n, v := range vertexOf {
		p.events[next[owner[v]]] = int32(n)
		next[owner[v]]++
		p.eventBlock[n] = blocks[owner[v]]
	}
}

func (p *penalties) eventsOf(v int32) []int32 { return p.events[p.eventStart[v]:p.eventStart[v+1]] }

func (p *penalties) place(events []int32, block int32) {
	for _, n := range events {
		p.eventBlock[n] = block
	}
}

func (p *penalties) note(wire int32) {
	if !p.isNoted[wire] {
		p.isNoted[wire] = true
		p.longest[wire] = 0
		p.noted = append(p.noted, wire)
	}
}

// noteArc notes the wire of an arc if that crosses or has paid, with a path through the arc.
func (p *penalties) noteArc(wire int32, crossing, length float64) {
	switch {
	case crossing > 0 && length > p.target:
		p.note(wire)
		p.longest[wire] = max(p.longest[wire], length)
	case p.paid[wire] > 0:
		p.note(wire)
	}
}

// crossing returns what an arc of an event takes more from one block to another.
func (p *penalties) crossing(event, from, to int32) float64 {
	if from == to {
		return 0
	}
	return float64(float64(p.timer.Scale[event]) * p.timer.Between(from, to))
}

// eventsOfAll returns the events of some moves, in their order.
func (p *penalties) eventsOfAll(moves []move) []int32 {
	p.moved = p.moved[:0]
	for _, m := range moves {
		p.moved = append(p.moved, p.eventsOf(m.vertex)...)
	}
	slices.Sort(p.moved)
	return p.moved
}

// estimate moves some events, retimes only those, and returns the rise in the
// penalties of their own wires, which it leaves in noted. A chain of such moves
// sees a crossing slide along a path at no cost.
func (p *penalties) estimate(events []int32, block int32) (rise float64) {
	t := &p.timer
	p.noted = p.noted[:0]
	p.place(events, moving)
	p.entries = p.entries[:0]
	for _, n := range events {
		latest := t.Launch[n]
		for _, a := range t.ArcsInto(n) {
			at := t.Arrival[a.From] + a.Delay
			if from := p.eventBlock[a.From]; from != moving && a.Wire != 0 {
				crossing := p.crossing(n, from, block)
				at += crossing
				p.entries = append(p.entries, entry{a.Wire, n, crossing, at})
			}
			if at > latest {
				latest = at
			}
		}
		t.Set(&t.Arrival[n], latest)
	}
	for _, n := range slices.Backward(events) {
		longest := t.Setup[n]
		for _, a := range t.ArcsFrom(n) {
			rest := t.Remaining[a.To] + a.Delay
			if to := p.eventBlock[a.To]; to != moving && a.Wire != 0 {
				crossing := p.crossing(n, block, to)
				rest += crossing
				p.noteArc(a.Wire, crossing, t.Arrival[n]+rest)
			}
			if rest > longest {
				longest = rest
			}
		}
		t.Set(&t.Remaining[n], longest)
		t.Work += len(t.ArcsInto(n)) + len(t.ArcsFrom(n))
	}
	for _, e := range p.entries {
		p.noteArc(e.wire, e.crossing, e.arrival+t.Remaining[e.event])
	}
	p.place(events, block)
	for _, w := range p.noted {
		p.isNoted[w] = false
		rise += p.charge(w, p.longest[w])
	}
	return rise
}

// settle retimes all that some moves reach, from times that were right before them.
// It returns the true rise in the penalties.
func (p *penalties) settle(moves []move) (rise float64) {
	t := &p.timer
	p.noted = p.noted[:0]
	setWire := func(wire, from, to int32) {
		if crossing := p.crossing(to, p.eventBlock[from], p.eventBlock[to]); wire != 0 && crossing != t.WireDelay[wire] {
			t.SetWireDelay(wire, crossing)
			p.note(wire)
		}
	}
	for _, m := range moves {
		for _, n := range p.eventsOf(m.vertex) {
			for _, a := range t.ArcsInto(n) {
				setWire(a.Wire, a.From, n)
			}
			for _, a := range t.ArcsFrom(n) {
				setWire(a.Wire, n, a.To)
			}
		}
	}
	t.Update(p.note)
	for _, w := range p.noted {
		p.isNoted[w] = false
		rise += p.charge(w, p.crossingPath(w))
	}
	return rise
}
