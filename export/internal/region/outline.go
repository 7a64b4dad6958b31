package region

import (
	"cmp"
	"slices"
	"sort"
)

// Outline returns disjoint rectangles that cover the part of r which has rows
// and no hole. They end on rows and sites. None has another at its side, so a
// cell of one row that lies within them lies within one of them.
func (c *Core) Outline(r Rect, holes []Rect) []Rect {
	var cuts []Rect
	for _, hole := range slices.Concat(holes, c.gaps) {
		if part := hole.intersect(r); part.Area() > 0 {
			cuts = append(cuts, c.widened(part))
		}
	}
	return stacked(r.Without(cuts))
}

// widened moves each side of a rectangle of the core outwards to a line.
func (c *Core) widened(r Rect) Rect {
	for axis, l := range c.grid {
		r.Min[axis] = l.at(sort.Search(l.steps, func(i int) bool { return l.at(i+1) > r.Min[axis] }))
		r.Max[axis] = l.at(l.from(r.Max[axis]))
	}
	return r
}

// stacked joins the disjoint rectangles that share a whole top or bottom side.
// The result rises.
func stacked(rects []Rect) (joined []Rect) {
	slices.SortFunc(rects, func(a, b Rect) int {
		return cmp.Or(cmp.Compare(a.Min[Y], b.Min[Y]), cmp.Compare(a.Min[X], b.Min[X]))
	})
	type side struct{ left, right, y float64 }
	below := map[side]int{}
	for _, r := range rects {
		i, found := below[side{r.Min[X], r.Max[X], r.Min[Y]}]
		if !found {
			i = len(joined)
			joined = append(joined, r)
		}
		joined[i].Max[Y] = r.Max[Y]
		below[side{r.Min[X], r.Max[X], r.Max[Y]}] = i
	}
	return joined
}
