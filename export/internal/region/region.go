// Package region gives each block of a partition a rectangle of the core.
//
// The rectangles form a slicing floorplan with the shape of the bisection tree.
// A local search first picks the direction and the order of each slice, on
// approximate geometry. The slices are then moved to the rows and sites that divide
// the free area most nearly as the weights divide.
package region

import (
	"fmt"

	"github.com/netpart/netpart/partition"
)

// Problem describes the blocks to lay out.
type Problem struct {
	Tree    *partition.Tree
	Weights []float64 // by block
	Links   []Link
	Anchors []Anchor
	Macros  []Anchor // points that a block's region should cover
	// Room is a free area that is ample for all blocks; 0 means the whole core.
	Room float64
}

// Link draws two blocks towards each other.
type Link struct {
	A, B   int
	Weight float64
}

// Anchor draws a block towards a point.
type Anchor struct {
	Block  int
	At     Point
	Weight float64
}

// Region is the part of the core that a block gets.
type Region struct {
	Rect
	Free float64 // the area that cells can use
}

// Lay returns the region of each block. The regions tile the core, or a part
// with the problem's room if that shortens the wires. None is empty. It fails
// only if Check does.
func Lay(core *Core, p Problem) ([]Region, error) {
	root := newSlice(p.Tree, p.Weights)
	a := newArranger(core, p)
	cost := a.arrange(root, core.Bounds())
	if 0 < p.Room && p.Room < core.Free() {
		part := core.around(median(p.Anchors, core.Bounds().Centre()), p.Room)
		gathered := newSlice(p.Tree, p.Weights)
		if a.arrange(gathered, part.Bounds()) < cost && gathered.fits(part) {
			core = part
			root = gathered
		}
	}
	if !root.fits(core) {
		// On a coarse grid, the directions that suit equal blocks may still do.
		if err := root.spreadEvenly(core); err != nil {
			return nil, err
		}
	}
	regions := make([]Region, p.Tree.Count)
	core.carve(root, core.whole(), core.free, regions)
	return regions, nil
}

// Check reports whether the core has enough rows and sites for k regions, when
// the blocks are halved by number.
func Check(core *Core, k int) error {
	return newSlice(halves(0, k), make([]float64, k)).spreadEvenly(core)
}

func halves(first, count int) *partition.Tree {
	t := &partition.Tree{First: first, Count: count}
	if count > 1 {
		half := (count + 1) / 2
		t.Left = halves(first, half)
		t.Right = halves(first+half, count-half)
	}
	return t
}

// slice is a node of the bisection tree, with the way that it is cut.
type slice struct {
	first, count int // its blocks
	weight       float64
	parts        [2]*slice // nil for one block; the first lies left or below
	axis         int       // the coordinate that the cut divides
	turned       bool      // the cut divides the shorter side, if that is nearly as long
	ideal        Rect
	need         [2]int // the least sites and rows that give each block one
}

func newSlice(t *partition.Tree, weights []float64) *slice {
	s := &slice{first: t.First, count: t.Count}
	if t.Count == 1 {
		s.weight = weights[t.First]
		return s
	}
	s.parts = [2]*slice{newSlice(t.Left, weights), newSlice(t.Right, weights)}
	s.weight = s.parts[0].weight + s.parts[1].weight
	return s
}

func (s *slice) isLeaf() bool { return s.count == 1 }

// share returns the fraction of the area that the first part deserves.
func (s *slice) share() float64 {
	if s.weight == 0 {
		return float64(s.parts[0].count) / float64(s.count)
	}
	return s.parts[0].weight / s.weight
}

// walk visits s and all below it, parents first.
func (s *slice) walk(visit func(*slice)) {
	visit(s)
	if !s.isLeaf() {
		s.parts[0].walk(visit)
		s.parts[1].walk(visit)
	}
}

// fits sets need throughout, and reports whether the core offers that much.
func (s *slice) fits(core *Core) bool {
	s.need = [2]int{1, 1}
	if !s.isLeaf() {
		a, b := s.parts[0], s.parts[1]
		if !a.fits(core) || !b.fits(core) {
			return false
		}
		s.need[s.axis] = a.need[s.axis] + b.need[s.axis]
		s.need[1-s.axis] = max(a.need[1-s.axis], b.need[1-s.axis])
	}
	return s.need[X] <= core.grid[X].steps && s.need[Y] <= core.grid[Y].steps
}

// spreadEvenly directs the cuts so as to need the fewest sites and rows.
func (s *slice) spreadEvenly(core *Core) error {
	columns, rows := core.grid[X].steps, core.grid[Y].steps
	s.direct(Point{float64(columns), float64(rows)})
	if !s.fits(core) {
		return fmt.Errorf("a core of %d by %d sites is too small for %d regions", columns, rows, s.count)
	}
	return nil
}

func (s *slice) direct(size Point) {
	if s.isLeaf() {
		return
	}
	s.axis = longer(size)
	for _, part := range s.parts {
		portion := size
		portion[s.axis] *= float64(part.count) / float64(s.count)
		part.direct(portion)
	}
}
