package timed

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/internal/sta"
	"github.com/netpart/netpart/timing"
)

const cells = 900

// randomProblem puts gates and registers on a line of three devices.
func randomProblem(t *testing.T, rng *rand.Rand) *Problem {
	t.Helper()
	events := timing.NewBuilder(cells)
	readers := make([][]int32, cells)
	for v := range cells {
		events.AddEvent(v)
	}
	for v := range cells {
		to := timing.Event(v)
		if v%4 == 0 {
			events.AddStart(to, timing.Edge(rng.IntN(8)/7), 1)
			to = events.AddEvent(v)
			events.AddEnd(to, timing.Rising, 1)
		}
		for _, u := range rng.Perm(v)[:min(v, 2)] {
			events.AddArc(timing.Event(u), to, float64(1+rng.IntN(4)))
			readers[u] = append(readers[u], int32(v))
		}
	}
	graph, _, err := events.Build()
	if err != nil {
		t.Fatal(err)
	}
	design := &csr.Graph{NetStart: []int32{0}, Directed: true, Dims: 1, Weight: slices.Repeat([]int64{1}, cells)}
	for driver, pins := range readers {
		if pins != nil {
			design.Pins = append(append(design.Pins, int32(driver)), pins...)
			design.NetStart = append(design.NetStart, int32(len(design.Pins)))
			design.NetWeight = append(design.NetWeight, 1+rng.Int64N(3))
		}
	}
	design.Index()
	distance := [][]int64{{0, 1, 2}, {1, 0, 1}, {2, 1, 0}}
	return &Problem{
		Design: design, Timing: (*sta.Handle)(graph).Graph(), Crossing: sta.Crossing{Delay: 5, Hops: distance}, Weight: 4,
		Model: &multiway.Problem{Graph: design, Min: [][]int64{{250}, {250}, {250}}, Max: [][]int64{{350}, {350}, {350}}, Metric: hypergraph.Hops},
		Board: &Board{Distance: distance, Pins: slices.Repeat([]int64{math.MaxInt64}, 3), MaxHops: 2},
	}
}

func TestRefinementKeepsItsTimesAndItsCutRight(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	p := randomProblem(t, rng)
	s := &search{Problem: p, links: sta.NewLinks(p.Timing), unit: averageNetWeight(p.Design)}
	blocks := make([]int32, cells)
	for v := range blocks {
		blocks[v] = int32(v % 3)
	}
	r := newRefiner(s)
	progress := new(run)
	r.load(blocks)
	r.record(progress)
	first := progress.best
	p.Board.Pins = slices.Clone(r.pins)
	r.shorten(t.Context(), progress, 2, rng)

	fresh := newRefiner(s)
	fresh.load(r.designBlocks())
	if fresh.cut != r.cut || !slices.Equal(fresh.pins, r.pins) {
		t.Errorf("the cut is %v and the pins %v, but counted anew %v and %v", r.cut, r.pins, fresh.cut, fresh.pins)
	}
	if !slices.Equal(r.timer.Arrival, fresh.timer.Arrival) || !slices.Equal(r.timer.Remaining, fresh.timer.Remaining) {
		t.Error("the times that were kept up to date differ from those found anew")
	}
	if !fresh.suitsBoard() || p.Model.Measure(r.designBlocks()).Excess > 0 {
		t.Error("the partition is illegal")
	}
	shortened := progress.promising
	if shortened.period >= first.period {
		t.Errorf("the period went from %v to %v", first.period, shortened.period)
	}

	r.lighten(t.Context(), progress, rng)
	if float64(r.cut) >= shortened.cut || r.timer.Period() > shortened.period {
		t.Errorf("the cut went from %v to %v, and the period from %v to %v", shortened.cut, r.cut, shortened.period, r.timer.Period())
	}
}
