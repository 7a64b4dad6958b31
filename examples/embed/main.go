// Command embed splits a design into four blocks with the netpart library:
//
//	go run . ../design.net
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/netlist"
	"github.com/netpart/netpart/partition"
)

func main() {
	ctx := context.Background()
	design, err := netlist.Read(ctx, os.Args[1:], netlist.Options{})
	if err != nil {
		log.Fatal(err)
	}
	options := partition.Options{Parts: 4, Balance: hypergraph.Tolerance(0.05), Seed: 1}
	result, err := partition.Partition(ctx, design.Hypergraph, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("cut", result.Cut)
	for vertex, block := range result.Blocks {
		fmt.Println(design.VertexName(vertex), block)
	}
}
