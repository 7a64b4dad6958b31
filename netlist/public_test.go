package netlist_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/netpart/netpart/internal/testenv"
	"github.com/netpart/netpart/netlist"
)

func TestISPD98EqualsItsHMETISVersion(t *testing.T) {
	for _, c := range []struct {
		net, hgr string
		unit     bool
	}{
		{"ckpttn/ibm01.net", "ibm01.hgr", true},
		{"umpack/ibm01.netD", "ibm01.weight.hgr", false},
		{"ckpttn/ibm02.netD", "ibm02.weight.hgr", false},
	} {
		got := mustRead(t, netlist.Options{UnitWeights: c.unit}, testenv.Data(t, "formats/ispd98/"+c.net)).Hypergraph
		want := mustRead(t, netlist.Options{}, testenv.Data(t, "circuits/"+c.hgr)).Hypergraph
		if fmt.Sprint(*got) != fmt.Sprint(*want) {
			t.Errorf("%s differs from %s", c.net, c.hgr)
		}
	}
}

// TestAgainstOpenROAD compares with the hypergraph that OpenROAD made of the same file.
func TestAgainstOpenROAD(t *testing.T) {
	n := mustRead(t, netlist.Options{}, testenv.Data(t, "formats/verilog/openroad/par_gcd.v"))
	want := mustRead(t, netlist.Options{}, testenv.Data(t, "formats/hmetis/openroad/partition_gcd.graphok"))
	table, err := os.ReadFile(testenv.Data(t, "formats/outputs/openroad/partition_gcd.partok"))
	if err != nil {
		t.Fatal(err)
	}
	words := strings.Fields(strings.ReplaceAll(string(table), `\`, ""))
	equal(t, "nets", connectivity(n, n.VertexName), connectivity(want, func(v int) string { return words[2*v] }))
}

// TestPublicFiles reads every netlist of the public collection. Yosys checks the
// Verilog ones, and a count of lines those with one line a cell.
func TestPublicFiles(t *testing.T) {
	refused := map[string]string{"hypergraph_with_too_few_node_weights.hgr": "truncated", "kicad5_test.net": "KiCad"}
	cellLines := map[string]string{".blif": `(?m)^\s*\.(names|latch|subckt)\s`, ".eblif": `(?m)^\.(names|subckt)\s`, ".bench": `(?m)^[^#\n]+=`, ".def": `(?m)^\s*- +\S+ +[^+(;\s]`}
	others := []string{".hgr", ".graphok", ".graph", ".mgraph", ".net", ".netD", ".aux", ".nets", ".v"}
	read := 0
	err := filepath.WalkDir(testenv.Data(t, "formats"), func(path string, _ fs.DirEntry, err error) error {
		ext := filepath.Ext(path)
		if err != nil || cellLines[ext] == "" && !slices.Contains(others, ext) {
			return err
		}
		read++
		n, refusal := netlist.Read(t.Context(), []string{path}, netlist.Options{})
		switch reason := refused[filepath.Base(path)]; {
		case reason != "":
			wantError(t, refusal, reason)
		case refusal != nil:
			t.Error(refusal)
		case ext == ".v":
			t.Run(filepath.Base(path), func(t *testing.T) { checkWithYosys(t, n, path) })
		case cellLines[ext] != "":
			text, err := os.ReadFile(path)
			if ext == ".def" {
				text = regexp.MustCompile(`(?s)\nCOMPONENTS.*END COMPONENTS`).Find(text)
			}
			equal(t, path+": cells", n.Cells, len(regexp.MustCompile(cellLines[ext]).FindAll(text, -1)))
			return err
		}
		return nil
	})
	if err != nil || read < 60 {
		t.Errorf("read %d files: %v", read, err)
	}
}

func checkWithYosys(t *testing.T, n *netlist.Netlist, path string) {
	t.Helper()
	if strings.Contains(path, "iscas") || strings.Contains(path, "epfl") {
		return // Yosys splits their primitives and operators into other gates
	}
	if n.Cells > 10_000 && testing.Short() {
		return
	}
	inFolder(t, nil)
	yosys(t, "hierarchy -top "+n.Name+"; flatten; write_json flat.json", path)
	want := mustRead(t, netlist.Options{}, "flat.json")
	equal(t, "cells and terminals", []int{n.Cells, n.Terminals}, []int{want.Cells, want.Terminals})
	if !slices.Equal(yosysConnectivity(n), yosysConnectivity(want)) {
		t.Error("the nets differ from those of Yosys")
	}
}
