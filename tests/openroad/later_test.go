//go:build placers

package openroad_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/netpart/netpart/export"
)

// legaliserGivesUp matches the error of the diamond legaliser, and the warning of
// the one that negotiates. check_placement passes a stranger in a fence.
var legaliserGivesUp = regexp.MustCompile(`DPL-0036|DPL-0701`)

// addCell does what a repair of the design does with a buffer.
func addCell(at r2.Vec) string {
	return fmt.Sprintf(`set late [odb::dbInst_create [ord::get_db_block] [[ord::get_db] findMaster GATE] late]
$late setLocation %.0f %.0f
$late setPlacementStatus PLACED
`, at.X, at.Y)
}

func TestACellThatIsAddedLater(t *testing.T) {
	const adopt = "netpart::adopt\n"
	amongGates := r2.Vec{X: 10000, Y: 14000}
	overRAM := r2.Vec{X: 31000, Y: 44000}
	for name, c := range map[string]struct {
		unfenced     *float64
		at           r2.Vec
		then         string
		legal, joins bool
	}{
		"has no site if all is fenced": {unfenced: new(0.0), at: amongGates},
		"moves to the unfenced rows":   {at: amongGates, legal: true},
		"is adopted":                   {at: amongGates, then: adopt, legal: true, joins: true},
		"is adopted if all is fenced":  {unfenced: new(0.0), at: amongGates, then: adopt, legal: true, joins: true},
		"is adopted from over a macro": {unfenced: new(0.0), at: overRAM, then: adopt, legal: true, joins: true},
	} {
		t.Run(name, func(t *testing.T) {
			d := mesh{cutRow: cutAroundRAM}.design(t)
			n := d.read(t)
			f := d.fence(t, n, partitioned(t, n, 4), export.Options{Unfenced: c.unfenced})
			p, err := d.tryToPlace(t, f.sourceScript()+placeCells+addCell(c.at)+c.then+"detailed_placement\n")
			if gaveUp := legaliserGivesUp.MatchString(p.log); gaveUp == c.legal {
				t.Fatalf("the legaliser gave up: %v; %v", gaveUp, err)
			}
			if !c.legal {
				return
			}
			must(t, err)
			f.check(t, p)
			late := p.box(t, "late")
			inFence := false
			for _, boxes := range f.fences(t) {
				inFence = inFence || slices.ContainsFunc(boxes, func(b r2.Box) bool { return overlap(b, late) > 0 })
			}
			if inFence != c.joins {
				t.Errorf("the cell is at %v, and in a fence: %v", late, inFence)
			}
			if moved := math.Abs(late.Min.X-c.at.X) + math.Abs(late.Min.Y-c.at.Y); c.joins && moved > 5*rowHeight {
				t.Errorf("the adopted cell moved from %v to %v", c.at, late.Min)
			}
		})
	}
}
