package export_test

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/netpart/netpart/export"
	"github.com/netpart/netpart/internal/testenv"
	"github.com/netpart/netpart/netlist"
)

var eightTiles = export.Die{X0: 1, Y0: 1, X1: 9, Y1: 9}

func readBLIF(t *testing.T, text string) *netlist.Netlist {
	t.Helper()
	n, err := netlist.Read(t.Context(), []string{tempFile(t, "d.blif", text)}, netlist.Options{Pins: true})
	must(t, err)
	return n
}

// atomsByPartition returns the atoms of each partition, separated by blanks.
func atomsByPartition(constraints string) (partitions []string) {
	atom := regexp.MustCompile(`name_pattern="(.*)"`)
	for _, text := range strings.Split(constraints, "<partition ")[1:] {
		var names []string
		for _, match := range atom.FindAllStringSubmatch(text, -1) {
			names = append(names, match[1])
		}
		partitions = append(partitions, strings.Join(names, " "))
	}
	return partitions
}

func cellsInOneBlock(t *testing.T, n *netlist.Netlist) design {
	t.Helper()
	return split(t, n, 2, func(v int) int { return min(len(n.CellType(v)), 1) })
}

func TestVPRGetsASplitChainWhole(t *testing.T) {
	n := readBLIF(t, `.model m
.inputs a
.outputs z
.subckt adder a=a sumout=s0 cout=c1
.subckt adder a=a cin=c1 sumout=s1 cout=c2
.subckt adder a=a cin=c2 sumout=s2
.names s0 s1 s2 z
111 1
.end
`)
	d := split(t, n, 2, func(v int) int {
		if name := n.VertexName(v); name == "adder$1" || name == "z" {
			return 0
		}
		return 1
	})
	file, warnings := d.write(t, export.VPR, eightTiles)
	expect(t, warnings, "1 cells, such as s0, follow their carry chain")
	if got := atomsByPartition(content(t, file)); !slices.Equal(got, []string{"z", "s0 s1 s2"}) {
		t.Errorf("got the partitions %q", got)
	}
}

func TestVPRNamesOfUndefinedModels(t *testing.T) {
	for _, c := range []struct{ cells, want, warning string }{
		{".subckt adder a=a cout=c sumout=z", "c", ""},
		{".subckt lut x[0]=a p[0]=m\n.subckt lut x[1]=m p[1]=z", "m z", ""},
		{".subckt first p=m x=a\n.subckt second y=m q=z", "", "model first are unclear"},
		{".subckt first data_out=m x=a\n.subckt second y=m q=z", "m z", ""},
		{".subckt sink x=a\n.subckt sink x=z\n.names b z\n0 1", "unnamed_subckt0 unnamed_subckt1 z", ""},
	} {
		n := readBLIF(t, ".model m\n.inputs a b\n.outputs z\n"+c.cells+"\n.end\n")
		file, warnings := cellsInOneBlock(t, n).write(t, export.VPR, eightTiles)
		expect(t, warnings, c.warning)
		if got := atomsByPartition(content(t, file))[0]; c.warning == "" && (got != c.want || strings.Contains(warnings, "unclear")) {
			t.Errorf("%s: got %q and the warnings %q, want %q", c.cells, got, warnings, c.want)
		}
	}
}

func TestVPRLeavesHardBlocksFree(t *testing.T) {
	n := readBLIF(t, `.model m
.inputs a b
.outputs z
.subckt stratixiv_io_ibuf i=a o=in
.subckt single_port_ram addr=in data=b out=word
.subckt dsp x[0]=word x[1]=b out[0]=product
.subckt adder_lut4 in[0]=product out=sum
.subckt dff d=sum q=z
.end
`)
	d := split(t, n, 2, func(v int) int {
		if n.CellType(v) == "adder_lut4" || n.CellType(v) == "dff" {
			return 0
		}
		return 1
	})
	for _, format := range []export.Format{export.VPR, export.VPR9} {
		file, warnings := d.write(t, format, eightTiles)
		expect(t, warnings, "3 cells of hard blocks")
		if got := atomsByPartition(content(t, file)); !slices.Equal(got, []string{"sum z"}) {
			t.Errorf("%s: got the partitions %q", format, got)
		}
	}
}

// VPR 9 tries a pattern on every atom, so only the names that it would misread get one.
func TestVPR9GetsPatternsOnlyWhereNeeded(t *testing.T) {
	for name, c := range map[string]struct{ cells, want string }{
		"exact names":          {".names a b $n.x[3]\n11 1\n.latch $n.x[3] z re b 0", "$n.x[3] z"},
		"an undefined model":   {".names a b n\n11 1\n.subckt dff d=n q=z", "n z"},
		"a buffer":             {".names a b n\n11 1\n.names n z\n1 1", "n ^z$"},
		"a constant":           {".names n\n.names n a z\n01 1", "^n$ z"},
		"unused logic":         {".names a b m\n11 1\n.names m b n\n11 1\n.names a b z\n00 1", "^m$ ^n$ z"},
		"an open parenthesis":  {".names a b n(\n11 1\n.names n( a z\n01 1", `^n\($ z`},
		"a backward range":     {".names a b n[7-0]\n11 1\n.names n[7-0] a z\n01 1", `^n\[7-0\]$ z`},
		"a leading quantifier": {".names a b *n\n11 1\n.names *n a z\n01 1", `^\*n$ z`},
	} {
		d := cellsInOneBlock(t, readBLIF(t, ".model m\n.inputs a b\n.outputs z\n"+c.cells+"\n.end\n"))
		file, _ := d.write(t, export.VPR9, eightTiles)
		if got := atomsByPartition(content(t, file))[0]; got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
		_, warnings := d.write(t, export.VPR, eightTiles)
		if strings.Contains(warnings, "write vpr9:PATH") != strings.Contains(c.want, "^") {
			t.Errorf("%s: exact names got the warnings %q", name, warnings)
		}
	}
}

func TestNextpnrRefusesTheECP5(t *testing.T) {
	n := read(t, tempFile(t, "d.v", "module m (input a); LUT4 l (.A(a), .Z(x)); TRELLIS_FF f (.DI(x)); endmodule"))
	err := export.CheckDesign(t.Context(), n, 2, []export.Output{{Format: export.Nextpnr, Path: "-"}}, export.Options{Die: eightTiles})
	expect(t, fmt.Sprint(err), "only nextpnr-ice40", "TRELLIS_FF")

	// The cells' types need not give the device away.
	script, _ := named(t, "a", "b").write(t, export.Nextpnr, export.Die{X1: 8, Y1: 4})
	output, err := exec.CommandContext(t.Context(), testenv.Tool(t, "python3"), "testdata/nextpnr.py", script, "TRELLIS_COMB").CombinedOutput()
	expect(t, fmt.Sprint(err, string(output)), "exit status 1", "this device is no iCE40")
}
