package region

import "math"

const (
	// maxPasses bounds the search, which usually settles in three.
	maxPasses = 10
	// maxTurnAspect is the most oblong slice that may be cut along its length.
	// Beyond it the thin regions cost more wire inside than they save outside.
	maxTurnAspect = 1.3
	// anchorBins is the resolution at which anchors are pooled, so that the
	// cost of a move does not grow with the number of pins.
	anchorBins = 64
	// detour is what a cell costs whose region misses its macro, as a share of
	// the core's half perimeter: its wire must cross a fence to a distant pin.
	detour = 0.25
	// minEvenShare is how much of a core without macros must be free for it to
	// count as evenly free. Taps take less than the rest.
	minEvenShare = 0.9
	// maxTradedBlocks bounds a search whose work grows with the cube of the blocks.
	maxTradedBlocks = 32
	// minGain is the share of the cost that a move must save: more than noise.
	minGain = 1e-9
)

// arranger shortens the weighted Manhattan distances between the centres of
// linked blocks, and from the centres to their anchors. It also seeks to lay
// each region over the macros that its cells are wired to.
type arranger struct {
	bounds  Rect                      // of the whole core
	links   [][]Link                  // by block, which is their A
	anchors []*[2][anchorBins]float64 // by block, nil if it has none: weight by axis and position
	macros  [][]Anchor                // by block
	density *densityMap               // nil if the core counts as evenly free
	rects   []Rect                    // by block
	centres []Point                   // by block: that of its free area
}

func newArranger(core *Core, p Problem) *arranger {
	bounds := core.Bounds()
	k := p.Tree.Count
	a := &arranger{
		bounds:  bounds,
		links:   make([][]Link, k),
		anchors: make([]*[2][anchorBins]float64, k),
		macros:  make([][]Anchor, k),
		rects:   make([]Rect, k),
		centres: make([]Point, k),
	}
	if len(p.Macros) > 0 || core.Free() < minEvenShare*bounds.Area() {
		a.density = newDensityMap(core)
	}
	for _, m := range p.Macros {
		m.At = a.density.nearestFree(m.At)
		a.macros[m.Block] = append(a.macros[m.Block], m)
	}
	for _, l := range p.Links {
		a.links[l.A] = append(a.links[l.A], l)
		a.links[l.B] = append(a.links[l.B], Link{l.B, l.A, l.Weight})
	}
	for _, anchor := range p.Anchors {
		if a.anchors[anchor.Block] == nil {
			a.anchors[anchor.Block] = new([2][anchorBins]float64)
		}
		for axis, size := range bounds.Size() {
			bin := (anchor.At[axis] - bounds.Min[axis]) / size * anchorBins
			a.anchors[anchor.Block][axis][int(min(max(bin, 0), anchorBins-1))] += anchor.Weight
		}
	}
	return a
}

// arrange orders the slices for a part of the core, and returns their cost.
func (a *arranger) arrange(root *slice, part Rect) float64 {
	a.place(root, part)
	repeat(func() bool { return a.improveEach(root, func(s *slice) *slice { return s }) })
	if a.density == nil || root.count > maxTradedBlocks {
		return a.cost(root)
	}
	// The bisections knew nothing of where the macros are, so blocks may trade
	// places across them. Only the root then holds a range of blocks to price.
	repeat(func() bool {
		traded := a.tradeBlocks(root)
		return a.improveEach(root, func(*slice) *slice { return root }) || traded
	})
	return a.cost(root)
}

// repeat makes passes until one brings no improvement.
func repeat(pass func() (improved bool)) {
	for range maxPasses {
		if !pass() {
			return
		}
	}
}

// improveEach rearranges each slice, and prices that within a slice around it.
func (a *arranger) improveEach(root *slice, scope func(*slice) *slice) (improved bool) {
	root.walk(func(s *slice) {
		if !s.isLeaf() && a.try(s.rearrangements(), scope(s)) {
			improved = true
		}
	})
	return improved
}

