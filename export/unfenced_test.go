package export_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/netpart/netpart/export"
)

func TestFencesLeaveRowsFree(t *testing.T) {
	const tooFull = "too full or too small to leave a row unfenced"
	for _, c := range []struct {
		buffers        int
		share          *float64
		fence, warning string
		grouped        int
	}{
		{20, nil, "( 0 0 ) ( 20 9 )", "", 19},
		{20, new(0.4), "( 0 2 ) ( 20 8 )", "", 19},
		{20, new(0.0), "( 0 0 ) ( 20 10 )", "", 20},
		{20, new(0.01), "( 0 0 ) ( 20 10 )", tooFull, 20},
		{140, new(0.4), "( 0 0 ) ( 20 8 )", "", 139}, // 140 square microns of cells fill 87.5% of that
		{180, nil, "( 0 0 ) ( 20 10 )", tooFull, 180},
	} {
		for _, rows := range []bool{true, false} {
			d := strip{die: stripDie, rows: rows, buffers: c.buffers}.halves(t)
			file, warnings := d.writeWith(t, export.DREAMPlace, export.Options{Unfenced: c.share})
			text := content(t, file)
			expect(t, text, "netpart_0 "+c.fence)
			grouped := strings.Count(text, "\n      u")
			if grouped != c.grouped || !strings.Contains(warnings, c.warning) || (warnings == "") != (c.warning == "") {
				t.Errorf("%+v: %d cells are in groups, with the warnings %q", c, grouped, warnings)
			}
		}
	}
}

// One cell outside the groups is enough to lengthen OpenROAD's wires.
func TestOnlyDREAMPlaceGetsAnUnfencedCell(t *testing.T) {
	d := strip{die: stripDie, rows: true, buffers: 20}.halves(t)
	for format, want := range map[export.Format]int{export.DEF: 20, export.DREAMPlace: 19} {
		file, _ := d.writeWith(t, format, export.Options{})
		if grouped := strings.Count(content(t, file), "\n      u"); grouped != want {
			t.Errorf("%s has %d cells in groups, want %d", format, grouped, want)
		}
	}
}

func TestFencesGatherOnASparseCore(t *testing.T) {
	const wide = "( 0 0 ) ( 1000 1000 )"
	for name, c := range map[string]struct {
		strip strip
		share *float64
		fence string
	}{
		// The cells take 1,000 square microns, and fill the fences to 40%.
		"sparse":       {strip{die: wide, buffers: 500}, nil, "( 474 475 ) ( 500 524 )"},
		"none left":    {strip{die: wide, buffers: 500}, new(0.0), "( 0 0 ) ( 500 1000 )"},
		"with a macro": {strip{die: wide, buffers: 500, ram: "+ FIXED ( 0 0 ) N"}, nil, "( 0 26 ) ( 500 975 )"},
	} {
		t.Run(name, func(t *testing.T) {
			file, _ := c.strip.halves(t).writeWith(t, export.DEF, export.Options{Unfenced: c.share})
			expect(t, content(t, file), "netpart_0 "+c.fence)
		})
	}
}

func TestAFenceStaysAsHighAsItsMacro(t *testing.T) {
	file, _ := withRAM(t, "5 BY 20", func(v int) int { return min(v/2, 1) }).writeWith(t, export.DEF, export.Options{})
	expect(t, content(t, file), "netpart_0 ( 0 0 ) ( 1000 1900 )", "netpart_1 ( 1000 0 ) ( 10000 2000 )")
}

func TestBadUnfencedShare(t *testing.T) {
	outputs := []export.Output{{Format: export.DEF, Path: "-"}}
	err := export.CheckDesign(t.Context(), chain(t).Netlist, 2, outputs, export.Options{Unfenced: new(1.0)})
	expect(t, fmt.Sprint(err), "from 0 to below 1")
}

func TestTclAdoptsNewCells(t *testing.T) {
	script, _ := strip{die: stripDie, rows: true, buffers: 2}.halves(t).writeWith(t, export.Tcl, export.Options{})
	output := run(t, "u0\nu1\nleft@0,0\nright@40000,2000\nbetween@0,18000\nunplaced", "tclsh", "testdata/openroad.tcl", script)
	expect(t, output, "put 2 instances", "netpart_0 addInst left@", "netpart_1 addInst right@", "put 2 new instances")
}

func TestTclAdoptsFromAHaloButNotFromABlockage(t *testing.T) {
	d := strip{
		die: stripDie, rows: true, buffers: 2,
		ram:       "+ FIXED ( 4 4 ) N + HALO 1 1 1 1",
		blockages: "- PLACEMENT + SOFT RECT ( 30 3 ) ( 34 7 ) ;",
	}.halves(t)
	script, _ := d.writeWith(t, export.Tcl, export.Options{})
	output := run(t, "u0\nu1\nhalo@6000,6000\nblockage@62000,8000", "tclsh", "testdata/openroad.tcl", script)
	expect(t, output, "netpart_0 addInst halo@", "put 1 new instances")
}
