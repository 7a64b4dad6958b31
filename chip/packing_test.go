package chip_test

import (
	"strings"
	"testing"

	"github.com/netpart/netpart/chip"
	"github.com/netpart/netpart/netlist"
)

func TestPackedGroups(t *testing.T) {
	const head = ".model m\n.inputs a b c k\n.outputs z\n"
	for name, c := range map[string]struct{ text, want string }{
		"two chains from one input": {head + `.subckt adder a=a cin=c cout=c1
.cname p0
.subckt adder a=a cin=c cout=d1
.cname q0
.subckt adder a=b cin=c1 sumout=s cout=unconn
.cname p1
.subckt adder a=s cin=d1 sumout=z cout=unconn
.cname q1
.end`, "p0 p1; q0 q1"},
		"other port names, and a buffer": {head + `.subckt add CARRY_OUT[0]=x A=a
.cname p0
.names x y
1 1
.subckt add Carry_In=y S=z
.cname p1
.end`, "p0 y p1"},
		"a carry that is only read": {head + ".subckt adder a=a cout=x\n.names x b z\n11 1\n.end", ""},
		"a loop of buffers":         {head + ".subckt adder a=z cout=x\n.names x x\n1 1\n.end", ""},
		"latches":                   {head + ".names a b d\n11 1\n.latch d q re k 0\n.names q z\n0 1\n.latch z r re k 0\n.end", "d q"},
		"a buffer before a latch":   {head + ".names a b d\n11 1\n.names d e\n1 1\n.latch e z re k 0\n.end", "d e z"},
		"a loop before a latch":     {head + ".names e e\n1 1\n.latch e z re k 0\n.end", ""},
		"readers that VPR sweeps":   {head + ".names a b d\n11 1\n.names d e\n1 1\n.names e c f\n11 1\n.latch d z re k 0\n.end", "d z"},
		"a loop that VPR keeps":     {head + ".names a q d\n11 1\n.latch d q re k 0\n.names a b z\n11 1\n.end", "d q"},
		"iCE40": {`module m (input a, b, c, d, output s, t, u);
SB_CARRY c0 (.I0(a), .I1(b), .CI(1'b0), .CO(x));
SB_CARRY c1 (.I0(c), .I1(d), .CI(x), .CO(y));
SB_LUT4 sum0 (.I1(a), .I2(b), .O(s));
SB_LUT4 other (.I0(y), .I1(b), .I2(a), .O(u));
SB_LUT4 last (.I3(y), .O(t));
endmodule`, "c0 c1 sum0 last"},
	} {
		n, err := netlist.Read(t.Context(), []string{"-"}, netlist.Options{Stdin: strings.NewReader(c.text + "\n"), Pins: true})
		if err != nil {
			t.Fatal(name, err)
		}
		var groups []string
		for _, group := range chip.PackedGroups(n) {
			var cells []string
			for _, v := range group {
				cells = append(cells, n.VertexName(int(v)))
			}
			groups = append(groups, strings.Join(cells, " "))
		}
		if got := strings.Join(groups, "; "); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
