package export_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/netpart/netpart/export"
	"github.com/netpart/netpart/netlist"
)

const (
	stripLEF = "SITE unit\n SIZE 1 BY 1 ;\nEND unit\nMACRO BUF\n SIZE 2 BY 1 ;\nEND BUF\nMACRO RAM\n CLASS BLOCK ;\n SIZE 2 BY 2 ;\nEND RAM\n"
	stripDie = "( 0 0 ) ( 40 10 )"
)

// strip is a DEF of 40 by 10 microns with a row of buffers, in units of a micron.
type strip struct {
	die       string
	rows      bool
	buffers   int
	ram       string // the options of a component that is on no net
	blockages string // the entries
}

func (s strip) text() string {
	var def strings.Builder
	fmt.Fprintf(&def, "DESIGN d ;\nUNITS DISTANCE MICRONS 1 ;\nDIEAREA %s ;\n", s.die)
	for y := 0; s.rows && y < 10; y++ {
		fmt.Fprintf(&def, "ROW r%d unit 0 %[1]d N DO 40 BY 1 STEP 1 0 ;\n", y)
	}
	var components []string
	for v := range s.buffers {
		components = append(components, fmt.Sprintf("- u%d BUF ;\n", v))
	}
	if s.ram != "" {
		components = append(components, "- ram RAM "+s.ram+" ;\n")
	}
	fmt.Fprintf(&def, "COMPONENTS %d ;\n%sEND COMPONENTS\n", len(components), strings.Join(components, ""))
	fmt.Fprintf(&def, "BLOCKAGES %d ;\n%s\nEND BLOCKAGES\nNETS %d ;\n", strings.Count(s.blockages, ";"), s.blockages, s.buffers-1)
	for v := range s.buffers - 1 {
		fmt.Fprintf(&def, "- n%d ( u%[1]d Y ) ( u%d A ) ;\n", v, v+1)
	}
	return def.String() + "END NETS\nEND DESIGN\n"
}

// halves puts the first half of the buffers in block 0, and all else in block 1.
func (s strip) halves(t *testing.T) design {
	t.Helper()
	n := read(t, tempFile(t, "d.def", s.text()), tempFile(t, "c.lef", stripLEF))
	return split(t, n, 2, func(v int) int { return min(2*v/s.buffers, 1) })
}

func TestFencesShareTheAreaThatIsFree(t *testing.T) {
	const left = "RECT ( 0 0 ) ( 20 10 )"
	for name, c := range map[string]struct {
		ram, blockages string
		border         int
	}{
		"nothing":             {border: 20},
		"hard blockage":       {blockages: "- PLACEMENT " + left + " ;", border: 30},
		"soft blockage":       {blockages: "- PLACEMENT + SOFT " + left + " ;", border: 30},
		"of a component":      {blockages: "- PLACEMENT + COMPONENT RECT + PUSHDOWN " + left + " ;", border: 30},
		"two rectangles":      {blockages: "- PLACEMENT RECT ( 12 10 ) ( 0 0 ) RECT ( 8 0 ) ( 20 10 ) ;", border: 30},
		"routing blockage":    {blockages: "- LAYER m1 + SPACING 1 " + left + " ;", border: 20},
		"partial blockage":    {blockages: "- PLACEMENT + PARTIAL 40.0 " + left + " ;", border: 26},
		"overlapping partial": {blockages: "- PLACEMENT + PARTIAL 20 " + left + " ; - PLACEMENT + PARTIAL 60 " + left + " ;", border: 28},
		"halo":                {ram: "+ FIXED ( 4 4 ) N + HALO 4 4 14 4", border: 30},
		"soft halo first":     {ram: "+ HALO SOFT 4 4 14 4 + FIXED ( 4 4 ) N", border: 30},
		"mirrored halo":       {ram: "+ FIXED ( 4 4 ) FN + HALO 14 4 4 4", border: 30},
		"halo turned west":    {ram: "+ FIXED ( 4 4 ) W + HALO 4 14 4 4", border: 30},
		"halo flipped west":   {ram: "+ FIXED ( 4 4 ) FW + HALO 4 4 4 14", border: 30},
		"movable halo":        {ram: "+ HALO 4 1 4 1", border: 10}, // 40 more square microns in block 1
	} {
		for _, rows := range []bool{true, false} {
			d := strip{die: stripDie, rows: rows, buffers: 20, ram: c.ram, blockages: c.blockages}.halves(t)
			file, warnings := d.write(t, export.Tcl, export.Die{})
			want := fmt.Sprintf("netpart_1 { {%d 0 40 10} }", c.border)
			if got := content(t, file); !strings.Contains(got, want) || warnings != "" {
				t.Errorf("%s, rows %v: want %s, got the warnings %q and\n%s", name, rows, want, warnings, got[strings.LastIndex(got, "netpart_0"):])
			}
		}
	}
}

