package csr

import (
	"slices"

	"github.com/netpart/netpart/internal/par"
)

const (
	// maxIndexThreads caps the threads of IndexWith, each of which needs a counter
	// per vertex.
	maxIndexThreads = 8
	// vertexGrain is the number of vertices in one task of a pass over all of them.
	vertexGrain = 1 << 14
)

// Index fills in the incidence lists and the totals, reusing their storage.
func (g *Graph) Index() { g.IndexWith(nil) }

// IndexWith is Index on several threads.
func (g *Graph) IndexWith(team *par.Team) {
	n := len(g.Weight) / g.Dims
	// Each part of the nets counts its pins by vertex, and the counts become
	// its cursors. Those of the last part end up as the starts of the lists.
	cursors := make([][]int32, team.Available(maxIndexThreads).Size())
	parts := len(cursors)
	firstNet := make([]int32, parts+1)
	for part := 1; part <= parts && g.NumNets() > 0; part++ {
		e, _ := slices.BinarySearch(g.NetStart, int32(int64(len(g.Pins))*int64(part)/int64(parts)))
		firstNet[part] = int32(e)
	}
	team.Each(parts+1, func(_, part int) {
		switch part {
		case parts:
			g.sumTotals()
			g.Incident = Sized(g.Incident, len(g.Pins))
			return
		case parts - 1:
			g.VertexStart = Zeroed(g.VertexStart, n+1)
			cursors[part] = g.VertexStart[1:]
		default:
			cursors[part] = Sized(cursors[part], n)
		}
		if g.NumNets() > 0 {
			count := cursors[part]
			for _, v := range g.Pins[g.NetStart[firstNet[part]]:g.NetStart[firstNet[part+1]]] {
				count[v]++
			}
		}
	})
	placeCursors(cursors, team)
	team.Each(parts, func(_, part int) {
		cursor := cursors[part]
		incident := g.Incident
		for e := firstNet[part]; e < firstNet[part+1]; e++ {
			for _, v := range g.PinsOf(e) {
				incident[cursor[v]] = e
				cursor[v]++
			}
		}
	})
}

func (g *Graph) sumTotals() {
	g.Total = Sized(g.Total, g.Dims)
	for d := range g.Total {
		var total int64
		for i := d; i < len(g.Weight); i += g.Dims {
			total += g.Weight[i]
		}
		g.Total[d] = total
	}
}

// placeCursors turns each count into the sum of those before it, by vertex and then by part.
func placeCursors(counts [][]int32, team *par.Team) {
	n := len(counts[0])
	first := make([]int32, n/vertexGrain+2) // by task
	team.Ranges(n/vertexGrain*vertexGrain, vertexGrain, func(_ int, from, to int32) {
		var sum int32
		for _, part := range counts {
			for _, count := range part[from:to] {
				sum += count
			}
		}
		first[from/vertexGrain+1] = sum
	})
	Accumulate(first)
	team.Ranges(n, vertexGrain, func(_ int, from, to int32) {
		at := first[from/vertexGrain]
		for v := from; v < to; v++ {
			for _, part := range counts {
				part[v], at = at, at+part[v]
			}
		}
	})
}
