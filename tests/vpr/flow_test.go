//go:build placers

// Package vpr_test gives the constraints of the netpart command to VPR 9, which
// must be on the PATH, and checks where it puts each atom:
//
//	NETPART_DATA=/path/to/data go test -tags placers -timeout 30m -v ./tests/vpr
package vpr_test

import (
	"encoding/xml"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/netpart/netpart/internal/testenv"
)

// flow is a folder with a design, a square device and a netpart built from the repository.
type flow struct {
	*testing.T
	folder, design string
	size           int // of the device, with its ring of pads
}

var netpart string

func TestMain(m *testing.M) {
	if err := buildAndRun(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func buildAndRun(m *testing.M) error {
	folder, err := os.MkdirTemp("", "netpart")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	netpart = filepath.Join(folder, "netpart")
	if output, err := exec.Command("go", "build", "-o", netpart, "../../cmd/netpart").CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	m.Run()
	return nil
}

func newFlow(t *testing.T, design string, size int) flow {
	t.Helper()
	testenv.Tool(t, "vpr")
	f := flow{t, t.TempDir(), filepath.Base(design), size}
	architecture, err := os.ReadFile("testdata/arch.xml")
	f.must(err)
	f.write("arch.xml", strings.ReplaceAll(string(architecture), "SIZE", strconv.Itoa(size)))
	text, err := os.ReadFile(design)
	f.must(err)
	f.write(f.design, string(text))
	return f
}

func (f flow) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f flow) read(name string) string {
	f.Helper()
	text, err := os.ReadFile(filepath.Join(f.folder, name))
	f.must(err)
	return string(text)
}

func (f flow) write(name, text string) {
	f.Helper()
	f.must(os.WriteFile(filepath.Join(f.folder, name), []byte(text), 0o644))
}

func (f flow) run(program string, arguments ...string) (string, error) {
	command := exec.CommandContext(f.Context(), program, arguments...)
	command.Dir = f.folder
	output, err := command.CombinedOutput()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", program, err, output[max(len(output)-1500, 0):])
	}
	return string(output), err
}

// netpart writes constraints.xml for the tiles within the ring of pads, and returns what it printed.
func (f flow) netpart(format string, arguments ...string) string {
	f.Helper()
	die := fmt.Sprintf("1,1,%d,%d", f.size-1, f.size-1)
	output, err := f.run(netpart, append(arguments, "--die", die, "-o", format+":constraints.xml", "-o", "blocks.tsv")...)
	f.must(err)
	return output
}

var constrained = []string{"--read_vpr_constraints", "constraints.xml"}

// vpr packs and places the design, and returns the log.
func (f flow) vpr(arguments ...string) (string, error) {
	common := []string{
		"arch.xml", f.design, "--device", "device", "--pack", "--place", "--timing_analysis", "off",
		"--route_chan_width", "2", "--net_file", "packed.net", "--place_file", "placed.place",
	}
	return f.run("vpr", append(common, arguments...)...)
}

// placeInRegions runs VPR under the constraints, checks the placement and returns the log.
func (f flow) placeInRegions(arguments ...string) string {
	f.Helper()
	log, err := f.vpr(append(arguments, constrained...)...)
	f.must(err)
	if strays := f.strays(); len(strays) > 0 {
		f.Errorf("%d atoms are not in their regions: %s", len(strays), strays[0])
	}
	return log
}

// strays describes the atoms of the logic tiles that have no region, have that
// of another block than their own, or lie outside it.
func (f flow) strays() (strays []string) {
	f.Helper()
	regions := f.regions()
	blocks := f.blocks()
	for name, tile := range f.logicAtoms() {
		region, found := regions[name]
		block, sameName := blocks[name]
		switch {
		case !found:
			strays = append(strays, name+" has no region")
		case !tile.In(region.tiles):
			strays = append(strays, fmt.Sprintf("%s is at %v, outside %v", name, tile, region.tiles))
		case sameName && region.name != "netpart_"+block:
			strays = append(strays, fmt.Sprintf("%s of block %s is in %s", name, block, region.name))
		}
	}
	return strays
}

func (f flow) blocks() map[string]string {
	blocks := map[string]string{}
	for line := range strings.Lines(f.read("blocks.tsv")) {
		name, block, _ := strings.Cut(strings.TrimSpace(line), "\t")
		blocks[name] = block
	}
	return blocks
}

type region struct {
	name  string
	tiles image.Rectangle
}

// regions reads the constraints, by atom.
func (f flow) regions() map[string]region {
	f.Helper()
	var file struct {
		Partitions []struct {
			Name  string `xml:"name,attr"`
			Atoms []struct {
				Pattern string `xml:"name_pattern,attr"`
			} `xml:"add_atom"`
			Box struct {
				X0 int `xml:"x_low,attr"`
				Y0 int `xml:"y_low,attr"`
				X1 int `xml:"x_high,attr"`
				Y1 int `xml:"y_high,attr"`
			} `xml:"add_region"`
		} `xml:"partition_list>partition"`
	}
	f.must(xml.Unmarshal([]byte(f.read("constraints.xml")), &file))
	regions := map[string]region{}
	for _, p := range file.Partitions {
		for _, atom := range p.Atoms {
			regions[nameOf(atom.Pattern)] = region{p.Name, image.Rect(p.Box.X0, p.Box.Y0, p.Box.X1+1, p.Box.Y1+1)}
		}
	}
	return regions
}

var escape = regexp.MustCompile(`\\(.)`)

func nameOf(pattern string) string {
	if strings.HasPrefix(pattern, "^") && strings.HasSuffix(pattern, "$") {
		return escape.ReplaceAllString(pattern[1:len(pattern)-1], "$1")
	}
	return pattern
}

// block is a cluster of the packed netlist, or a part of one. An atom has no parts.
type block struct {
	Name     string  `xml:"name,attr"`
	Instance string  `xml:"instance,attr"`
	Parts    []block `xml:"block"`
}

func (b block) atoms() (names []string) {
	if len(b.Parts) == 0 && b.Name != "open" {
		return []string{b.Name}
	}
	for _, part := range b.Parts {
		names = append(names, part.atoms()...)
	}
	return names
}

// logicAtoms returns where VPR has put the atoms of the logic tiles.
func (f flow) logicAtoms() map[string]image.Point {
	f.Helper()
	clusters := map[string]image.Point{}
	for line := range strings.Lines(f.read("placed.place")) {
		var name string
		var tile image.Point
		if _, err := fmt.Sscan(line, &name, &tile.X, &tile.Y); err == nil {
			clusters[name] = tile
		}
	}
	var packed block
	f.must(xml.Unmarshal([]byte(f.read("packed.net")), &packed))
	tiles := map[string]image.Point{}
	for _, cluster := range packed.Parts {
		if strings.HasPrefix(cluster.Instance, "clb[") {
			for _, name := range cluster.atoms() {
				tiles[name] = clusters[cluster.Name]
			}
		}
	}
	if len(tiles) == 0 {
		f.Fatal("the packed netlist has no logic")
	}
	return tiles
}
