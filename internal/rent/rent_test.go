package rent

import (
	"math"
	"slices"
	"testing"

	"github.com/netpart/netpart/hypergraph"
)

func generate(t *testing.T, o Options) *hypergraph.Hypergraph {
	t.Helper()
	h, err := Generate(o)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

// terminals returns the mean number of nets that leave a run of so many cells.
func terminals(t *testing.T, h *hypergraph.Hypergraph, cells int) float64 {
	t.Helper()
	blocks := make([]int32, h.NumVertices())
	for v := range blocks {
		blocks[v] = int32(v / cells)
	}
	k := h.NumVertices() / cells
	score, err := h.Score(blocks, k)
	if err != nil {
		t.Fatal(err)
	}
	return float64(score.SOED) / float64(k)
}

func TestRentsRuleHolds(t *testing.T) {
	for _, p := range []float64{0.5, 0.6, 0.75} {
		h := generate(t, Options{Cells: 1 << 17, Exponent: p})
		got := math.Log(terminals(t, h, 1<<13)/terminals(t, h, 1<<9)) / math.Log(1<<4)
		if math.Abs(got-p) > 0.08 {
			t.Errorf("asked for the exponent %v, measured %.3f", p, got)
		}
	}
}

func TestShufflingHidesTheModules(t *testing.T) {
	plain := generate(t, Options{Cells: 4096})
	shuffled := generate(t, Options{Cells: 4096, Shuffle: true})
	if plain.NumPins() != shuffled.NumPins() {
		t.Errorf("%d pins became %d", plain.NumPins(), shuffled.NumPins())
	}
	if before, after := terminals(t, plain, 2048), terminals(t, shuffled, 2048); after < 4*before {
		t.Errorf("halving by number cuts %v nets, and only %v after shuffling", before, after)
	}
}

func TestLargeNets(t *testing.T) {
	h := generate(t, Options{Cells: 3000, LargeNets: 7, LargeSize: 1000})
	if h.NumNets() != 3007 {
		t.Fatalf("got %d nets, want one for each cell and 7 more", h.NumNets())
	}
	for net := 3000; net < 3007; net++ {
		if got := len(h.Pins(net)); got != 1000 {
			t.Errorf("net %d has %d pins, want 1000", net, got)
		}
	}
}

func TestPadsFollowTheCells(t *testing.T) {
	h := generate(t, Options{Cells: 2000, Pads: true, Areas: true})
	if h.NumVertices() == 2000 {
		t.Fatal("no pads")
	}
	for v := range h.NumVertices() {
		if isPad := v >= 2000; isPad != (h.Weight(v, 0) == 0) {
			t.Fatalf("vertex %d weighs %d", v, h.Weight(v, 0))
		}
	}
}

func TestSeedDecides(t *testing.T) {
	pins := func(seed uint64) (all []int32) {
		h := generate(t, Options{Cells: 100, Seed: seed})
		for net := range h.NumNets() {
			all = append(all, h.Pins(net)...)
		}
		return all
	}
	if first := pins(1); !slices.Equal(first, pins(1)) || slices.Equal(first, pins(2)) {
		t.Error("a seed must give the same circuit, and another seed another")
	}
}

func TestBadOptions(t *testing.T) {
	for _, o := range []Options{{}, {Cells: 1}, {Cells: MaxCells + 1}, {Cells: 9, Exponent: 1}, {Cells: 9, LargeNets: -1}} {
		if _, err := Generate(o); err == nil {
			t.Errorf("%+v was accepted", o)
		}
	}
}
