package export_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/netpart/netpart/export"
)

var escapedForOpenROAD = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, "/", `\/`)

func TestOpenROADPartitionAndMap(t *testing.T) {
	d := named(t, oddNames...)
	file, _ := d.write(t, export.OpenROAD, export.Die{})
	var blocks, names string
	for _, name := range oddNames {
		blocks += fmt.Sprintln(d.blockOf(t, name))
		names += escapedForOpenROAD.Replace(name) + "\n"
	}
	if got := content(t, file) + content(t, file+".map"); got != blocks+names {
		t.Errorf("got\n%s", got)
	}
}

func TestOpenROADSlashes(t *testing.T) {
	for want, verilog := range map[string]string{
		"u\\/g\n": "module top(input a); BUF \\u/g (.A(a)); endmodule",
		"u/g\n":   "module top(input a); sub u(a); endmodule module sub(input a); BUF g(.A(a)); endmodule",
	} {
		file, _ := dealt(t, read(t, tempFile(t, "d.v", verilog)), 2).write(t, export.OpenROAD, export.Die{})
		if got := content(t, file+".map"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTclKeepsNames(t *testing.T) {
	d := named(t, append(slices.Clone(oddNames), "other.escape", "gone")...)
	script, _ := d.write(t, export.Tcl, export.Die{X0: 1, Y0: 1, X1: 21, Y1: 11.5})
	instances := escapedForOpenROAD.Replace(strings.Join(oddNames, "\n")) + "\nother\\.escape"
	output := run(t, instances, "tclsh", "testdata/openroad.tcl", script)
	for _, name := range oddNames {
		expect(t, output, fmt.Sprintf("netpart_%d addInst %s\n", d.blockOf(t, name), escapedForOpenROAD.Replace(name)))
	}
	expect(t, output, `addInst other\.escape`, "netpart_1 setRegionType EXCLUSIVE",
		"netpart_0 box 2000 2000 22000 23000", "netpart_1 box 22000 2000 42000 23000",
		"put 19 instances", "1 instances are not in this design, such as gone")
}

func TestTclFromDEF(t *testing.T) {
	script, _ := chain(t).write(t, export.Tcl, export.Die{})
	output := run(t, "a\\[0\\]\ntop/$x\nEND\nb1\nb2\nb3\ntap", "tclsh", "testdata/openroad.tcl", script)
	expect(t, output, "netpart_0 box 12000 2000 22000 10000\nnetpart_0 addInst a\\[0\\]\n", "put 6 instances")
}

func TestRegionsFollowBookshelfRows(t *testing.T) {
	const row = "CoreRow Horizontal\nCoordinate : %d\nHeight : 10\nSitewidth : 3\nSitespacing : 3\nSubrowOrigin : 0 NumSites : 20\nEnd\n"
	aux := tempFile(t, "d.aux", "RowBasedPlacement : d.nodes d.nets d.pl d.scl\n")
	for extension, text := range map[string]string{
		"nodes": "NumNodes : 3\nNumTerminals : 1\nsmall 3 10\nlarge 12 10\nmacro 12 20 terminal\n",
		"nets":  "NumNets : 1\nNumPins : 2\nNetDegree : 2\nlarge I\nmacro O\n",
		"pl":    "small 0 0 : N\nlarge 0 0 : N\nmacro 0 0 : N /FIXED\n",
		"scl":   "NumRows : 2\n" + fmt.Sprintf(row+row, 0, 10),
	} {
		must(t, os.WriteFile(strings.TrimSuffix(aux, "aux")+extension, []byte("UCLA "+extension+" 1.0\n"+text), 0o644))
	}
	// Beside the macro are 16 sites, of which the large cell deserves 12.8.
	script, _ := dealt(t, read(t, aux), 2).write(t, export.Tcl, export.Die{})
	expect(t, content(t, script), "netpart_0 { {51 0 60 20} } {\n  small\n}", "netpart_1 { {0 0 51 20} } {\n  large\n}")
}

func TestNextpnrFollowsThePacker(t *testing.T) {
	d := named(t, append(slices.Clone(oddNames), "sub/cell", "absorbed")...)
	script, _ := d.write(t, export.Nextpnr, export.Die{X1: 8, Y1: 4})
	packed := []string{"sub.cell_LC", "$PACKER_GND", "stranger_LC"}
	want := []string{"netpart_0 0 0 3 3\n", "netpart_1 4 0 7 3\n", " sub.cell_LC\n", " $PACKER_GND\n", "constrained 20 of 21 cells to 2 regions"}
	for i, name := range oddNames {
		renamed := name + []string{"", "_LC", "_DFFLC", "$CARRY"}[i%4]
		packed = append(packed, renamed)
		want = append(want, fmt.Sprintf("netpart_%d %s\n", d.blockOf(t, name), renamed))
	}
	expect(t, run(t, strings.Join(packed, "\n"), "python3", "testdata/nextpnr.py", script), want...)
}

func TestNextpnrLeavesOverfullRegionsFree(t *testing.T) {
	script, _ := named(t, oddNames...).write(t, export.Nextpnr, export.Die{X1: 4, Y1: 2})
	output := run(t, strings.Join(oddNames, "\n"), "python3", "testdata/nextpnr.py", script)
	expect(t, output, "region 0 has 4 sites for its 9 ICESTORM_LC cells", "constrained 0 of 18")
}

type vprPartition struct {
	Atoms []struct {
		Pattern string `xml:"name_pattern,attr"`
	} `xml:"add_atom"`
	Region struct {
		X0 int `xml:"x_low,attr"`
		Y0 int `xml:"y_low,attr"`
		X1 int `xml:"x_high,attr"`
		Y1 int `xml:"y_high,attr"`
	} `xml:"add_region"`
}

func TestVPRNamesMatchOneAtomEach(t *testing.T) {
	d := named(t, oddNames...)
	for format, matches := range map[export.Format]func(pattern, name string) bool{
		export.VPR:  func(pattern, name string) bool { return pattern == name },
		export.VPR9: func(pattern, name string) bool { return regexp.MustCompile(pattern).MatchString(name) },
	} {
		file, warnings := d.write(t, format, export.Die{X0: 1, Y0: 1, X1: 5, Y1: 11})
		expect(t, warnings, "not BLIF")
		var constraints struct {
			XMLName    xml.Name       `xml:"vpr_constraints"`
			Partitions []vprPartition `xml:"partition_list>partition"`
		}
		must(t, xml.Unmarshal([]byte(content(t, file)), &constraints))
		var regions string
		found := map[string][]int32{}
		for block, p := range constraints.Partitions {
			regions += fmt.Sprint(p.Region)
			for _, atom := range p.Atoms {
				for _, name := range oddNames {
					if matches(atom.Pattern, name) {
						found[name] = append(found[name], int32(block))
					}
				}
			}
		}
		expect(t, regions, "{1 1 4 5}{1 6 4 10}")
		for _, name := range oddNames {
			if !slices.Equal(found[name], []int32{d.blockOf(t, name)}) {
				t.Errorf("%s: %q is in the blocks %v", format, name, found[name])
			}
		}
	}
}