func TestFencesKeepToAPolygonalDie(t *testing.T) {
	for die, want := range map[string][]string{
		"( 0 0 ) ( 40 0 ) ( 40 2 ) ( 20 2 ) ( 20 10 ) ( 0 10 )":               {"{ {0 0 12 10} }", "{ {12 0 40 2} {12 2 20 10} }"},
		"( 0 0 ) ( * 10 ) ( 4 * ) ( * 4 ) ( 24 * ) ( * 10 ) ( 40 * ) ( * 0 )": {"{ {0 0 26 4} {0 4 4 10} {24 4 26 10} }", "{ {26 0 40 10} }"},
	} {
		file, _ := strip{die: die, buffers: 20}.halves(t).write(t, export.Tcl, export.Die{})
		expect(t, content(t, file), want...)
	}
	slanted := strip{die: "( 0 0 ) ( 40 0 ) ( 0 10 )", buffers: 20}.halves(t)
	expect(t, strings.Join(slanted.Warnings, "\n"), "d.def:3: DIEAREA is a polygon with a slanted edge")
}

// Within a fence, OpenROAD overlooks halos and gaps in the rows, and counts a
// macro under a blockage twice.
func TestFencesAreCutAroundObstacles(t *testing.T) {
	const (
		ram    = "+ FIXED ( 4 4 ) N"
		around = "{ {0 0 22 2} {0 2 2 8} {8 2 22 8} {0 8 22 10} }"
	)
	plain := strip{die: stripDie, rows: true, buffers: 20, ram: ram}.text()
	cutRows := plain
	for y := 2; y < 8; y++ {
		cutRows = strings.Replace(cutRows, fmt.Sprintf("unit 0 %d N DO 40", y),
			fmt.Sprintf("unit 0 %d N DO 2 BY 1 STEP 1 0 ;\nROW s%[1]d unit 8 %[1]d N DO 32", y), 1)
	}
	for name, c := range map[string]struct{ def, fence string }{
		"bare macro": {plain, "{ {0 0 20 4} {0 4 4 6} {6 4 20 6} {0 6 20 10} }"},
		"halo":       {strings.Replace(plain, ram, ram+" + HALO 2 2 2 2", 1), around},
		"blockage":   {strings.Replace(plain, "BLOCKAGES 0 ;", "BLOCKAGES 1 ;\n- PLACEMENT + SOFT RECT ( 2 2 ) ( 8 8 ) ;", 1), around},
		"cut rows":   {cutRows, around},
	} {
		t.Run(name, func(t *testing.T) {
			n := read(t, tempFile(t, "d.def", c.def), tempFile(t, "c.lef", stripLEF))
			file, _ := split(t, n, 2, func(v int) int { return min(v/10, 1) }).write(t, export.Tcl, export.Die{})
			expect(t, content(t, file), "netpart::fence netpart_0 "+c.fence)
		})
	}
}

func TestReportDrawsBlockages(t *testing.T) {
	d := strip{die: stripDie, buffers: 2, blockages: "- PLACEMENT + PARTIAL 40 RECT ( 0 0 ) ( 20 5 ) ;"}.halves(t)
	file, _ := d.write(t, export.HTML, export.Die{})
	expect(t, content(t, file), `class="blockage" x="0" y="125" width="500" height="125"`, "cells may use 40% of this")
}

func TestBadObstaclesAreRefused(t *testing.T) {
	for want, s := range map[string]strip{
		"d.def:9: the density 140":          {blockages: "- PLACEMENT + PARTIAL 140 RECT ( 0 0 ) ( 1 1 ) ;"},
		"d.def:9: the item before this one": {blockages: "- PLACEMENT RECT ( 0 0 ) ( 1 1 ) - PLACEMENT ;"},
		"d.def:9: a RECT takes two corners": {blockages: "- PLACEMENT RECT ( 0 0 ) ;"},
		"d.def:7: a coordinate must be":     {ram: "+ HALO 1 2 3"},
	} {
		s.die = stripDie
		s.buffers = 2
		_, err := netlist.Read(t.Context(), []string{tempFile(t, "d.def", s.text())}, netlist.Options{})
		expect(t, fmt.Sprint(err), want)
	}
}
