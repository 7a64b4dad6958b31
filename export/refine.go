package export

import (
	"context"
	"slices"
	"time"

	"github.com/netpart/netpart/chip"
	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/netlist"
	"github.com/netpart/netpart/partition"
)

const (
	// refineRounds bounds the searches. The second makes up for the borders
	// that the first has moved past a macro or a port.
	refineRounds = 2
	// enoughMet is the share of the pulls beyond which a round does not repay its time.
	enoughMet = 0.9
)

// RefineForRegions returns a partition whose cells lie nearer to the fixed macros
// and placed ports that they are wired to, usually at the price of a heavier cut.
// The result r must come from the options search.
//
// It lays out the regions as [Write] does for [DEF] and [Tcl], fixes each macro
// and port in the block whose region lies at it, and searches again from r.
// search.TimeLimit bounds all such rounds together. It returns r if none helps,
// or if r is nil, in which case it only checks that the design and options suit.
func RefineForRegions(ctx context.Context, n *netlist.Netlist, r *partition.Result, search partition.Options, opts Options) (*partition.Result, error) {
	start := time.Now()
	j, err := newRefinement(ctx, n, search, opts)
	if err != nil || r == nil {
		return nil, err
	}
	pulls := j.pulls()
	pulled := *n
	pulled.Hypergraph, err = j.withPulls(pulls)
	if err != nil {
		return nil, err
	}
	best := r
	mostMet := -1
	for round := 0; ; round++ {
		homes, err := j.homes(r, search)
		if err != nil {
			return nil, err
		}
		if met := countMet(pulls, homes, r.Blocks); met > mostMet {
			best = r
			mostMet = met
		}
		next := search
		next.Fixed = homes
		next.Initial = [][]int32{withFixed(r.Blocks, homes)}
		if search.TimeLimit > 0 {
			next.TimeLimit -= time.Since(start)
		}
		isSettled := len(pulls) == 0 || round > 0 && float64(mostMet) >= enoughMet*float64(len(pulls))
		if isSettled || round == refineRounds || search.TimeLimit > 0 && next.TimeLimit <= 0 {
			return best, nil
		}
		r, err = searchAgain(ctx, n, &pulled, r, next)
		if err != nil {
			return nil, err
		}
	}
}

func newRefinement(ctx context.Context, n *netlist.Netlist, search partition.Options, opts Options) (*job, error) {
	j, err := newJob(ctx, n, []Output{{Format: Tcl}}, opts)
	if err != nil {
		return nil, err
	}
	if search.Objective == partition.Max || search.Board != nil || search.Replicate || search.Metric == partition.Hops {
		return nil, usagef("--refine-regions is for a small cut on one chip, without devices or replicas")
	}
	if n.Floorplan == nil {
		return nil, usagef("--refine-regions needs a floorplan: give a DEF, or Bookshelf files with rows")
	}
	if len(search.Fixed) > 0 && len(search.Fixed) != n.Hypergraph.NumVertices() {
		return nil, usagef("the fixed vertices are not those of this design")
	}
	if err := j.scanDEF(ctx); err != nil {
		return nil, err
	}
	return j, j.needChip()
}

// searchAgain partitions the design with the pulls, and scores it without them.
func searchAgain(ctx context.Context, n, pulled *netlist.Netlist, earlier *partition.Result, search partition.Options) (*partition.Result, error) {
	r, err := chip.Partition(ctx, pulled, search)
	if err != nil {
		return nil, err
	}
	for stage, seconds := range earlier.Seconds {
		r.Seconds[stage] += seconds
	}
	r.TimedOut = r.TimedOut || earlier.TimedOut
	r.Score, err = n.Hypergraph.Score(r.Blocks, len(r.Sizes))
	return r, err
}

// withPulls returns the hypergraph with a net for each pull of a macro. Without
// them the cut is no heavier at a macro's pins than a few gates further on.
func (j *job) withPulls(pulls []pull) (*hypergraph.Hypergraph, error) {
	h := j.design.Hypergraph
	var b hypergraph.Builder
	weights := make([]int64, h.NumResources())
	for v := range h.NumVertices() {
		for resource := range weights {
			weights[resource] = h.Weight(v, resource)
		}
		b.AddVertex(weights...)
	}
	for net := range h.NumNets() {
		b.AddNet(h.NetWeight(net), h.Pins(net)...)
	}
	for _, p := range pulls {
		if j.isFixedMacro(int(p.anchor)) {
			b.AddNet(p.weight, p.anchor, p.cell)
		}
	}
	return b.Build()
}

// homes lays out the regions of r. It returns the caller's fixed vertices, and
// for each other anchor that is in no group, the block of the nearest region.
func (j *job) homes(r *partition.Result, search partition.Options) ([]int32, error) {
	if err := j.accept(r); err != nil {
		return nil, err
	}
	j.wiring = nil
	j.chip = &floorplan{core: j.chip.core, physical: true, holes: j.chip.holes, macros: j.chip.macros}
	if err := j.divide(j.chip); err != nil {
		return nil, err
	}
	homes := slices.Repeat([]int32{-1}, len(r.Blocks))
	copy(homes, search.Fixed)
	grouped := map[int32]bool{}
	for _, v := range slices.Concat(search.Groups...) {
		grouped[v] = true
	}
	for v := range j.verticesThat(j.isAnchor) {
		if homes[v] < 0 && !grouped[int32(v)] {
			homes[v] = j.chip.blockAt(j.centre(v))
		}
	}
	return homes, nil
}

func withFixed(blocks, fixed []int32) []int32 {
	blocks = slices.Clone(blocks)
	for v, block := range fixed {
		if block >= 0 {
			blocks[v] = block
		}
	}
	return blocks
}

// countMet counts the pulls whose cell lies in the region at their anchor.
func countMet(pulls []pull, homes, blocks []int32) (met int) {
	for _, p := range pulls {
		if blocks[p.cell] == homes[p.anchor] {
			met++
		}
	}
	return met
}