// tradeBlocks tries each pair of blocks in each other's place.
func (a *arranger) tradeBlocks(root *slice) (improved bool) {
	var leaves []*slice
	var moves []func()
	root.walk(func(s *slice) {
		if !s.isLeaf() {
			return
		}
		for _, other := range leaves {
			moves = append(moves, func() {
				*s, *other = *other, *s
				root.reweigh()
			})
		}
		leaves = append(leaves, s)
	})
	return a.try(moves, root)
}

// rearrangements returns the moves of one slice.
func (s *slice) rearrangements() []func() {
	return []func(){
		s.swap,
		func() { s.mirror(X) },
		func() { s.mirror(Y) },
		s.turn,
		func() { s.turn(); s.swap() },
	}
}

// try keeps the moves within s that pay. Each move must undo itself.
func (a *arranger) try(moves []func(), s *slice) (improved bool) {
	best := a.cost(s)
	for _, move := range moves {
		move()
		a.place(s, s.ideal)
		if cost := a.cost(s); cost < best*(1-minGain) {
			best = cost
			improved = true
			continue
		}
		move()
		a.place(s, s.ideal)
	}
	return improved
}

func (s *slice) swap() { s.parts[0], s.parts[1] = s.parts[1], s.parts[0] }

func (s *slice) reweigh() float64 {
	if !s.isLeaf() {
		s.weight = s.parts[0].reweigh() + s.parts[1].reweigh()
	}
	return s.weight
}

func (s *slice) turn() { s.turned = !s.turned }

func (s *slice) mirror(axis int) {
	s.walk(func(t *slice) {
		if t.axis == axis {
			t.swap()
		}
	})
}

// place divides r among the blocks of s in exact proportion.
func (a *arranger) place(s *slice, r Rect) {
	s.ideal = r
	body := r
	if a.density != nil {
		body = a.density.body(r)
	}
	if s.isLeaf() {
		a.rects[s.first] = r
		a.centres[s.first] = body.Centre()
		return
	}
	size := body.Size()
	// The nudge keeps rounding from deciding the direction in a square.
	s.axis = longer(Point{size[X] * (1 + minGain), size[Y]})
	if s.turned && size[s.axis] <= maxTurnAspect*size[1-s.axis] {
		s.axis = 1 - s.axis
	}
	at := r.Min[s.axis] + s.share()*size[s.axis]
	if a.density != nil {
		at = a.density.cut(r, s.axis, s.share())
	}
	low, high := r.split(s.axis, at)
	a.place(s.parts[0], low)
	a.place(s.parts[1], high)
}

// cost sums the terms that the blocks of s take part in.
func (a *arranger) cost(s *slice) (cost float64) {
	for block := s.first; block < s.first+s.count; block++ {
		for _, l := range a.links[block] {
			if l.B < s.first || l.B > block { // a link within s counts once
				p, q := a.centres[block], a.centres[l.B]
				cost += l.Weight * (math.Abs(p[X]-q[X]) + math.Abs(p[Y]-q[Y]))
			}
		}
		cost += a.anchorCost(block) + a.macroCost(block)
	}
	return cost
}

func (a *arranger) macroCost(block int) float64 {
	missed := 0.0
	for _, m := range a.macros[block] {
		if a.rects[block].Distance(m.At) > 0 {
			missed += m.Weight
		}
	}
	size := a.bounds.Size()
	return missed * detour * (size[X] + size[Y])
}

func (a *arranger) anchorCost(block int) (cost float64) {
	if a.anchors[block] == nil {
		return 0
	}
	centre := a.centres[block]
	for axis, size := range a.bounds.Size() {
		for bin, weight := range a.anchors[block][axis] {
			at := a.bounds.Min[axis] + (float64(bin)+0.5)*size/anchorBins
			cost += weight * math.Abs(centre[axis]-at)
		}
	}
	return cost
}
