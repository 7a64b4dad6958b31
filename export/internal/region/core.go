package region

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// Core is the area that cells may occupy, with the lines on which a region may
// end.
type Core struct {
	grid [2]lines
	free []patch // disjoint
	gaps []Rect  // what lies within the bounds and in no row
}

// lines are the rising coordinates at(0) to at(steps).
type lines struct {
	steps int
	at    func(int) float64
}

// from returns the first line at or beyond a coordinate, or else the last.
func (l lines) from(x float64) int {
	return sort.Search(l.steps, func(i int) bool { return l.at(i) >= x })
}

// maxSteps keeps the number of lines within an int on every platform.
const maxSteps = math.MaxInt32

// evenly returns lines a step apart. The last may be closer.
func evenly(from, to, step float64) lines {
	const noise = 1e-6 // of a step
	steps := int(min(math.Ceil((to-from)/step-noise), maxSteps))
	return lines{steps, func(i int) float64 {
		if i == steps {
			return to
		}
		return from + float64(i)*step
	}}
}

// maxBoxObstacles bounds the work on a core without rows, which is quadratic.
const maxBoxObstacles = 500

// NewBox returns a core without rows, to be divided at multiples of step. Of
// very many obstacles only the largest count.
func NewBox(box Rect, step float64, obstacles []Rect) *Core {
	obstacles = slices.SortedStableFunc(slices.Values(obstacles), func(a, b Rect) int { return cmp.Compare(b.Area(), a.Area()) })
	return &Core{
		grid: [2]lines{evenly(box.Min[X], box.Max[X], step), evenly(box.Min[Y], box.Max[Y], step)},
		free: openPatches(box.Without(obstacles[:min(len(obstacles), maxBoxObstacles)])),
	}
}

// NewRows returns the core that the rows cover, to be divided between rows and
// between sites. There must be a row. Rows and obstacles may overlap.
func NewRows(rows []Rect, site float64, obstacles []Rect) *Core {
	left, right := rows[0].Min[X], rows[0].Max[X]
	var levels []float64
	for _, row := range rows {
		left = min(left, row.Min[X])
		right = max(right, row.Max[X])
		levels = append(levels, row.Min[Y], row.Max[Y])
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)

	core := &Core{grid: [2]lines{
		evenly(left, right, site),
		{len(levels) - 1, func(i int) float64 { return levels[i] }},
	}}
	blocked := byBand(obstacles, levels)
	var free, gaps []Rect
	for band, open := range byBand(rows, levels) {
		open = merged(open)
		free = appendFree(free, open, merged(blocked[band]))
		gaps = appendFree(gaps, []Rect{{Point{left, levels[band]}, Point{right, levels[band+1]}}}, open)
	}
	core.gaps = stacked(gaps)
	core.free = openPatches(free)
	return core
}

// byBand stretches or cuts the rectangles to each band that they touch. A band
// lies between two neighbouring levels.
func byBand(rects []Rect, levels []float64) [][]Rect {
	bands := make([][]Rect, len(levels)-1)
	for _, r := range rects {
		top := r.Max[Y]
		first := sort.Search(len(bands), func(i int) bool { return levels[i+1] > r.Min[Y] })
		for i := first; i < len(bands) && levels[i] < top; i++ {
			r.Min[Y], r.Max[Y] = levels[i], levels[i+1]
			bands[i] = append(bands[i], r)
		}
	}
	return bands
}

// merged sorts the rectangles of one band and joins those that meet.
func merged(band []Rect) []Rect {
	slices.SortFunc(band, func(a, b Rect) int { return cmp.Compare(a.Min[X], b.Min[X]) })
	var joined []Rect
	for _, r := range band {
		if last := len(joined) - 1; last >= 0 && r.Min[X] <= joined[last].Max[X] {
			joined[last].Max[X] = max(joined[last].Max[X], r.Max[X])
		} else {
			joined = append(joined, r)
		}
	}
	return joined
}

// appendFree adds what is open and not blocked in one band.
func appendFree(free, open, blocked []Rect) []Rect {
	for _, rest := range open {
		for _, b := range blocked {
			if b.intersect(rest).Area() > 0 {
				before, _ := rest.split(X, b.Min[X])
				free = appendSolid(free, before)
				rest.Min[X] = b.Max[X]
			}
		}
		free = appendSolid(free, rest)
	}
	return free
}

// Bounds returns the outline of the core.
func (c *Core) Bounds() Rect { return c.rect(c.whole()) }

// Free returns the area that cells can use.
func (c *Core) Free() float64 { return areaWithin(c.free, c.Bounds()) }

// FreeBeyond returns the free area around regions that tile a rectangle.
func (c *Core) FreeBeyond(regions []Region) (area float64) {
	tiled := regions[0].Rect
	for _, r := range regions {
		for axis := range r.Min {
			tiled.Min[axis] = min(tiled.Min[axis], r.Min[axis])
			tiled.Max[axis] = max(tiled.Max[axis], r.Max[axis])
		}
	}
	for _, rim := range c.Bounds().appendAround(nil, tiled) {
		area += areaWithin(c.free, rim)
	}
	return area
}

// window is a rectangle by the numbers of its lines.
type window struct{ from, to [2]int }

func (c *Core) whole() window { return window{to: [2]int{c.grid[X].steps, c.grid[Y].steps}} }

func (c *Core) rect(w window) (r Rect) {
	for axis, l := range c.grid {
		r.Min[axis], r.Max[axis] = l.at(w.from[axis]), l.at(w.to[axis])
	}
	return r
}

func (w window) split(axis, line int) (low, high window) {
	low, high = w, w
	low.to[axis], high.from[axis] = line, line
	return low, high
}

// carve divides a window among the blocks of s. The free rectangles include
// all that lie in it.
func (c *Core) carve(s *slice, w window, free []patch, regions []Region) {
	outline := c.rect(w)
	inside := clip(free, outline)
	if s.isLeaf() {
		regions[s.first] = Region{outline, areaWithin(inside, outline)}
		return
	}
	low, high := w.split(s.axis, c.bestLine(s, w, inside))
	c.carve(s.parts[0], low, inside, regions)
	c.carve(s.parts[1], high, inside, regions)
}

// bestLine returns the line that comes closest to giving the first part of s
// its share of the free area, and leaves both parts what they need.
func (c *Core) bestLine(s *slice, w window, free []patch) int {
	want := s.share() * areaWithin(free, c.rect(w))
	excess := func(line int) float64 {
		low, _ := w.split(s.axis, line)
		return areaWithin(free, c.rect(low)) - want
	}
	first := w.from[s.axis] + s.parts[0].need[s.axis]
	last := w.to[s.axis] - s.parts[1].need[s.axis]
	line := first + sort.Search(last-first, func(i int) bool { return excess(first+i) >= 0 })
	if line > first && -excess(line-1) < excess(line) {
		line--
	}
	return line
}
