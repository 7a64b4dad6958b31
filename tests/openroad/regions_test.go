//go:build placers

package openroad_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/netpart/netpart/chip"
	"github.com/netpart/netpart/export"
	"github.com/netpart/netpart/netlist"
	"github.com/netpart/netpart/partition"
)

// fenced is a design with a partition, and netpart's outputs for it.
type fenced struct {
	plain       design
	netlist     *netlist.Netlist
	blocks      []int32
	def, script string
}

// search returns the options of "netpart -k".
func search(k int) partition.Options { return partition.Options{Parts: k, Seed: 1} }

func partitioned(t *testing.T, n *netlist.Netlist, k int) *partition.Result {
	t.Helper()
	r, err := chip.Partition(t.Context(), n, search(k))
	must(t, err)
	return r
}

func (d design) fence(t *testing.T, n *netlist.Netlist, r *partition.Result, opts export.Options) fenced {
	t.Helper()
	folder := t.TempDir()
	f := fenced{d, n, r.Blocks, filepath.Join(folder, "fenced.def"), filepath.Join(folder, "regions.tcl")}
	_, err := export.Write(t.Context(), n, r, []export.Output{{Format: export.DEF, Path: f.def}, {Format: export.Tcl, Path: f.script}}, opts)
	must(t, err)
	return f
}

func (f fenced) placeByDEF(t *testing.T) placement {
	t.Helper()
	return design{def: f.def, lef: f.plain.lef}.place(t, placeCells)
}

func (f fenced) sourceScript() string { return fmt.Sprintf("source {%s}\n", f.script) }

func (f fenced) placeByScript(t *testing.T) placement {
	t.Helper()
	return f.plain.place(t, f.sourceScript()+placeCells)
}

// fences returns the boxes of each block, as netpart wrote them.
func (f fenced) fences(t *testing.T) map[int32][]r2.Box {
	t.Helper()
	fences := map[int32][]r2.Box{}
	for _, region := range regexp.MustCompile(`netpart_(\d+)((?: \( \d+ \d+ \))+)`).FindAllStringSubmatch(content(t, f.def), -1) {
		block := int32(number(t, region[1]))
		for c := range slices.Chunk(regexp.MustCompile(`\d+`).FindAllString(region[2], -1), 4) {
			fences[block] = append(fences[block], r2.NewBox(number(t, c[0]), number(t, c[1]), number(t, c[2]), number(t, c[3])))
		}
	}
	return fences
}

// strays returns the movable cells that do not lie wholly in the fence of their block.
func (f fenced) strays(t *testing.T, p placement) (names []string) {
	t.Helper()
	fences := f.fences(t)
	for v, block := range f.blocks {
		if f.netlist.IsTerminal(v) || f.netlist.IsFixed(v) {
			continue
		}
		name := f.netlist.VertexName(v)
		cell := p.box(t, name)
		if !slices.ContainsFunc(fences[block], func(b r2.Box) bool { return overlap(b, cell) == overlap(cell, cell) }) {
			names = append(names, name)
		}
	}
	return names
}

func (f fenced) check(t *testing.T, p placement) {
	t.Helper()
	if strays := f.strays(t, p); len(strays) > 0 {
		t.Errorf("%d cells, such as %s, are not in their fence", len(strays), strays[0])
	}
}

func (p placement) box(t *testing.T, name string) r2.Box {
	t.Helper()
	v, found := p.Vertex(name)
	box, placed := p.Placement(v)
	if !found || !placed || box.Empty() {
		t.Fatalf("%s has no place", name)
	}
	return box
}

// overlap returns the common area, in whole database units.
func overlap(a, b r2.Box) int {
	width := min(a.Max.X, b.Max.X) - max(a.Min.X, b.Min.X)
	height := min(a.Max.Y, b.Max.Y) - max(a.Min.Y, b.Min.Y)
	return int(max(width, 0)+0.5) * int(max(height, 0)+0.5)
}

// aroundRAM is the RAM of the mesh with a margin of 4 microns.
var aroundRAM = r2.NewBox(26000, 26000, 58000, 58000)

func cutAroundRAM(y int) (from, to int) {
	if y < 26000 || y >= 58000 {
		return coreSide, coreSide
	}
	return 26000, 58000
}

func TestCellsLandInTheirFences(t *testing.T) {
	const overRAM = "RECT ( 26000 26000 ) ( 58000 58000 )"
	for name, c := range map[string]struct {
		mesh  mesh
		clear r2.Box // of gates
	}{
		"bare macro":    {mesh{}, r2.NewBox(30000, 30000, 54000, 54000)},
		"halo":          {mesh{halo: "+ HALO 4000 4000 4000 4000"}, aroundRAM},
		"hard blockage": {mesh{blockages: []string{"PLACEMENT " + overRAM}}, aroundRAM},
		"cut rows":      {mesh{cutRow: cutAroundRAM}, aroundRAM},
		"polygonal die": {
			mesh{die: "( 0 0 ) ( 64000 0 ) ( 64000 64000 ) ( 20000 64000 ) ( 20000 40000 ) ( 0 40000 )"},
			r2.NewBox(0, 40000, 20000, 64000),
		},
	} {
		for _, k := range []int{4, 8} {
			t.Run(fmt.Sprintf("%s in %d", name, k), func(t *testing.T) {
				d := c.mesh.design(t)
				n := d.read(t)
				f := d.fence(t, n, partitioned(t, n, k), export.Options{})
				for _, p := range []placement{f.placeByDEF(t), f.placeByScript(t)} {
					f.check(t, p)
					for _, v := range p.CellsLike("GATE") {
						if box, _ := p.Placement(v); overlap(box, c.clear) > 0 {
							t.Fatalf("%s lies in %v", p.VertexName(v), c.clear)
						}
					}
				}
			})
		}
	}
}

func TestCellsStrayWithoutFences(t *testing.T) {
	d := mesh{}.design(t)
	n := d.read(t)
	f := d.fence(t, n, partitioned(t, n, 4), export.Options{})
	if len(f.strays(t, d.place(t, placeCells))) == 0 {
		t.Error("a free placement passes for a fenced one")
	}
}
