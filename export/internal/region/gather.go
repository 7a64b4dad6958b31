package region

import (
	"cmp"
	"slices"
)

// around returns the smallest square part of the core that has some free area. It
// is as near to a point as the bounds allow, and oblong if they are too narrow.
func (c *Core) around(centre Point, free float64) *Core {
	const halvings = 20
	bounds := c.Bounds()
	square := func(side float64) (r Rect) {
		for axis, size := range bounds.Size() {
			length := min(side, size)
			r.Min[axis] = min(max(centre[axis]-length/2, bounds.Min[axis]), bounds.Max[axis]-length)
			r.Max[axis] = r.Min[axis] + length
		}
		return r
	}
	tooShort := 0.0
	enough := bounds.Size()[longer(bounds.Size())]
	for range halvings {
		side := (tooShort + enough) / 2
		if areaWithin(c.free, square(side)) < free {
			tooShort = side
		} else {
			enough = side
		}
	}
	outline := c.widened(square(enough))
	part := &Core{free: clip(c.free, outline)}
	for axis, l := range c.grid {
		first := l.from(outline.Min[axis])
		part.grid[axis] = lines{l.from(outline.Max[axis]) - first, func(i int) float64 { return l.at(first + i) }}
	}
	return part
}

// median returns a point with the least weighted distance to the anchors, or
// without any, a given point.
func median(anchors []Anchor, otherwise Point) Point {
	anchors = slices.Clone(anchors)
	total := 0.0
	for _, a := range anchors {
		total += a.Weight
	}
	p := otherwise
	for axis := range p {
		slices.SortStableFunc(anchors, func(a, b Anchor) int { return cmp.Compare(a.At[axis], b.At[axis]) })
		below := 0.0
		for i := 0; i < len(anchors) && below < total/2; i++ {
			below += anchors[i].Weight
			p[axis] = anchors[i].At[axis]
		}
	}
	return p
}
