//go:build placers

// Package openroad_test places designs in OpenROAD under netpart's regions. It
// needs openroad on the PATH; docs/regions.md has the command.
package openroad_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/netpart/netpart/internal/testenv"
	"github.com/netpart/netpart/netlist"
)

// placeCells is the least flow that ends in a legal placement.
const placeCells = "global_placement\ndetailed_placement\n"

// placement is what a run of OpenROAD leaves.
type placement struct {
	*netlist.Netlist
	log string
}

// tryToPlace reads a design into OpenROAD and runs a script on it. The error tells
// that OpenROAD stopped, or that check_placement rejects the result.
func (d design) tryToPlace(t *testing.T, script string) (placement, error) {
	t.Helper()
	tool := testenv.Tool(t, "openroad")
	placed := filepath.Join(t.TempDir(), "placed.def")
	var flow strings.Builder
	for _, lef := range d.lef {
		fmt.Fprintf(&flow, "read_lef {%s}\n", lef)
	}
	fmt.Fprintf(&flow, "read_def {%s}\n%s\ncheck_placement\nwrite_def {%s}\n", d.def, script, placed)
	command := exec.CommandContext(t.Context(), tool, "-no_init", "-exit", tempFile(t, "flow.tcl", flow.String()))
	output, err := command.CombinedOutput()
	p := placement{log: string(output)}
	if err != nil {
		return p, fmt.Errorf("openroad: %w\n%s", err, output[max(len(output)-2000, 0):])
	}
	p.Netlist = design{def: placed, lef: d.lef}.read(t)
	return p, nil
}

func (d design) place(t *testing.T, script string) placement {
	t.Helper()
	p, err := d.tryToPlace(t, script)
	must(t, err)
	return p
}

// wireLength returns the half-perimeter wire length in microns, as the last
// detailed placement reports it.
func (p placement) wireLength(t *testing.T) float64 {
	t.Helper()
	reports := regexp.MustCompile(`legalized HPWL +(\S+) u`).FindAllStringSubmatch(p.log, -1)
	if reports == nil {
		t.Fatalf("no wire length in\n%s", p.log)
	}
	return number(t, reports[len(reports)-1][1])
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	must(t, err)
	return x
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func content(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}
