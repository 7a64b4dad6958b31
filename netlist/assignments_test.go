package netlist_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/netpart/netpart/netlist"
)

func TestAssignments(t *testing.T) {
	numbered := mustReadText(t, "1 3\n1 2 3\n", netlist.Options{})
	// A cell and a port share a name, and another name starts like a comment.
	named := mustReadText(t, `{"modules": {"m": {"ports": {"p": {"bits": [2]}}, "cells": {"p": {"type": "T"}, "#a:1": {"type": "T"}}}}}`, netlist.Options{})
	partition := func(n *netlist.Netlist) (any, error) { return n.ReadPartition(t.Context(), "f") }
	fixed := func(n *netlist.Netlist) (any, error) { return n.ReadFixed(t.Context(), "f") }
	groups := func(n *netlist.Netlist) (any, error) { return n.ReadGroups(t.Context(), "f") }
	const sol = "UCLA sol 1.0\nRegular partitions : 3\nPad partitions : 1\nFixed Pads : 1\nFixed NonPads : 2\n"
	for _, c := range []struct {
		design     *netlist.Netlist
		read       func(*netlist.Netlist) (any, error)
		text, want string
	}{
		{numbered, partition, "0\r\n2 \r\n1\r\n\r\n", "[0 2 1]"},
		{numbered, partition, "3\t1\n1\t0\n2\t4\n", "[0 4 1]"},
		{numbered, partition, sol + "1 : b2\n2: b0\n3 :b1 # last\n", "[2 0 1]"},
		{named, partition, "name\tblock\n# note\np\t1\n#a:1\t2\np  0  \n", "[1 2 0]"},
		{named, partition, sol + "p : b1\n#a:1 : b2\np : pb0 b0\n", "[1 2 0]"},
		{numbered, partition, sol + "1 : pb0\n2 : b2\n3 : b1\n", "[2 2 1]"},
		{numbered, fixed, "-1\n1\n-1\n", "[-1 1 -1]"},
		{named, fixed, "#a:1 1\n", "[-1 1 -1]"},
		{named, fixed, "", "[-1 -1 -1]"},
		{numbered, groups, "% together\n1 3\n2 3\n", "[[0 2] [1 2]]"},
		{named, groups, "p 3\n", "[[0 2]]"},

		{numbered, partition, "0\n1\n", "f:2: the file ends after 2 lines, but the design has 3"},
		{numbered, fixed, "0\n1\n0\n1\n", "f:4: the file has more lines"},
		{numbered, partition, "0\n-1\n0\n", "f:2: the block must be a whole number"},
		{numbered, partition, "0\n1 1\n0\n", "f:2: expected one block a line"},
		{numbered, partition, "0\n4294967297\n0\n", "f:2: the block is 4294967297, above the limit"},
		{numbered, fixed, "2 0\n2 1\n", `f:2: "2" is in block 1 here, but in block 0 above`},
		{named, partition, "p 0\np 1\n", `without a block for vertex "#a:1"`},
		{named, fixed, "q 0\n", `f:1: the design has no vertex "q"`},
		{named, fixed, sol + "p : b0 b1\n", `f:6: "p" may go to 2 of the blocks`},
		{named, fixed, sol + "p : b0\n", "f:6: the file ends after 1 of 3"},
		{numbered, groups, "1 4\n", `f:1: the design has no vertex "4"`},
	} {
		inFolder(t, files{"f": c.text})
		if got, err := c.read(c.design); strings.HasPrefix(c.want, "[") && err == nil {
			equal(t, c.text, fmt.Sprint(got), c.want)
		} else {
			wantError(t, err, c.want)
		}
	}
}
