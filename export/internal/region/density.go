package region

import "math"

const (
	// densityBins is the resolution, on each axis, of a densityMap.
	densityBins = 64
	// minFreeShare is the share of a rectangle below which its free area is rounding noise.
	minFreeShare = 1e-6
)

// densityMap estimates the free area of any rectangle in constant time.
type densityMap struct {
	bounds Rect
	// below[i][j] is the free area in the first i columns and j rows of bins.
	below [densityBins + 1][densityBins + 1]float64
}

func newDensityMap(core *Core) *densityMap {
	m := &densityMap{bounds: core.Bounds()}
	edge := func(axis, bin int) float64 {
		return m.bounds.Min[axis] + m.bounds.Size()[axis]*float64(bin)/densityBins
	}
	for j := range densityBins {
		band := Rect{Point{m.bounds.Min[X], edge(Y, j)}, Point{m.bounds.Max[X], edge(Y, j+1)}}
		free := clip(core.free, band)
		for i := 1; i <= densityBins; i++ {
			left, _ := band.split(X, edge(X, i))
			m.below[i][j+1] = m.below[i][j] + areaWithin(free, left)
		}
	}
	return m
}

// upTo interpolates the free area to the left of a point and below it.
func (m *densityMap) upTo(p Point) float64 {
	var bin [2]int
	var part Point
	for axis, size := range m.bounds.Size() {
		at := (p[axis] - m.bounds.Min[axis]) / size * densityBins
		bin[axis] = min(max(int(at), 0), densityBins-1)
		part[axis] = at - float64(bin[axis])
	}
	column := func(i int) float64 { return (1-part[Y])*m.below[i][bin[Y]] + part[Y]*m.below[i][bin[Y]+1] }
	return (1-part[X])*column(bin[X]) + part[X]*column(bin[X]+1)
}

func (m *densityMap) free(r Rect) float64 {
	return m.upTo(r.Max) - m.upTo(Point{r.Min[X], r.Max[Y]}) - m.upTo(Point{r.Max[X], r.Min[Y]}) + m.upTo(r.Min)
}

// cut returns the coordinate below which r has a share of its free area.
func (m *densityMap) cut(r Rect, axis int, share float64) float64 {
	const halvings = 12
	want := share * m.free(r)
	from, to := r.Min[axis], r.Max[axis]
	for range halvings {
		middle := (from + to) / 2
		if low, _ := r.split(axis, middle); m.free(low) < want {
			from = middle
		} else {
			to = middle
		}
	}
	return (from + to) / 2
}

// body returns the rectangle whose area, if all of it were free, would have the
// same quartiles as the free area of r. It tells where the cells of r can be.
func (m *densityMap) body(r Rect) (body Rect) {
	if m.free(r) < minFreeShare*r.Area() {
		return r
	}
	for axis := range r.Min {
		low := m.cut(r, axis, 0.25)
		high := m.cut(r, axis, 0.75)
		body.Min[axis] = low - (high-low)/2
		body.Max[axis] = high + (high-low)/2
	}
	return body
}

// nearestFree returns p, or if its bin is mostly blocked, the centre of the nearest that is not.
func (m *densityMap) nearestFree(p Point) Point {
	size := m.bounds.Size()
	step := Point{size[X] / densityBins, size[Y] / densityBins}
	nearest := p
	least := math.Inf(1)
	for i := range densityBins {
		for j := range densityBins {
			corner := Point{m.bounds.Min[X] + float64(i)*step[X], m.bounds.Min[Y] + float64(j)*step[Y]}
			bin := Rect{corner, Point{corner[X] + step[X], corner[Y] + step[Y]}}
			free := m.below[i+1][j+1] - m.below[i][j+1] - m.below[i+1][j] + m.below[i][j]
			if free < bin.Area()/2 {
				continue
			}
			distance := bin.Distance(p)
			if distance == 0 {
				return p
			}
			if distance < least {
				least = distance
				nearest = bin.Centre()
			}
		}
	}
	return nearest
}
