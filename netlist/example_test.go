package netlist_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/netpart/netpart/netlist"
)

func Example() {
	const verilog = `
		module toggle (input clk, output q);
		  INV flip (.A(q), .Y(d));
		  DFF state (.CK(clk), .D(d), .Q(q));
		endmodule`
	opts := netlist.Options{IgnoreNets: []string{"clk*"}, Stdin: strings.NewReader(verilog)}
	design, err := netlist.Read(context.Background(), []string{"-"}, opts)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(design.Format, design.Name, design.Cells, "cells", design.Terminals, "terminals")
	for net := range design.Hypergraph.NumNets() {
		fmt.Print(design.NetName(net), ":")
		for _, vertex := range design.Hypergraph.Pins(net) {
			fmt.Print(" ", design.VertexName(int(vertex)))
		}
		fmt.Println()
	}
	// Output:
	// verilog toggle 2 cells 2 terminals
	// q: flip state q
	// d: flip state
}
