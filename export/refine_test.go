package export_test

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/netpart/netpart/chip"
	"github.com/netpart/netpart/export"
	"github.com/netpart/netpart/internal/testenv"
	"github.com/netpart/netpart/netlist"
	"github.com/netpart/netpart/partition"
)

// shareAtMacros returns, of the pairs of a fixed macro and a cell on one of its
// nets of up to 64 pins, the share whose fence is the nearest to the macro's centre.
func (d design) shareAtMacros(t *testing.T) float64 {
	t.Helper()
	file, _ := d.writeWith(t, export.DEF, export.Options{})
	var fences [][5]float64 // a block, and the corners of one of its boxes
	for _, region := range regexp.MustCompile(`netpart_(\d+)((?: \( \d+ \d+ \))+)`).FindAllStringSubmatch(content(t, file), -1) {
		for corners := range slices.Chunk(regexp.MustCompile(`\d+`).FindAllString(region[2], -1), 4) {
			var fence [5]float64
			for i, text := range slices.Concat(region[1:2], corners) {
				fence[i], _ = strconv.ParseFloat(text, 64)
			}
			fences = append(fences, fence)
		}
	}
	var near, all float64
	for macro := range d.Hypergraph.NumVertices() {
		if !d.IsMacro(macro) {
			continue
		}
		box, _ := d.Placement(macro)
		at := box.Center()
		home := -1
		least := 0.0
		for _, n := range fences {
			distance := max(n[1]-at.X, at.X-n[3], 0) + max(n[2]-at.Y, at.Y-n[4], 0)
			if home < 0 || distance < least {
				home = int(n[0])
				least = distance
			}
		}
		for _, net := range d.Hypergraph.Nets(macro) {
			pins := d.Hypergraph.Pins(int(net))
			for _, v := range pins {
				if len(pins) > 64 || d.IsFixed(int(v)) || d.IsTerminal(int(v)) {
					continue
				}
				all++
				if int(d.result.Blocks[v]) == home {
					near++
				}
			}
		}
	}
	return near / all
}

func (d design) refined(t *testing.T, search partition.Options) design {
	t.Helper()
	r, err := export.RefineForRegions(t.Context(), d.Netlist, d.result, search, export.Options{})
	must(t, err)
	scored, err := partition.Evaluate(d.Hypergraph, r.Blocks, search)
	must(t, err)
	if scored.Cut != r.Cut || len(scored.Violations) > 0 {
		t.Errorf("the cut is %d, not %d, with the violations %v", scored.Cut, r.Cut, scored.Violations)
	}
	return design{d.Netlist, r}
}

// twoRAMs returns a row of 20 buffers in halves. The first two feed a RAM each,
// at opposite ends of the die.
func twoRAMs(t *testing.T) design {
	t.Helper()
	text := strings.NewReplacer(
		"COMPONENTS 20 ;", "COMPONENTS 22 ;",
		"END COMPONENTS", "- west RAM + FIXED ( 0 4 ) N ;\n- east RAM + FIXED ( 38 4 ) N ;\nEND COMPONENTS",
		"NETS 19 ;", "NETS 24 ;\n- w1 ( u0 B ) ( west A ) ;\n- w2 ( u0 C ) ( west B ) ;\n"+
			"- e1 ( u1 B ) ( east A ) ;\n- e2 ( u1 C ) ( east B ) ;\n- e3 ( u1 D ) ( east C ) ;",
	).Replace(strip{die: stripDie, rows: true, buffers: 20}.text())
	n := read(t, tempFile(t, "d.def", text), tempFile(t, "c.lef", stripLEF))
	return split(t, n, 2, func(v int) int { return min(v/10, 1) })
}

func TestRefiningBringsCellsToTheirMacros(t *testing.T) {
	d := twoRAMs(t)
	if share := d.shareAtMacros(t); share != 0.6 {
		t.Errorf("the regions alone bring %v of the cells to their RAM, want 0.6", share)
	}
	if share := d.refined(t, partition.Options{}).shareAtMacros(t); share != 1 {
		t.Errorf("refining brings %v of the cells to their RAM, want all", share)
	}
	d.refined(t, partition.Options{Groups: [][]int32{{0, 1}}})

	_, err := export.RefineForRegions(t.Context(), named(t, "a", "b").Netlist, nil, partition.Options{}, export.Options{})
	if !errors.Is(err, export.ErrOptions) {
		t.Errorf("a design without a floorplan gives %v", err)
	}
}

func TestRefiningARealChip(t *testing.T) {
	var opts netlist.Options
	for _, name := range []string{"asap7_tech_1x_201209", "asap7sc7p5t_28_R_1x_220121a", "fakeram7_256x32"} {
		opts.LEF = append(opts.LEF, testenv.Data(t, "designs/riscv/"+name+".lef"))
	}
	n, err := netlist.Read(t.Context(), []string{testenv.Data(t, "designs/riscv/riscv.def.gz")}, opts)
	must(t, err)
	search := partition.Options{Parts: 4, Seed: 1}
	r, err := chip.Partition(t.Context(), n, search)
	must(t, err)
	if share := (design{n, r}).refined(t, search).shareAtMacros(t); share < 0.75 {
		t.Errorf("only %v of the cells on the RAMs' pins lie at their RAM", share)
	}
}
