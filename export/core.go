package export

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/netpart/netpart/export/internal/region"
	"github.com/netpart/netpart/netlist"
)

const (
	// dieStep, in microns, is a multiple of the usual manufacturing grids.
	dieStep = 0.01
	// squareSide has room for the most blocks that a partition can have.
	squareSide = 1 << 16
)

// needChip finds the core for the formats that count in lengths.
func (j *job) needChip() (err error) {
	j.chip, err = j.chipFloorplan()
	return err
}

// needFPGA finds the core for the formats that count in tiles.
func (j *job) needFPGA() (err error) {
	if j.Die == (Die{}) {
		return usagef("it needs the tiles to divide: give --die WxH or --die X0,Y0,X1,Y1")
	}
	if err := j.Die.check(); err != nil {
		return err
	}
	if !j.Die.isTiles() {
		return usagef("--die counts tiles here, so it takes whole numbers from 0")
	}
	j.fpga = &floorplan{core: region.NewBox(j.Die.rect(1), 1, nil), unit: "tiles"}
	return j.checkRoom(j.fpga)
}

func (j *job) chipFloorplan() (*floorplan, error) {
	if err := j.checkUnfenced(); err != nil {
		return nil, err
	}
	plan := &floorplan{unit: "the units of --die", physical: true}
	if j.design.Floorplan != nil {
		plan.unit = "database units"
	}
	given := cmp.Or(j.design.Floorplan, &netlist.Floorplan{})
	plan.holes = j.holes(given)
	plan.macros = j.fixedBoxes(j.isObstacle)
	var err error
	plan.core, err = j.chipCore(append(j.fixedBoxes(j.design.IsFixed), plan.holes...))
	if err != nil {
		return nil, err
	}
	for _, b := range given.Blockages {
		if b.Density > 0 {
			plan.core.Limit(rectOf(b.Box), b.Density)
		}
	}
	return plan, j.checkRoom(plan)
}

// holes returns the design's own fences, what lies off the die, and the full blockages.
func (j *job) holes(given *netlist.Floorplan) (holes []region.Rect) {
	if j.source != nil {
		holes = slices.Clone(j.source.Fences)
	}
	for _, cutout := range given.Cutouts {
		holes = append(holes, rectOf(cutout))
	}
	for _, b := range given.Blockages {
		if b.Density == 0 {
			holes = append(holes, rectOf(b.Box))
		}
	}
	return holes
}

// isObstacle reports whether fences are cut around a vertex. Taps are too many for that.
func (j *job) isObstacle(v int) bool {
	return j.design.IsFixed(v) && (j.design.IsMacro(v) || j.footprint(v) != j.design.Size(v))
}

// chipCore prefers the design's rows to Die, and Die to the design's outline.
func (j *job) chipCore(obstacles []region.Rect) (*region.Core, error) {
	given := j.design.Floorplan
	units := j.unitsPerMicron()
	step := dieStep
	if j.design.Format == netlist.DEF {
		step = 1
	}
	switch rows := solidRows(given); {
	case len(rows) > 0:
		if j.Die != (Die{}) {
			j.warnf("the regions divide the design's rows, not --die")
		}
		return region.NewRows(rows, cmp.Or(given.SiteWidth, step), obstacles), nil
	case j.Die != (Die{}):
		return region.NewBox(j.Die.rect(units), step, obstacles), j.Die.check()
	case given != nil:
		return region.NewBox(rectOf(given.Core), step, obstacles), nil
	}
	return nil, usagef("the design has no rows or die area to divide: give --die WxH or --die X0,Y0,X1,Y1, in microns")
}

func squareFloorplan() *floorplan {
	return &floorplan{core: region.NewBox(region.Rect{Max: region.Point{squareSide, squareSide}}, 1, nil)}
}

func (j *job) checkRoom(plan *floorplan) error {
	if err := region.Check(plan.core, max(j.k, 1)); err != nil {
		return usageError{err}
	}
	if plan.core.Free() == 0 {
		return usagef("fixed cells, blockages and the design's own fences cover the whole core, which leaves no room for regions")
	}
	if !j.hasMovableCell() {
		return usagef("no cell is left to constrain: each is fixed, or in one of the design's own groups")
	}
	return nil
}

func (j *job) hasMovableCell() bool {
	for range j.verticesThat(j.isMovable) {
		return true
	}
	return false
}

// unitsPerMicron is 1 for a design without database units.
func (j *job) unitsPerMicron() float64 {
	if j.design.Floorplan == nil {
		return 1
	}
	return cmp.Or(j.design.Floorplan.UnitsPerMicron, 1)
}

func solidRows(f *netlist.Floorplan) (rows []region.Rect) {
	if f == nil {
		return nil
	}
	for _, row := range f.Rows {
		if !row.Empty() {
			rows = append(rows, rectOf(row))
		}
	}
	return rows
}

// fixedBoxes returns some fixed cells with their halos.
func (j *job) fixedBoxes(counts func(v int) bool) (boxes []region.Rect) {
	for v := range j.verticesThat(counts) {
		box, placed := j.design.Placement(v)
		low, high := j.design.Halo(v)
		box = r2.Box{Min: r2.Sub(box.Min, low), Max: r2.Add(box.Max, high)}
		if placed && !box.Empty() {
			boxes = append(boxes, rectOf(box))
		}
	}
	return boxes
}

// footprint returns the size of a cell with its halo.
func (j *job) footprint(v int) r2.Vec {
	low, high := j.design.Halo(v)
	return r2.Add(j.design.Size(v), r2.Add(low, high))
}

// footprintArea returns the area of a cell with its halo, or 0 if it is unknown.
func (j *job) footprintArea(v int) float64 {
	size := j.footprint(v)
	if bare := j.design.Size(v); size == bare || bare.X == 0 {
		return j.design.Area(v)
	}
	return size.X * size.Y
}

func rectOf(b r2.Box) region.Rect {
	return region.Rect{Min: region.Point{b.Min.X, b.Min.Y}, Max: region.Point{b.Max.X, b.Max.Y}}
}
