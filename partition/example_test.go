package partition_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/partition"
)

func ExamplePartition() {
	// Two triangles, joined by one net.
	var b hypergraph.Builder
	for range 6 {
		b.AddVertex()
	}
	for _, net := range [][]int32{{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}, {2, 3}} {
		b.AddNet(1, net...)
	}
	h, _ := b.Build()

	for _, objective := range []partition.Objective{partition.Min, partition.Max} {
		result, err := partition.Partition(context.Background(), h, partition.Options{Objective: objective})
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(objective, "cut", result.Cut, "sizes", result.Sizes)
	}
	// Output:
	// min cut 1 sizes [3 3]
	// max cut 5 sizes [3 3]
}

func ExampleLimitsError() {
	var b hypergraph.Builder
	b.AddNet(1, b.AddVertex(70), b.AddVertex(20), b.AddVertex(10))
	h, _ := b.Build()

	_, err := partition.Partition(context.Background(), h, partition.Options{})
	var limits *partition.LimitsError
	if errors.As(err, &limits) {
		fmt.Println(limits.Impossible, limits.Tolerance)
		fmt.Println(limits.Reason)
	}
	// Output:
	// true 0.4
	// this vertex is 70% of the weight, and no block has room for more than 55%
}
