//go:build placers

package openroad_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/netpart/netpart/internal/testenv"
	"github.com/netpart/netpart/netlist"
)

// design is a floorplan with its libraries, the technology first.
type design struct {
	def string
	lef []string
}

func (d design) read(t *testing.T) *netlist.Netlist {
	t.Helper()
	n, err := netlist.Read(t.Context(), []string{d.def}, netlist.Options{LEF: d.lef})
	must(t, err)
	return n
}

// publicDesigns holds, for each name, a DEF and its LEF files under NETPART_DATA.
var publicDesigns = map[string][]string{
	"gcd": {"formats/def/gcd_sky130hd_floorplan.def", "formats/lib/sky130hd.tlef", "formats/lib/sky130_fd_sc_hd_merged.lef"},
	"riscv": {
		"designs/riscv/riscv.def.gz", "designs/riscv/asap7_tech_1x_201209.lef",
		"designs/riscv/asap7sc7p5t_28_R_1x_220121a.lef", "designs/riscv/fakeram7_256x32.lef",
	},
}

func publicDesign(t *testing.T, name string) design {
	t.Helper()
	var paths []string
	for _, file := range publicDesigns[name] {
		paths = append(paths, testenv.Data(t, file))
	}
	return design{def: paths[0], lef: paths[1:]}
}

// The mesh has meshSide by meshSide gates, on rows of 0.2 by 2 micron sites. Its
// lengths are in nanometres.
const (
	meshSide  = 30
	siteWidth = 200
	rowHeight = 2000
	coreSide  = 64000
)

// mesh is a made-up floorplan. Each gate reads its left and its lower neighbour,
// and those at the edge read a port, or a fixed RAM at 30,30 to 54,54 microns.
type mesh struct {
	die       string // a polygon in place of the square
	halo      string
	blockages []string
	// cutRow returns the stretch that a row leaves out; nil means none.
	cutRow func(y int) (from, to int)
}

const meshLEF = "testdata/mesh.lef"

func (m mesh) design(t *testing.T) design {
	t.Helper()
	var def strings.Builder
	section := func(name string, items []string) {
		fmt.Fprintf(&def, "%s %d ;\n", name, len(items))
		for _, item := range items {
			fmt.Fprintf(&def, "- %s ;\n", item)
		}
		fmt.Fprintf(&def, "END %s\n", name)
	}
	def.WriteString("VERSION 5.8 ;\nDESIGN mesh ;\nUNITS DISTANCE MICRONS 1000 ;\n")
	if m.die == "" {
		m.die = fmt.Sprintf("( 0 0 ) ( %d %[1]d )", coreSide)
	}
	fmt.Fprintf(&def, "DIEAREA %s ;\n%s", m.die, m.rows())
	components, pins, nets := meshLogic()
	section("COMPONENTS", append(components, "ram RAM + FIXED ( 30000 30000 ) N "+m.halo))
	section("PINS", pins)
	section("BLOCKAGES", m.blockages)
	section("NETS", nets)
	def.WriteString("END DESIGN\n")
	lef, err := filepath.Abs(meshLEF)
	must(t, err)
	return design{def: tempFile(t, "mesh.def", def.String()), lef: []string{lef}}
}

func (m mesh) rows() string {
	var rows strings.Builder
	for y := 0; y < coreSide; y += rowHeight {
		from, to := coreSide, coreSide
		if m.cutRow != nil {
			from, to = m.cutRow(y)
		}
		orientation := []string{"N", "FS"}[y/rowHeight%2]
		for _, part := range [][2]int{{0, from}, {to, coreSide}} {
			if sites := (part[1] - part[0]) / siteWidth; sites > 0 {
				fmt.Fprintf(&rows, "ROW row_%d_%d unit %[1]d %[2]d %s DO %d BY 1 STEP %d 0 ;\n", part[0], y, orientation, sites, siteWidth)
			}
		}
	}
	return rows.String()
}

// meshLogic gives the gates names with escaped brackets, as those of a bus have.
func meshLogic() (components, pins, nets []string) {
	gate := func(x, y int) string { return fmt.Sprintf(`column%d/gate\[%d\]`, x, y) }
	ramNet := "q ( ram Q )"
	for x := range meshSide {
		for y := range meshSide {
			components = append(components, gate(x, y)+" GATE")
			net := fmt.Sprintf("n%d_%d ( %s Y )", x, y, gate(x, y))
			if x+1 < meshSide {
				net += fmt.Sprintf(" ( %s A )", gate(x+1, y))
			}
			if y+1 < meshSide {
				net += fmt.Sprintf(" ( %s B )", gate(x, y+1))
			}
			nets = append(nets, net)
		}
		pins = append(pins, fmt.Sprintf("in%d + NET in%[1]d + DIRECTION INPUT + LAYER metal1 ( 0 0 ) ( 100 100 ) + FIXED ( %d 0 ) N", x, x*1000))
		nets = append(nets, fmt.Sprintf("in%d ( PIN in%[1]d ) ( %s B )", x, gate(x, 0)))
		ramNet += fmt.Sprintf(" ( %s A )", gate(0, x))
	}
	return components, pins, append(nets, ramNet)
}
