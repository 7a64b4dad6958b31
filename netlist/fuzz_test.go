package netlist_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/netlist"
)

// checkSound checks what the partitioner and the writers rely on.
func checkSound(t *testing.T, n *netlist.Netlist) {
	t.Helper()
	h := n.Hypergraph
	if h.NumVertices() != n.Cells+n.Terminals || h.NumResources() != len(n.Weights) {
		t.Fatalf("%d vertices and %d resources for %+v", h.NumVertices(), h.NumResources(), n)
	}
	for e := range h.NumNets() {
		pins := slices.Compact(slices.Sorted(slices.Values(h.Pins(e))))
		if len(pins) < 2 || len(pins) != len(h.Pins(e)) || h.NetWeight(e) < 0 || n.NetName(e) == "" {
			t.Fatalf("net %q has the pins %v and the weight %d", n.NetName(e), h.Pins(e), h.NetWeight(e))
		}
	}
	for v := range min(h.NumVertices(), 1000) {
		if first, ok := n.Vertex(n.VertexName(v)); !ok || first > v {
			t.Fatalf("vertex %d is named %q, which finds %d", v, n.VertexName(v), first)
		}
		box, _ := n.Placement(v)
		if n.IsTerminal(v) && n.CellType(v) != "" || !(n.Area(v) >= 0) || !(box.Min.X <= box.Max.X) {
			t.Fatalf("vertex %d has the type %q, the area %v and the box %v", v, n.CellType(v), n.Area(v), box)
		}
		for r := range h.NumResources() {
			if w := h.Weight(v, r); w < 0 || w > h.TotalWeight(r) || h.TotalWeight(r) > csr.MaxTotal {
				t.Fatalf("vertex %d weighs %d of %d", v, w, h.TotalWeight(r))
			}
		}
	}
}

// fuzzStream fuzzes a file that is read from standard input.
func fuzzStream(f *testing.F, path string, opts netlist.Options, seeds ...string) {
	f.Helper()
	all := samples(f)
	for _, seed := range seeds {
		f.Add(all[seed])
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "include") || strings.Contains(text, ".search") || opts.Format == "" && strings.Contains(text, ".n") {
			t.Skip("the text may name any file")
		}
		checkInput(t, text, opts, path)
	})
}

// checkInput reads a design without and with all that can be kept of it.
func checkInput(t *testing.T, stdin string, opts netlist.Options, paths ...string) {
	t.Helper()
	opts.Stdin = strings.NewReader(stdin)
	plain, err := netlist.Read(t.Context(), paths, opts)
	if err != nil {
		return
	}
	checkSound(t, plain)
	opts.Stdin = strings.NewReader(stdin)
	opts.Verbatim = true
	n, err := netlist.Read(t.Context(), paths, opts)
	if err != nil {
		return
	}
	if nets(n) != nets(plain) {
		t.Fatalf("keeping the pins changes the nets from %s to %s", nets(plain), nets(n))
	}
	checkPinout(t, n)
}

func fuzzFormat(f *testing.F, format netlist.Format, seed string) {
	f.Helper()
	fuzzStream(f, "-", netlist.Options{Format: format}, seed)
}

func FuzzHMETIS(f *testing.F)    { fuzzFormat(f, netlist.HMETIS, "half.hgr") }
func FuzzISPD98(f *testing.F)    { fuzzFormat(f, netlist.ISPD98, "half.netD") }
func FuzzMETIS(f *testing.F)     { fuzzFormat(f, netlist.METIS, "kite.graph") }
func FuzzGset(f *testing.F)      { fuzzFormat(f, netlist.Gset, "kite.gset") }
func FuzzYosysJSON(f *testing.F) { fuzzFormat(f, netlist.YosysJSON, "half.json") }
func FuzzBLIF(f *testing.F)      { fuzzFormat(f, netlist.BLIF, "half.blif") }
func FuzzBench(f *testing.F)     { fuzzFormat(f, netlist.Bench, "half.bench") }
func FuzzDEF(f *testing.F)       { fuzzFormat(f, netlist.DEF, "half.def") }
func FuzzVPR(f *testing.F)       { fuzzFormat(f, netlist.VPR, "half.xml") }
func FuzzNetList(f *testing.F)   { fuzzFormat(f, netlist.NetList, "half.dat") }

func FuzzVerilog(f *testing.F) {
	for _, c := range verilogCases {
		f.Add(c.text)
	}
	fuzzFormat(f, netlist.Verilog, "half.v")
}

func FuzzDetection(f *testing.F) {
	f.Add(gzipped("1 2\n1 2\n"))
	f.Add("\xff\xfe1\x00 \x002\x00\n\x001\x00")
	fuzzStream(f, "-", netlist.Options{}, "half.hgr", "kite.graph", "kite.gset", "half.v", "half.def")
}

