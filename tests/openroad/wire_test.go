//go:build placers

package openroad_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/netpart/netpart/export"
	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/netlist"
	"github.com/netpart/netpart/partition"
)

var ownDesign = flag.String("design", "", "a DEF and its LEF files, with commas between, to place instead of the public designs")

// maxDetour bounds the wire length under netpart's regions, over that of a free placement.
const maxDetour = 1.25

// TestWireLength prints the table of docs/regions.md.
func TestWireLength(t *testing.T) {
	table := []string{"| Design | Free, in µm | Blocks | netpart | with `--refine-regions` | Random regions |", "|---|---|---|---|---|---|"}
	if *ownDesign != "" {
		paths := strings.Split(*ownDesign, ",")
		table = append(table, compareWires(t, design{def: paths[0], lef: paths[1:]})...)
	} else {
		for _, name := range slices.Sorted(maps.Keys(publicDesigns)) {
			t.Run(name, func(t *testing.T) { table = append(table, compareWires(t, publicDesign(t, name))...) })
		}
	}
	t.Log("\n" + strings.Join(table, "\n"))
}

// compareWires returns the rows of one design.
func compareWires(t *testing.T, d design) (rows []string) {
	t.Helper()
	n := d.read(t)
	free := d.place(t, placeCells).wireLength(t)
	detour := func(r *partition.Result, place func(fenced, *testing.T) placement) float64 {
		f := d.fence(t, n, r, export.Options{})
		p := place(f, t)
		f.check(t, p)
		return p.wireLength(t) / free
	}
	for _, k := range []int{4, 8} {
		r := partitioned(t, n, k)
		refined, err := export.RefineForRegions(t.Context(), n, r, search(k), export.Options{})
		must(t, err)
		byDEF := detour(r, fenced.placeByDEF)
		byScript := detour(r, fenced.placeByScript)
		random := detour(dealt(t, n, k), fenced.placeByDEF)
		rows = append(rows, fmt.Sprintf("| %s | %.0f | %d | %.2f | %.2f | %.2f |", n.Name, free, k, byDEF, detour(refined, fenced.placeByDEF), random))
		if byDEF > maxDetour || byDEF >= random {
			t.Errorf("in %d regions the wires are %.2f times as long as without, and in random ones %.2f times", k, byDEF, random)
		}
		if max(byDEF/byScript, byScript/byDEF) > 1.02 {
			t.Errorf("in %d regions the DEF gives %.2f times the free wire length, but the script %.2f", k, byDEF, byScript)
		}
	}
	return rows
}

// dealt gives each vertex, in a random order, to the block that is then the lightest.
func dealt(t *testing.T, n *netlist.Netlist, k int) *partition.Result {
	t.Helper()
	h := n.Hypergraph
	blocks := make([]int32, h.NumVertices())
	weights := make([]int64, k)
	for _, v := range rand.New(rand.NewPCG(1, 1)).Perm(len(blocks)) {
		lightest := slices.Index(weights, slices.Min(weights))
		blocks[v] = int32(lightest)
		weights[lightest] += h.Weight(v, 0)
	}
	r, err := partition.Evaluate(h, blocks, partition.Options{Parts: k, Balance: hypergraph.Tolerance(1)})
	must(t, err)
	return r
}
