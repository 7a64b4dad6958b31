package netlist_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/netpart/netpart/netlist"
)

// TestHostileInputs runs itself again, with a cap on memory.
func TestHostileInputs(t *testing.T) {
	const variable, memoryCap = "NETPART_TEST_CAPPED", 1 << 30
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector needs more memory than the cap")
	}
	if os.Getenv(variable) != "" {
		if err := syscall.Setrlimit(syscall.RLIMIT_DATA, &syscall.Rlimit{Cur: memoryCap, Max: memoryCap}); err != nil {
			t.Fatal(err)
		}
		checkHostileInputs(t)
		return
	}
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestHostileInputs$")
	cmd.Env = append(os.Environ(), variable+"=1")
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%.4000s", err, out)
	}
}

// tower returns modules of which each instantiates the one before, once or more.
func tower(levels int, instances string) string {
	var b strings.Builder
	b.WriteString("module m0 (input a); T c (a); endmodule\n")
	for i := range levels {
		fmt.Fprintf(&b, "module m%d (input a); m%d %s; endmodule\n", i+1, i, instances)
	}
	return b.String()
}

func checkHostileInputs(t *testing.T) {
	t.Helper()
	inFolder(t, files{"self.v": "`include \"self.v\"\n"})
	module := func(body string) string { return "module m; " + body + " endmodule" }
	var buses strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&buses, "wire [999999:0] w%d;", i)
	}
	for _, c := range []struct{ text, want string }{
		{"1 2000000000\n1 2\n", "above the limit of 100000000"},
		{"1 99999999\n1 2\n", "far more than a file of 15 bytes can describe"},
		{"399999999 2 11\n1 1 2\n", "truncated"},
		{"99999999 1\n1 2 1\n", "far more than"},
		{"0\n2\n1\n99999999\n5\na0 s\na1 l\n", "far more than"},
		{"0\n2\n1\n2000000000\n5\na0 s\na1 l\n", "above the limit"},
		{"NumPins : 999999999\nNetDegree : 999999999\n a I\n", "truncated"},
		{module("m u ();"), "module m contains itself"},
		{"module a; b u (); endmodule module b; a u (); endmodule", "contains itself"},
		{tower(40, "l (a), r (a)"), "the design is too large"},
		{tower(1100, "u (a)"), "deeper than the limit of 1000"},
		{module("wire [2000000000:0] w;"), "above the limit"},
		{module("T u [9999999:0] ();"), "wider than the limit"},
		{module(buses.String()), "too large for a file of this length"},
		{module("T u ({999999{{999999{a}}}});"), "too large for a file of this length"},
		{module("T u (2000000000'b0);"), "wider than the limit"},
		{module("T u (" + strings.Repeat("{", 100000)), "nested deeper"},
		{module("wire [" + strings.Repeat("-(", 100000)), "nested deeper"},
		{"`define A `A `A\n" + module("`A"), "too large for a file of this length"},
		{"`include \"self.v\"\n", "above the limit of 32 levels"},
		{`{"modules": {}, "x": ` + strings.Repeat("[", 1000000), "truncated"},
		{`<block instance="FPGA_packed_netlist[0]">` + strings.Repeat("<a>", 2000), "nested deeper"},
		{strings.Repeat(gzipped(strings.Repeat(" ", 1<<20)+"\n"), 10000), "expands more than 200 times"},
	} {
		_, err := readText(t, c.text, netlist.Options{})
		wantError(t, err, c.want)
	}
	_, err := netlist.Read(t.Context(), []string{"-"}, netlist.Options{Stdin: endless(strings.Repeat("1 ", 1<<15))})
	wantError(t, err, "standard input:1: the line is longer than 128 MiB")
}

func TestNamedPipe(t *testing.T) {
	inFolder(t, nil)
	for _, name := range []string{"unfed", "fed"} {
		if err := syscall.Mkfifo(name, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	if _, err := netlist.Read(ctx, []string{"unfed"}, netlist.Options{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("without a writer: got %v", err)
	}
	written := make(chan error)
	go func() { written <- os.WriteFile("fed", []byte(gzipped("1 3\n1 3\n")), 0o600) }()
	equal(t, "nets", nets(mustRead(t, netlist.Options{}, "fed")), "1(1 3)")
	equal(t, "the writer's error", <-written, nil)
}
