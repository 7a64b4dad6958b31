package export

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/netpart/netpart/export/internal/region"
)

// A fence admits only the cells of its group. OpenROAD adds buffers and clock
// cells that are in no group, and DREAMPlace fails unless some cell is in none.
const (
	defaultUnfenced = 0.05
	// maxOvershoot is how many times its share a small region may give up, for
	// the sake of a whole row.
	maxOvershoot = 3
	// maxFill is how full a fence may become by giving up rows.
	maxFill = 0.9
	// A placer packs the cells of a sparse core together, and regions all over the
	// core would hold them apart. ampleFill leaves room to grow, and ampleRows is
	// the side of a region that can still spare a row.
	ampleFill = 0.4
	ampleRows = 16
)

func (j *job) unfencedShare() float64 {
	if j.Unfenced == nil {
		return defaultUnfenced
	}
	return *j.Unfenced
}

func (j *job) checkUnfenced() error {
	if share := j.unfencedShare(); !(share >= 0 && share < 1) {
		return usagef("the unfenced share of the core must be from 0 to below 1, not %g", share)
	}
	return nil
}

// ampleRoom returns the free area beyond which regions only hold their cells
// apart, or 0 if they should cover the core. Macros need all of it: their cells
// belong at their sides. The areas are by block.
func (j *job) ampleRoom(members [][]int, areas []float64) float64 {
	if j.unfencedShare() == 0 {
		return 0
	}
	for v := range j.design.Hypergraph.NumVertices() {
		if j.design.IsMacro(v) || j.isFixedMacro(v) {
			return 0
		}
	}
	height := j.standardHeight(slices.Concat(members...))
	if height == 0 {
		return 0
	}
	side := ampleRows * height
	return max(floats.Sum(areas)/ampleFill, float64(j.k)*side*side) / (1 - j.unfencedShare())
}

// trimRegions leaves rows between the fences.
func (j *job) trimRegions(plan *floorplan, members [][]int) {
	share := j.unfencedShare()
	if share == 0 {
		return
	}
	plan.unfenced = plan.core.FreeBeyond(plan.regions)
	areas := sumByBlock(members, j.footprintArea)
	for block, cells := range members {
		if len(cells) == 0 {
			continue
		}
		whole := plan.regions[block]
		byHeight := func(u, v int) int { return cmp.Compare(j.footprint(u).Y, j.footprint(v).Y) }
		plan.regions[block] = plan.core.Trim(whole, region.Margin{
			Share:      share,
			Thickness:  j.standardHeight(cells),
			KeepFree:   max(areas[block]/maxFill, whole.Free*(1-maxOvershoot*share)),
			KeepHeight: j.footprint(slices.MaxFunc(cells, byHeight)).Y,
		})
		plan.unfenced += whole.Free - plan.regions[block].Free
	}
	if plan.unfenced == 0 && plan == j.chip {
		j.warnf("the regions are too full or too small to leave a row unfenced, so a cell that is added later " +
			"has no legal site until it joins a group; --unfenced 0 accepts that")
	}
}

// standardHeight returns the height of the first standard cell that has one, or 0.
func (j *job) standardHeight(cells []int) float64 {
	for _, v := range cells {
		if height := j.design.Size(v).Y; height > 0 && !j.design.IsMacro(v) {
			return height
		}
	}
	return 0
}

// unfencedCell returns the cell that DREAMPlace gets outside the groups, or -1. It
// is the smallest of the standard cells with the fewest nets. OpenROAD must not get
// it: the cell would be a region of its own, which upsets the placement of all others.
func (j *job) unfencedCell() int {
	if j.chip.unfenced == 0 {
		return -1
	}
	n := j.design
	best := -1
	isBetter := func(v int) bool {
		return best < 0 || cmp.Or(len(n.Hypergraph.Nets(v))-len(n.Hypergraph.Nets(best)), cmp.Compare(n.Area(v), n.Area(best))) < 0
	}
	for _, f := range j.chip.fences {
		for _, v := range f.members {
			if len(f.members) > 1 && !n.IsMacro(v) && n.Area(v) <= j.chip.unfenced && isBetter(v) {
				best = v
			}
		}
	}
	return best
}
