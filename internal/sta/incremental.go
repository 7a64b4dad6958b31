package sta

import (
	"cmp"
	"math/bits"
	"slices"
)

// Links lists the arcs of a graph by their first event and by their wire. It is never changed.
type Links struct {
	outStart, wireStart []int32
	out, byWire         []Link
	ends                []int32
}

// Link is an arc with both of its events.
type Link struct {
	Arc
	To int32
}

// NewLinks indexes the arcs of a graph.
func NewLinks(g *Graph) *Links {
	l := &Links{}
	l.outStart, l.out = groupArcs(g, len(g.Vertex), func(a Arc) int32 { return a.From })
	l.wireStart, l.byWire = groupArcs(g, len(g.Wires), func(a Arc) int32 { return a.Wire })
	for n, setup := range g.Setup {
		if setup != Never {
			l.ends = append(l.ends, int32(n))
		}
	}
	return l
}

func groupArcs(g *Graph, groups int, groupOf func(Arc) int32) (start []int32, links []Link) {
	start = make([]int32, groups+1)
	for _, a := range g.Arcs {
		start[groupOf(a)+1]++
	}
	for i := range groups {
		start[i+1] += start[i]
	}
	next := slices.Clone(start)
	links = make([]Link, len(g.Arcs))
	for n := range g.NumEvents() {
		for _, a := range g.ArcsInto(n) {
			links[next[groupOf(a)]] = Link{a, n}
			next[groupOf(a)]++
		}
	}
	return start, links
}

// ArcsFrom returns the arcs that leave an event.
func (l *Links) ArcsFrom(n int32) []Link { return l.out[l.outStart[n]:l.outStart[n+1]] }

// ArcsOn returns the arcs that share a wire.
func (l *Links) ArcsOn(wire int32) []Link { return l.byWire[l.wireStart[wire]:l.wireStart[wire+1]] }

// Ends returns the events at which paths end.
func (l *Links) Ends() []int32 { return l.ends }

// Incremental is a Timer that follows changes to the delays of wires, in time that
// depends on how far they spread, and can take them back.
type Incremental struct {
	Timer
	*Links
	Work int // counts the arcs that Update has visited

	early, late []uint64 // by bit: the events whose Arrival, and whose Remaining, may be wrong
	journal     []change
}

type change struct {
	at  *float64
	old float64
}

// Reset times a partition anew.
func (t *Incremental) Reset(blocks []int32) {
	t.Forward(blocks)
	t.Backward()
	t.Commit()
	if t.early == nil {
		t.early = make([]uint64, (len(t.Vertex)+63)/64)
		t.late = make([]uint64, len(t.early))
	}
}

// Set changes a number so that Undo can restore it.
func (t *Incremental) Set(at *float64, x float64) {
	if *at != x {
		t.journal = append(t.journal, change{at, *at})
		*at = x
	}
}

// Mark returns the state to which Undo can go back.
func (t *Incremental) Mark() int { return len(t.journal) }

// Undo takes back the changes since a mark. Mark 0 is the last Commit.
func (t *Incremental) Undo(mark int) {
	for _, c := range slices.Backward(t.journal[mark:]) {
		*c.at = c.old
	}
	t.journal = t.journal[:mark]
}

// Commit makes the changes so far final.
func (t *Incremental) Commit() { t.journal = t.journal[:0] }

// SetWireDelay changes what the partition adds to a wire. Update must follow.
func (t *Incremental) SetWireDelay(wire int32, delay float64) {
	if t.WireDelay[wire] == delay {
		return
	}
	t.Set(&t.WireDelay[wire], delay)
	for _, a := range t.ArcsOn(wire) {
		setBit(t.early, a.To)
		setBit(t.late, a.From)
	}
}

func setBit(set []uint64, n int32) { set[n>>6] |= 1 << (n & 63) }

// Update makes Arrival and Remaining right again. It calls changed, perhaps more
// than once, for each crossing wire whose longest path may have changed.
func (t *Incremental) Update(changed func(wire int32)) {
	for word := range t.early {
		for t.early[word] != 0 {
			bit := bits.TrailingZeros64(t.early[word])
			t.early[word] &^= 1 << bit
			t.updateArrival(int32(word<<6+bit), changed)
		}
	}
	for word := len(t.late) - 1; word >= 0; word-- {
		for t.late[word] != 0 {
			bit := bits.Len64(t.late[word]) - 1
			t.late[word] &^= 1 << bit
			t.updateRemaining(int32(word<<6+bit), changed)
		}
	}
}

func (t *Incremental) updateArrival(n int32, changed func(wire int32)) {
	t.Work += len(t.ArcsInto(n))
	latest := t.arrivalAt(n)
	if latest == t.Arrival[n] {
		return
	}
	t.Set(&t.Arrival[n], latest)
	for _, a := range t.ArcsFrom(n) {
		setBit(t.early, a.To)
		if t.WireDelay[a.Wire] > 0 {
			changed(a.Wire)
		}
	}
}

func (t *Incremental) updateRemaining(n int32, changed func(wire int32)) {
	t.Work += len(t.ArcsFrom(n))
	longest := t.Setup[n]
	for _, a := range t.ArcsFrom(n) {
		if rest := t.Remaining[a.To] + t.DelayOf(a.Arc); rest > longest {
			longest = rest
		}
	}
	if longest == t.Remaining[n] {
		return
	}
	t.Set(&t.Remaining[n], longest)
	for _, a := range t.ArcsInto(n) {
		setBit(t.late, a.From)
		if t.WireDelay[a.Wire] > 0 {
			changed(a.Wire)
		}
	}
}

// Through returns the length of the longest path through a wire.
func (t *Incremental) Through(wire int32) (longest float64) {
	for _, a := range t.ArcsOn(wire) {
		if length := t.Arrival[a.From] + t.DelayOf(a.Arc) + t.Remaining[a.To]; length > longest {
			longest = length
		}
	}
	return longest
}

// LatestOn returns the arc of that path.
func (t *Incremental) LatestOn(wire int32) Link {
	length := func(a Link) float64 { return t.Arrival[a.From] + a.Delay + t.Remaining[a.To] }
	return slices.MaxFunc(t.ArcsOn(wire), func(a, b Link) int { return cmp.Compare(length(a), length(b)) })
}

// Period returns the length of the longest path.
func (t *Incremental) Period() (period float64) {
	for _, n := range t.Ends() {
		period = max(period, t.Arrival[n]+t.Setup[n])
	}
	return period
}
