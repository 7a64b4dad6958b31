package fm_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/netpart/netpart/fm"
	"github.com/netpart/netpart/hypergraph"
)

func ExampleRefine() {
	var b hypergraph.Builder
	for range 6 {
		b.AddVertex()
	}
	b.AddNet(3, 0, 1, 2)
	b.AddNet(3, 3, 4, 5)
	b.AddNet(1, 2, 3)
	h, _ := b.Build()

	blocks, _ := fm.Refine(context.Background(), h, []int32{0, 1, 0, 1, 0, 1}, fm.Options{})
	score, _ := h.Score(blocks, 2)
	fmt.Println("cut", score.Cut)
	// Output: cut 1
}

// A chain with a macro of 13% of the area and a net on all 60,000 cells, which
// starts with everything in one block.
func TestMacroAndClockNet(t *testing.T) {
	const n = 60000
	var b hypergraph.Builder
	all := []int32{b.AddVertex(n * 13 / 87)}
	for v := int32(1); v < n; v++ {
		all = append(all, b.AddVertex(1))
		b.AddNet(1, v-1, v)
	}
	b.AddNet(1, all...)
	h, _ := b.Build()
	for maximize, good := range map[bool]func(int64) bool{
		false: func(cut int64) bool { return cut == 2 },
		true:  func(cut int64) bool { return cut > n*8/10 },
	} {
		blocks, err := fm.Refine(t.Context(), h, make([]int32, n), fm.Options{Maximize: maximize})
		if err != nil {
			t.Fatal(err)
		}
		score, _ := h.Score(blocks, 2)
		if share := float64(score.Weights[0][0]) / float64(h.TotalWeight(0)); share < 0.45 || share > 0.55 || !good(score.Cut) {
			t.Errorf("maximize %v: cut %d, share %v", maximize, score.Cut, share)
		}
	}
}

func TestRefusals(t *testing.T) {
	var b hypergraph.Builder
	b.AddNet(1, b.AddVertex(1), b.AddVertex(9))
	h, _ := b.Build()
	if _, err := fm.Refine(t.Context(), h, []int32{0, 1}, fm.Options{}); !errors.Is(err, fm.ErrIllegal) {
		t.Errorf("weights 1 and 9: got %v", err)
	}
	if _, err := fm.Refine(t.Context(), h, []int32{0, 2}, fm.Options{}); err == nil {
		t.Error("block 2 was accepted")
	}
	blocks, err := fm.Refine(t.Context(), h, []int32{0, 1}, fm.Options{Balance: hypergraph.Tolerance(1)})
	if err != nil || blocks[0] == blocks[1] {
		t.Errorf("tolerance 1: got %v, %v; no block may be empty", blocks, err)
	}
}
