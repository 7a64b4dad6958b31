package netlist

import (
	"context"

	"github.com/netpart/netpart/netlist/internal/format"
	"github.com/netpart/netpart/netlist/internal/scan"
)

// ReadPartition reads the block of every vertex from an hMETIS partition file,
// a table of "name block" lines, or a Bookshelf .sol file. A terminal that a
// .sol file puts in a pad partition, which is no block, joins its first
// neighbour that has one.
func (n *Netlist) ReadPartition(ctx context.Context, path string) ([]int32, error) {
	blocks, err := readAbout(ctx, n, path, func(x format.Vertices, f *scan.File) []int32 { return x.Blocks(f, true) })
	for v, block := range blocks {
		if block == format.Free {
			blocks[v] = n.neighbourBlock(v, blocks)
		}
	}
	return blocks, err
}

func (n *Netlist) neighbourBlock(v int, blocks []int32) int32 {
	for _, net := range n.Hypergraph.Nets(v) {
		for _, u := range n.Hypergraph.Pins(int(net)) {
			if blocks[u] != format.Free {
				return blocks[u]
			}
		}
	}
	return 0
}

// ReadFixed reads an hMETIS fix file, a table of "name block" lines, or a
// Bookshelf .fix file. It returns the block of each vertex, or -1 if it is free.
func (n *Netlist) ReadFixed(ctx context.Context, path string) ([]int32, error) {
	return readAbout(ctx, n, path, func(x format.Vertices, f *scan.File) []int32 { return x.Blocks(f, false) })
}

// ReadGroups reads sets of vertices, one a line. A word is the name of a vertex
// or, failing that, its number from 1.
func (n *Netlist) ReadGroups(ctx context.Context, path string) ([][]int32, error) {
	return readAbout(ctx, n, path, format.Vertices.Groups)
}

// readAbout reads a file that refers to the vertices of n.
func readAbout[T any](ctx context.Context, n *Netlist, path string, read func(format.Vertices, *scan.File) []T) ([]T, error) {
	var result []T
	err := scan.NewSession(ctx, n.stdin).Read(path, func(f *scan.File) {
		result = read(format.Vertices{Design: n.design, Index: n.index}, f)
	})
	if err != nil {
		return nil, err
	}
	return result, nil
}