func FuzzFloorplan(f *testing.F) {
	f.Add("DIEAREA ( 0 0 ) ( 9 0 ) ( * 3 ) ( 4 * ) ( 4 9 ) ( 0 9 ) ;\nCOMPONENTS 1 ;\n- x XOR2 + FIXED ( 0 0 ) FE + HALO SOFT 1 2 3 4 ;\nEND COMPONENTS\n" +
		"BLOCKAGES 2 ;\n- PLACEMENT + PARTIAL 40 RECT ( 0 0 ) ( 2 2 ) ;\n- LAYER m1 RECT ( 0 0 ) ( 1 1 ) ;\nEND BLOCKAGES\nEND DESIGN\n")
	f.Add("DESIGN half ;\nCOMPONENTS 2 ;\n- x XOR2 ;\n- tap TAP + FIXED ( 0 0 ) N ;\nEND COMPONENTS\nPINS 1 ;\n- a + NET a ;\nEND PINS\nEND DESIGN\n")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "include") {
			t.Skip("the text may name any file")
		}
		checkInput(t, text, netlist.Options{}, "testdata/half/half.v", "-")
	})
}

func FuzzLEF(f *testing.F) {
	fuzzStream(f, "testdata/half/half.def", netlist.Options{LEF: []string{"-"}}, "half.lef")
}

func FuzzLiberty(f *testing.F) {
	f.Add(pinsLiberty)
	fuzzStream(f, "testdata/half/half.v", netlist.Options{Liberty: []string{"-"}}, "half.lib")
}

func FuzzNetWeights(f *testing.F) {
	f.Add("sum 2.5\nin$bus[1] 3\n2 1e3\n")
	fuzzStream(f, "testdata/half/half.v", netlist.Options{NetWeights: []string{"-"}})
}

// FuzzSiblings replaces one of the files that a design brings along.
func FuzzSiblings(f *testing.F) {
	members := []string{"half.are", "half.nodes", "half.nets", "half.wts", "half.pl", "half.scl", "half.blk", "half.fix"}
	all := samples(f)
	for i, member := range members {
		f.Add(uint8(i), all[member])
	}
	folder := f.TempDir() + "/"
	write := func(t testing.TB, name, text string) {
		t.Helper()
		if err := os.WriteFile(folder+name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, text := range all {
		write(f, name, text)
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		member := members[int(which)%len(members)]
		design := "half.aux"
		if member == "half.are" {
			design = "half.netD"
		}
		write(t, member, text)
		defer write(t, member, all[member])
		if n, err := netlist.Read(t.Context(), []string{folder + design}, netlist.Options{}); err == nil {
			checkSound(t, n)
		}
	})
}

func FuzzAssignments(f *testing.F) {
	for _, seed := range []string{"0\n1\n-1\n1\n0\n0\n", "x\t0\nc 1\n", "x c\n3 4\n", samples(f)["half.fix"]} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		stdin := strings.NewReader(text)
		n := mustRead(t, netlist.Options{Stdin: stdin}, "testdata/half/half.v")
		if blocks, err := n.ReadPartition(t.Context(), "-"); err == nil && (len(blocks) != 6 || slices.Min(blocks) < 0) {
			t.Fatalf("partition %v", blocks)
		}
		stdin.Reset(text)
		if blocks, err := n.ReadFixed(t.Context(), "-"); err == nil && (len(blocks) != 6 || slices.Min(blocks) < -1) {
			t.Fatalf("fixed %v", blocks)
		}
		stdin.Reset(text)
		groups, _ := n.ReadGroups(t.Context(), "-")
		for _, group := range groups {
			if slices.Min(group) < 0 || slices.Max(group) >= 6 {
				t.Fatalf("group %v", group)
			}
		}
	})
}

// FuzzContest replaces one of the files of a case.
func FuzzContest(f *testing.F) {
	members := []string{".net", ".are", ".info", ".topo"}
	for i, text := range []string{"n2 3 n1 n3\n", "n1 1 2 0 0 0 0 0 0\n", "A 10 8 9 0 0 0 0 0 1\n", "2\nA B\nC B\n"} {
		f.Add(uint8(i), text)
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		path := contestCase(t, map[string]string{members[int(which)%len(members)]: text})
		if n, err := netlist.Read(t.Context(), []string{path}, netlist.Options{Format: netlist.Contest}); err == nil {
			checkSound(t, n)
		}
	})
}

func FuzzBoard(f *testing.F) {
	f.Add("netpart board 1\ndevice a b cells=4 pins=7\ndevice c cells=unlimited # spare\nlink a b\nlink b c length=2\nmax-hops 3\n")
	f.Fuzz(func(t *testing.T, text string) {
		n := mustRead(t, netlist.Options{Stdin: strings.NewReader(text)}, "testdata/half/half.v")
		b, err := n.ReadBoard(t.Context(), "-")
		if err != nil {
			return
		}
		if err := b.Check(n.Hypergraph.NumResources()); err != nil {
			t.Fatalf("the board was read, but %v", err)
		}
	})
}

func FuzzReplicas(f *testing.F) {
	f.Add("A: n1 n2\nB: n3 n1*\nC:\n")
	f.Fuzz(func(t *testing.T, text string) {
		n := mustRead(t, netlist.Options{Stdin: strings.NewReader(text)}, contestCase(t, nil))
		blocks, replicas, err := n.ReadReplicated(t.Context(), "-")
		if err == nil && (len(blocks) != 3 || slices.Min(blocks) < 0) {
			t.Fatalf("partition %v", blocks)
		}
		for _, r := range replicas {
			if r.Vertex < 0 || r.Vertex >= 3 || r.Block < 0 || r.Block == blocks[r.Vertex] {
				t.Fatalf("the replica %v of the partition %v", r, blocks)
			}
		}
	})
}
