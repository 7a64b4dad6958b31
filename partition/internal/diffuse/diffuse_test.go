package diffuse

import (
	"slices"
	"testing"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/par"
	"github.com/netpart/netpart/internal/sample"
)

func smoothed(t *testing.T, g *csr.Graph, threads int) *Field {
	t.Helper()
	team := par.NewTeam(threads)
	f := new(Field)
	f.Randomize(g.NumVertices(), 1, team)
	f.Smooth(t.Context(), g, 16, team)
	return f
}

func TestKernelsAndThreadsGiveTheSameBits(t *testing.T) {
	fastGather, fastTurn := gather, turn
	defer func() { gather, turn = fastGather, fastTurn }()
	for seed := range 8 {
		g := sample.Graph(sample.Hypergraph(sample.Rand(seed), 10000, 1))
		gather, turn = fastGather, fastTurn
		fast := smoothed(t, g, 3)
		gather, turn = gatherPortable, turnPortable
		if !slices.Equal(fast.Vectors, smoothed(t, g, 1).Vectors) {
			t.Errorf("seed %d: the vectors differ", seed)
		}
	}
}

func TestTheBridgeBetweenTwoCliquesIsTheLongestNet(t *testing.T) {
	const clique = 30
	var b hypergraph.Builder
	for range 2 * clique {
		b.AddVertex(1)
	}
	b.AddNet(1, 0, clique)
	for u := range int32(2 * clique) {
		for v := u / clique * clique; v < u; v++ {
			b.AddNet(1, u, v)
		}
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	g := sample.Graph(h)
	lengths := make([]float32, g.NumNets())
	smoothed(t, g, 1).Measure(g, lengths, nil)
	if others := slices.Max(lengths[1:]); lengths[0] < 10*others {
		t.Errorf("the bridge is %g long, and another net %g", lengths[0], others)
	}
}
