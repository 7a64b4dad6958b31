package export

import (
	"bufio"
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/netpart/netpart/export/internal/report"
)

func (j *job) writeHTML(w *bufio.Writer) error {
	n := j.design
	plan, err := j.shownFloorplan()
	if err != nil {
		return err
	}
	r := report.Report{
		Title:      cmp.Or(n.Name, filepath.Base(n.Sources[0])),
		Hypergraph: n.Hypergraph,
		Result:     j.result,
		Warnings:   j.warnings,
		VertexName: n.VertexName,
		NetName:    n.NetName,
		NetScale:   n.NetScale,
		Pairs:      j.wires().pairs,
		Regions:    plan.regions,
		RegionUnit: plan.unit,
	}
	for _, weight := range n.Weights {
		r.Resources = append(r.Resources, report.Resource(weight))
	}
	if skipped := j.wires().skipped; skipped > 0 {
		r.PairsNote = fmt.Sprintf("%d nets that meet more than %d blocks are left out.", skipped, maxSpan)
	}
	return r.Write(w)
}

// shownFloorplan returns the regions of another output, or else those that one
// would get, or else regions on a square.
func (j *job) shownFloorplan() (*floorplan, error) {
	if plan := cmp.Or(j.chip, j.fpga); plan != nil {
		return plan, nil
	}
	plan, err := j.chipFloorplan()
	if err != nil {
		plan = squareFloorplan()
	}
	return plan, j.divide(plan)
}
