package csr_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/par"
)

// mixedGraph has enough vertices and nets for several tasks, and a few nets of thousands of pins.
func mixedGraph(rng *rand.Rand) *csr.Graph {
	const vertices, nets = 40000, 40000
	g := &csr.Graph{NetStart: []int32{0}, Dims: 1, Weight: slices.Repeat([]int64{1}, vertices)}
	for e := range nets {
		size := 2 + rng.IntN(5)
		if e%1000 == 0 {
			size = 1000 + rng.IntN(50)
		}
		first := rng.IntN(vertices - size)
		for v := range size {
			g.Pins = append(g.Pins, int32(first+v))
		}
		g.NetStart = append(g.NetStart, int32(len(g.Pins)))
		g.NetWeight = append(g.NetWeight, 1)
	}
	g.Index()
	return g
}

func TestCutNetsAreThoseWithTwoBlocks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	g := mixedGraph(rng)
	for _, width := range []int{1, 7, 3000} {
		blocks := make([]int32, g.NumVertices())
		for v := range blocks {
			blocks[v] = int32(v / width % 3)
		}
		var want []int32
		for e := range int32(g.NumNets()) {
			pins := g.PinsOf(e)
			if slices.ContainsFunc(pins, func(v int32) bool { return blocks[v] != blocks[pins[0]] }) {
				want = append(want, e)
			}
		}
		if got := csr.CutNets(g, blocks, par.NewTeam(3)); !slices.Equal(got, want) {
			t.Errorf("stripes of %d, on 3 threads: %d cut nets, want %d", width, len(got), len(want))
		}
		if got := csr.CutNets(g, csr.Convert[uint8](blocks), nil); !slices.Equal(got, want) {
			t.Errorf("stripes of %d, as bytes: %d cut nets, want %d", width, len(got), len(want))
		}
	}
}

func TestIndexOnThreadsListsTheNetsOfEachVertex(t *testing.T) {
	g := mixedGraph(rand.New(rand.NewPCG(2, 0)))
	want := make([][]int32, g.NumVertices())
	for e := range int32(g.NumNets()) {
		for _, v := range g.PinsOf(e) {
			want[v] = append(want[v], e)
		}
	}
	for _, threads := range []int{1, 3, 16} {
		g.IndexWith(par.NewTeam(threads))
		for v, nets := range want {
			if got := g.NetsOf(int32(v)); !slices.Equal(got, nets) {
				t.Fatalf("%d threads: vertex %d lies on %v, want %v", threads, v, got, nets)
			}
		}
	}
}
