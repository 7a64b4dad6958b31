// Command rent writes a circuit-like hypergraph that obeys Rent's rule, to
// measure how a partitioner scales.
//
//	go run ./benchmarks/rent -cells 2000000 -shuffle big.hgr
//	go run ./benchmarks/rent -cells 200000 -large-nets 300 clocks.hgr
//
// A name that ends in .net gets the ISPD98 format, with an .are file beside it.
// The README's example is
//
//	go run ./benchmarks/rent -cells 4000 -exponent 0.5 -areas -pads -shuffle examples/design.net
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/internal/rent"
)

func main() {
	log.SetFlags(0)
	var o rent.Options
	flag.IntVar(&o.Cells, "cells", 200_000, "the number of cells")
	flag.Float64Var(&o.Exponent, "exponent", 0.6, "Rent's exponent")
	flag.IntVar(&o.LargeNets, "large-nets", 0, "the number of extra nets that span the circuit")
	flag.IntVar(&o.LargeSize, "large-size", 10_000, "the pins of each large net")
	flag.BoolVar(&o.Areas, "areas", false, "give the cells different weights")
	flag.BoolVar(&o.Pads, "pads", false, "add pads of weight 0")
	flag.BoolVar(&o.Shuffle, "shuffle", false, "number the cells at random")
	flag.Uint64Var(&o.Seed, "seed", 1, "the random seed")
	flag.Parse()
	if flag.NArg() != 1 {
		log.Fatal("usage: rent [flags] OUT.hgr|OUT.net; -help lists the flags")
	}
	if err := generate(flag.Arg(0), o); err != nil {
		log.Fatal(err)
	}
}

func generate(path string, o rent.Options) error {
	h, err := rent.Generate(o)
	if err != nil {
		return err
	}
	c := circuit{h, o.Cells}
	if stem, ok := strings.CutSuffix(path, ".net"); ok {
		return errors.Join(write(path, c.writeNet), write(stem+".are", c.writeAre))
	}
	return write(path, c.writeHMETIS)
}

func write(path string, contents func(*bufio.Writer)) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(f)
	contents(w)
	return errors.Join(w.Flush(), f.Close())
}

// circuit is a hypergraph whose first vertices are cells and the rest pads.
type circuit struct {
	*hypergraph.Hypergraph
	cells int
}

func (c circuit) writeHMETIS(w *bufio.Writer) {
	weighted := c.TotalWeight(0) != int64(c.cells) || c.NumVertices() != c.cells
	fmt.Fprint(w, c.NumNets(), c.NumVertices())
	if weighted {
		fmt.Fprint(w, " 10")
	}
	for net := range c.NumNets() {
		separator := byte('\n')
		for _, v := range c.Pins(net) {
			w.Write(strconv.AppendInt(append(w.AvailableBuffer(), separator), int64(v)+1, 10))
			separator = ' '
		}
	}
	fmt.Fprintln(w)
	for v := 0; weighted && v < c.NumVertices(); v++ {
		fmt.Fprintln(w, c.Weight(v, 0))
	}
}

func (c circuit) writeNet(w *bufio.Writer) {
	fmt.Fprintf(w, "0\n%d\n%d\n%d\n%d\n", c.NumPins(), c.NumNets(), c.NumVertices(), c.cells-1)
	for net := range c.NumNets() {
		marker := "s 1"
		for _, v := range c.Pins(net) {
			fmt.Fprintln(w, c.name(int(v)), marker)
			marker = "l"
		}
	}
}

func (c circuit) writeAre(w *bufio.Writer) {
	for v := range c.NumVertices() {
		fmt.Fprintln(w, c.name(v), c.Weight(v, 0))
	}
}

func (c circuit) name(v int) string {
	if v < c.cells {
		return "a" + strconv.Itoa(v)
	}
	return "p" + strconv.Itoa(v-c.cells+1)
}
