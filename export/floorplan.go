package export

import (
	"cmp"
	"math"
	"slices"

	"github.com/netpart/netpart/export/internal/region"
	"github.com/netpart/netpart/netlist"
)

// regionPrefix and the number of a block, or the name of its device, name its region and its group.
const regionPrefix = "netpart_"

// floorplan is a core, and once it is divided, its regions.
type floorplan struct {
	core     *region.Core
	unit     string        // of its coordinates, for people
	physical bool          // the design's positions and areas are in that unit
	holes    []region.Rect // other fences, blockages and what lies off the die
	macros   []region.Rect // the fixed macros and other cells with a halo, halos included

	regions  []region.Region // by block
	loads    []float64       // by block: the area of its movable cells over its free area; nil if unknown
	unfenced float64         // the free area that is left between and around the regions
	fences   []fence         // of the blocks that have cells to constrain
}

// fence is the constraint on one block.
type fence struct {
	block     int
	blockName string
	boxes     []region.Rect // one, unless there are holes, macros or gaps in the rows
	members   []int
}

func (f fence) name() string { return regionPrefix + f.blockName }

// tiles returns the first and the last column and row, inclusive.
func (f fence) tiles() (x0, y0, x1, y1 int) {
	b := f.boxes[0]
	return int(b.Min[region.X]), int(b.Min[region.Y]), int(b.Max[region.X]) - 1, int(b.Max[region.Y]) - 1
}

// blockAt returns the block whose fence is nearest to a point, or -1 if none has one.
func (plan *floorplan) blockAt(p region.Point) int32 {
	block := int32(-1)
	least := math.Inf(1)
	for _, f := range plan.fences {
		for _, box := range f.boxes {
			if distance := box.Distance(p); distance < least {
				least = distance
				block = int32(f.block)
			}
		}
	}
	return block
}

// isMovable reports whether a vertex is a cell that a new region may claim.
func (j *job) isMovable(v int) bool {
	n := j.design
	return !n.IsTerminal(v) && !n.IsFixed(v) && (j.source == nil || !j.source.held[n.VertexName(v)])
}

// layOut divides the cores that the outputs need.
func (j *job) layOut() error {
	for _, plan := range []*floorplan{j.chip, j.fpga} {
		if plan == nil {
			continue
		}
		if err := j.divide(plan); err != nil {
			return err
		}
	}
	return nil
}

// divide gives each block a region in proportion to the room that its movable
// cells need.
func (j *job) divide(plan *floorplan) (err error) {
	blocks := j.result.Blocks
	if plan == j.fpga && j.design.Format == netlist.BLIF {
		blocks = j.packedBlocks()
	}
	members := make([][]int, j.k)
	for v := range j.verticesThat(j.isMovable) {
		block := blocks[v]
		members[block] = append(members[block], v)
	}
	problem := region.Problem{Tree: j.result.Tree, Weights: sumByBlock(members, j.roomNeeded(plan)), Links: j.wires().links}
	if plan.physical {
		problem.Anchors = j.anchors()
		problem.Macros = j.macroAnchors()
		problem.Room = j.ampleRoom(members, problem.Weights)
	}
	plan.regions, err = region.Lay(plan.core, problem)
	if err != nil {
		return err
	}
	if plan.physical {
		j.trimRegions(plan, members)
	}
	j.makeFences(plan, members)
	if plan.physical {
		j.checkFences(plan, members)
	}
	if plan == j.chip {
		j.warnOfDistantMacros(problem.Macros)
	}
	return nil
}

// roomNeeded returns the measure of a movable cell: its area with its halo, or on
// an FPGA or without areas its first resource. A cell whose area alone is
// unknown counts as the average standard cell.
func (j *job) roomNeeded(plan *floorplan) func(v int) float64 {
	n := j.design
	var area, cells float64 // of the standard cells
	known := false
	for v := range j.verticesThat(j.isMovable) {
		known = known || n.Area(v) > 0
		if n.Area(v) > 0 && !n.IsMacro(v) {
			area += n.Area(v)
			cells++
		}
	}
	if plan == j.fpga || !known {
		return func(v int) float64 { return float64(n.Hypergraph.Weight(v, 0)) }
	}
	average := area / max(cells, 1)
	return func(v int) float64 { return cmp.Or(j.footprintArea(v), average) }
}

func sumByBlock(members [][]int, measure func(v int) float64) []float64 {
	sums := make([]float64, len(members))
	for block, cells := range members {
		for _, v := range cells {
			sums[block] += measure(v)
		}
	}
	return sums
}

// makeFences gives a fence to each block that has both cells and room.
//
// A fence covers only what its cells may use. Within one, OpenROAD's global placer
// overlooks halos and gaps in the rows, and counts a macro under a blockage twice.
// Its legaliser can also fail to get a cell off a macro.
func (j *job) makeFences(plan *floorplan, members [][]int) {
	obstacles := slices.Concat(plan.holes, plan.macros)
	var idle []int
	for block, r := range plan.regions {
		f := fence{block: block, blockName: j.blockName(block), boxes: plan.core.Outline(r.Rect, obstacles), members: members[block]}
		switch {
		case len(f.members) == 0:
			idle = append(idle, block)
		case len(f.boxes) == 0:
			j.warnf("the die, its obstacles and the design's own fences leave block %d no room, so its cells stay free", block)
		default:
			plan.fences = append(plan.fences, f)
		}
	}
	if len(idle) > 0 && (plan == j.chip || plan == j.fpga) {
		j.warnf("%d of the %d blocks get no region, the first being block %d: they hold no cell that a placer may move", len(idle), j.k, idle[0])
	}
}
