//go:build placers

package vpr_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/netpart/netpart/chip"
	"github.com/netpart/netpart/internal/testenv"
	"github.com/netpart/netpart/netlist"
)

const (
	parts = 4
	seeds = 3
	// logic counts what fills a logic tile. A flip-flop shares the place of a LUT.
	logic = "logic=.names,adder"
)

// TestWireLength prints the table of docs/fpga.md.
func TestWireLength(t *testing.T) {
	table := "| Design | Atoms in regions | Device | No regions | netpart's | Random |\n|---|---|---|---|---|---|\n"
	for _, c := range []struct {
		design string
		size   int
	}{{"tseng", 19}, {"spree", 19}, {"s38417", 43}} {
		t.Run(c.design, func(t *testing.T) {
			f := newFlow(t, testenv.Data(t, "formats/blif/vtr/"+c.design+".blif"), c.size)
			var free, ours, random []int
			for i := range seeds {
				seed := strconv.Itoa(i + 1)
				log, err := f.vpr("--seed", seed)
				f.must(err)
				free = append(free, f.wireLength(log))

				f.netpart("vpr9", f.design, "-k", strconv.Itoa(parts), "--resource", logic, "--seed", seed)
				ours = append(ours, f.wireLength(f.placeInRegions("--seed", seed)))

				f.writeRandomBlocks("random.part", uint64(i))
				f.netpart("vpr9", "eval", f.design, "random.part", "--balance", "0.25")
				random = append(random, f.wireLength(f.placeInRegions("--seed", seed)))
			}
			table += fmt.Sprintf("| %s | %d | %d × %[3]d | %s | %s | %s |\n", c.design, len(f.logicAtoms()), c.size, summary(free), summary(ours), summary(random))
			if slices.Max(ours) > slices.Min(random) || mean(ours) > 1.15*mean(free) {
				t.Errorf("netpart's regions give %v, none %v and random ones %v", ours, free, random)
			}
		})
	}
	t.Log("\n" + table)
}

// writeRandomBlocks deals the cells out in a random order, each to the block that
// has the fewest. What VPR packs as one goes first, and stays whole.
func (f flow) writeRandomBlocks(name string, seed uint64) {
	f.Helper()
	n, err := netlist.Read(f.Context(), []string{filepath.Join(f.folder, f.design)}, netlist.Options{Pins: true})
	f.must(err)
	groups := chip.PackedGroups(n)
	var singles [][]int32
	for v := range int32(n.Hypergraph.NumVertices()) {
		singles = append(singles, []int32{v})
	}
	random := rand.New(rand.NewPCG(seed, 0))
	blocks := make([]string, len(singles))
	sizes := make([]int, parts)
	for _, sets := range [][][]int32{groups, singles} {
		for _, i := range random.Perm(len(sets)) {
			block := slices.Index(sizes, slices.Min(sizes))
			for _, v := range sets[i] {
				if blocks[v] == "" {
					blocks[v] = strconv.Itoa(block)
					sizes[block]++
				}
			}
		}
	}
	f.write(name, strings.Join(blocks, "\n")+"\n")
}

var estimate = regexp.MustCompile(`BB estimate of min-dist \(placement\) wire length: (\d+)`)

// wireLength returns VPR's last estimate, from the bounding boxes of the nets.
func (f flow) wireLength(log string) int {
	f.Helper()
	matches := estimate.FindAllStringSubmatch(log, -1)
	if matches == nil {
		f.Fatal("VPR reports no wire length")
	}
	length, err := strconv.Atoi(matches[len(matches)-1][1])
	f.must(err)
	return length
}

func mean(lengths []int) float64 {
	sum := 0
	for _, length := range lengths {
		sum += length
	}
	return float64(sum) / float64(len(lengths))
}

func summary(lengths []int) string {
	return fmt.Sprintf("%.0f (%d to %d)", mean(lengths), slices.Min(lengths), slices.Max(lengths))
}
