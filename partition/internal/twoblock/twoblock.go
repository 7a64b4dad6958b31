// Package twoblock states, for the public packages sdp and round, the problem
// of cutting a hypergraph into two equal blocks.
package twoblock

import (
	"errors"
	"fmt"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/internal/csr"
)

// New checks its arguments and returns the problem. Fixed is nil, or has for
// each vertex its block or -1.
func New(h *hypergraph.Hypergraph, balance hypergraph.Balance, fixed []int32) (*bisection.Problem, error) {
	if h == nil || h.NumVertices() < 2 {
		return nil, errors.New("two blocks take a hypergraph with at least two vertices")
	}
	limits, err := h.Limits(2, balance, nil)
	if err != nil {
		return nil, err
	}
	p := bisection.New((*csr.Handle)(h).Graph(), limits.Min, limits.Max)
	if fixed == nil {
		return p, nil
	}
	if len(fixed) != h.NumVertices() {
		return nil, fmt.Errorf("there are %d vertices, but Fixed has %d", h.NumVertices(), len(fixed))
	}
	p.Fixed = make([]int8, len(fixed))
	for v, block := range fixed {
		if block < bisection.Free || block > 1 {
			return nil, fmt.Errorf("vertex %d is fixed to block %d, but the blocks are 0 and 1", v, block)
		}
		p.Fixed[v] = int8(block)
	}
	return p, nil
}
