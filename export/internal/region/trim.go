package region

import "sort"

// Margin says how much of a region to leave outside its fence.
type Margin struct {
	Share     float64 // of the free area
	Thickness float64 // a thinner strip would hold no cell

	// What must remain, even if the share is then not met.
	KeepFree, KeepHeight float64
}

// Trim takes strips of whole rows off the top and the bottom of a region.
func (c *Core) Trim(r Region, m Margin) Region {
	free := clip(c.free, r.Rect)
	levels := c.grid[Y]
	bottom := levels.from(r.Min[Y])
	top := levels.from(r.Max[Y])
	whole := r.Free

	r = m.trim(r, whole*(1-m.Share/2), top-bottom, func(rows int) Region {
		rest, _ := r.split(Y, levels.at(top-rows))
		return Region{rest, areaWithin(free, rest)}
	})
	return m.trim(r, whole*(1-m.Share), levels.from(r.Max[Y])-bottom, func(rows int) Region {
		_, rest := r.split(Y, levels.at(bottom+rows))
		return Region{rest, areaWithin(free, rest)}
	})
}

// trim takes the fewest of a region's rows that bring its free area down to a
// target, or else as many as it can spare.
func (m Margin) trim(r Region, target float64, rows int, without func(rows int) Region) Region {
	if r.Free <= target {
		return r
	}
	isThick := func(rest Region) bool { return r.Size()[Y]-rest.Size()[Y] >= m.Thickness }
	enough := sort.Search(rows, func(i int) bool {
		rest := without(i)
		return rest.Free <= target && isThick(rest)
	})
	tooMany := sort.Search(rows, func(i int) bool {
		rest := without(i)
		return rest.Free < m.KeepFree || rest.Size()[Y] < m.KeepHeight
	})
	if rest := without(max(min(enough, tooMany-1), 0)); isThick(rest) && rest.Free < r.Free {
		return rest
	}
	return r
}
