package sdp_test

import (
	"errors"
	"math"
	"testing"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/internal/sample"
	"github.com/netpart/netpart/internal/testenv"
	"github.com/netpart/netpart/partition/internal/oracle"
	"github.com/netpart/netpart/partition/sdp"
)

func solve(t testing.TB, p sdp.Problem, o sdp.Options) *sdp.Solution {
	t.Helper()
	s, err := sdp.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// check wants the value and a proven bound near an optimum known to within rounding.
func check(t *testing.T, name string, s *sdp.Solution, optimum, rounding float64) {
	t.Helper()
	if !s.Certified || s.Bound < optimum-rounding || max(s.Bound-optimum, math.Abs(s.Value-optimum)) > 1e-4*optimum {
		t.Errorf("%s: value %.6f, bound %.6f, certified %v; the optimum is %.6f", name, s.Value, s.Bound, s.Certified, optimum)
	}
}

func TestAgainstCSDP(t *testing.T) {
	for _, row := range oracle.Rows(t) {
		p := sdp.Problem{Hypergraph: row.Hypergraph, Balance: row.Balance}
		for full, optimum := range map[bool]float64{false: row.Basic, true: row.Full} {
			check(t, row.Name, solve(t, p, sdp.Options{Full: full}), optimum, 1e-5)
			for _, sweeps := range []int{1, 10, 200} {
				if s := solve(t, p, sdp.Options{Full: full, MaxSweeps: sweeps}); !s.Certified || s.Bound < optimum-1e-5 {
					t.Errorf("%s, full %v: after %d sweeps the bound is %.6f, below %.5f", row.Name, full, sweeps, s.Bound, optimum)
				}
			}
		}
	}
}

func gset(t testing.TB, name string) sdp.Problem {
	t.Helper()
	return sdp.Problem{Hypergraph: oracle.Read(t, testenv.Data(t, "gset/"+name+".txt")), Balance: hypergraph.Tolerance(1)}
}

func TestGset(t *testing.T) {
	for name, optimum := range map[string]float64{"G1": 12083.20, "G14": 3191.57, "G22": 14135.95} {
		check(t, name, solve(t, gset(t, name), sdp.Options{}), optimum, 0.005)
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, name := range []string{"G1", "G14"} {
		b.Run(name, func(b *testing.B) {
			p := gset(b, name)
			for b.Loop() {
				solve(b, p, sdp.Options{})
			}
		})
	}
}

func graph(t *testing.T, n int, joined func(i, k int) bool) *hypergraph.Hypergraph {
	t.Helper()
	var b hypergraph.Builder
	for k := range n {
		b.AddVertex()
		for i := range k {
			if joined(i, k) {
				b.AddNet(1, int32(i), int32(k))
			}
		}
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func TestClosedForms(t *testing.T) {
	ring := graph(t, 31, func(i, k int) bool { return k == i+1 || k-i == 30 })
	complete := graph(t, 40, func(int, int) bool { return true })
	star := graph(t, 12, func(i, _ int) bool { return i == 0 })
	path := graph(t, 3, func(i, k int) bool { return k == i+1 })
	for name, c := range map[string]struct {
		problem sdp.Problem
		optimum float64
	}{
		"ring":             {sdp.Problem{Hypergraph: ring, Balance: hypergraph.Tolerance(1)}, 31 * (1 + math.Cos(math.Pi/31)) / 2},
		"complete graph":   {sdp.Problem{Hypergraph: complete}, 40 * 40 / 4},
		"bisected star":    {sdp.Problem{Hypergraph: star, Balance: hypergraph.Unbalance(0)}, 6},
		"star with u = 4":  {sdp.Problem{Hypergraph: star, Balance: hypergraph.Unbalance(4)}, 8},
		"path, ends apart": {sdp.Problem{Hypergraph: path, Fixed: []int32{0, -1, 1}}, 1},
	} {
		check(t, name, solve(t, c.problem, sdp.Options{}), c.optimum, 1e-9)
	}
}

func TestFixedVerticesPullTheirNeighbours(t *testing.T) {
	path := graph(t, 6, func(i, k int) bool { return k == i+1 })
	s := solve(t, sdp.Problem{Hypergraph: path, Fixed: []int32{1, -1, -1, -1, -1, -1}}, sdp.Options{Full: true})
	for v := range 6 {
		var x float32
		for c, r := range s.Reference {
			x += r * s.Vectors[v*s.Rank+c]
		}
		if want := float32(2*(v%2) - 1); x*want < 0.99 {
			t.Errorf("X_0i of vertex %d is %v, want %v", v, x, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	h := sample.Hypergraph(sample.Rand(1), 401, 1)
	if _, err := sdp.Solve(t.Context(), sdp.Problem{Hypergraph: h}, sdp.Options{Full: true}); !errors.Is(err, sdp.ErrTooLarge) {
		t.Errorf("full on 401 vertices: %v", err)
	}
	for i, p := range []sdp.Problem{{}, {Hypergraph: h, Fixed: []int32{0}}, {Hypergraph: h, Balance: hypergraph.Tolerance(2)}} {
		if _, err := sdp.Solve(t.Context(), p, sdp.Options{}); err == nil {
			t.Errorf("problem %d was solved", i)
		}
	}
}
