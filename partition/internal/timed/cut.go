package timed

import (
	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
)

// Board holds the limits of devices, beyond their weights. The first pin of each
// net of the model drives it.
type Board struct {
	Distance [][]int64
	Pins     []int64 // by device: the most
	MaxHops  int64
}

// cutState is a partition with the pins that each net has in each block. A net gets
// its counts when it is first looked at, so their memory follows the cut.
type cutState struct {
	*multiway.Problem
	board  *Board // nil for none
	blocks []int32
	loads  [][]int64
	cut    int64 // the value of the metric

	cutPrice, blockPrice int64
	countsAt             []int32 // by net: its place in counts, or 0
	counts               []int32 // for each net: its pins by block, then the blocks that it meets

	pins   []int64 // by device
	tooFar int64   // the weight of what goes beyond the hop limit
}

func (s *cutState) attach(p *multiway.Problem, board *Board, blocks []int32) {
	s.Problem = p
	s.board = board
	s.blocks = blocks
	s.loads = p.Loads(blocks)
	s.cutPrice, s.blockPrice = p.Prices()
	s.countsAt = csr.Zeroed(s.countsAt, p.Graph.NumNets())
	s.counts = append(s.counts[:0], 0)
	s.pins = csr.Zeroed(s.pins, p.K())
	s.cut = 0
	s.tooFar = 0
	for e := range int32(p.Graph.NumNets()) {
		if s.isCut(e) {
			s.book(e, 1)
		}
	}
}

func (s *cutState) isCut(e int32) bool {
	pins := s.Graph.PinsOf(e)
	for _, v := range pins[1:] {
		if s.blocks[v] != s.blocks[pins[0]] {
			return true
		}
	}
	return false
}

// countsOf returns the pins of a net by block, and the number of blocks that it meets.
// Both are valid until another net gets its counts.
func (s *cutState) countsOf(e int32) (pins []int32, met *int32) {
	k := int32(s.K())
	if s.countsAt[e] == 0 {
		s.count(e)
	}
	at := s.countsAt[e]
	return s.counts[at : at+k], &s.counts[at+k]
}

func (s *cutState) count(e int32) {
	s.countsAt[e] = int32(len(s.counts))
	s.counts = append(s.counts, make([]int32, s.K()+1)...)
	pins, met := s.countsOf(e)
	for _, v := range s.Graph.PinsOf(e) {
		if pins[s.blocks[v]] == 0 {
			*met++
		}
		pins[s.blocks[v]]++
	}
}

// price returns what a unit of net weight costs if it meets so many blocks.
func (s *cutState) price(met int32) int64 {
	further := int64(met - 1)
	return s.cutPrice*min(further, 1) + s.blockPrice*further
}

// book adds a net to the cut and to the pins of the devices, or with sign -1 takes it out.
func (s *cutState) book(e int32, sign int64) {
	pins, met := s.countsOf(e)
	weight := sign * s.Graph.NetWeight[e]
	if s.Metric != hypergraph.Hops {
		s.cut += weight * s.price(*met)
	}
	if s.board == nil || *met == 1 {
		return
	}
	distance := s.board.Distance[s.blocks[s.Graph.PinsOf(e)[0]]]
	for b, count := range pins {
		if count == 0 {
			continue
		}
		s.pins[b] += weight
		if distance[b] > s.board.MaxHops {
			s.tooFar += weight
		}
		if s.Metric == hypergraph.Hops {
			s.cut += weight * distance[b]
		}
	}
}

func (s *cutState) move(v, to int32) {
	from := s.blocks[v]
	nets := s.Graph.NetsOf(v)
	for _, e := range nets {
		s.book(e, -1)
	}
	s.blocks[v] = to
	for _, e := range nets {
		pins, met := s.countsOf(e)
		*met += blocksGained(pins, from, to)
		pins[from]--
		pins[to]++
		s.book(e, 1)
	}
	csr.Add(s.loads[from], s.Graph.WeightOf(v), -1)
	csr.Add(s.loads[to], s.Graph.WeightOf(v), 1)
}

// blocksGained returns how many more blocks a net meets once one of its pins moves.
func blocksGained(pins []int32, from, to int32) (gained int32) {
	if pins[from] == 1 {
		gained--
	}
	if pins[to] == 0 {
		gained++
	}
	return gained
}

// cutLoss returns by how much a move would raise the cut.
func (s *cutState) cutLoss(v, to int32) (loss int64) {
	from := s.blocks[v]
	if s.Metric == hypergraph.Hops {
		before := s.cut
		s.move(v, to)
		loss = s.cut - before
		s.move(v, from)
		return loss
	}
	for _, e := range s.Graph.NetsOf(v) {
		pins, met := s.countsOf(e)
		loss += s.Graph.NetWeight[e] * (s.price(*met+blocksGained(pins, from, to)) - s.price(*met))
	}
	return loss
}

// fits reports whether a move keeps the weights of the blocks within their limits.
func (s *cutState) fits(v, to int32) bool {
	from := s.blocks[v]
	for d, w := range s.Graph.WeightOf(v) {
		if s.loads[to][d]+w > s.Max[to][d] || s.loads[from][d]-w < s.Min[from][d] {
			return false
		}
	}
	return true
}

// suitsBoard reports whether the pins and the hops are within their limits.
func (s *cutState) suitsBoard() bool {
	for b := 0; s.board != nil && b < s.K(); b++ {
		if s.pins[b] > s.board.Pins[b] {
			return false
		}
	}
	return s.tooFar == 0
}

// crowding rises from 0 to 1 for each resource of a block, over the last tenth of
// its range before a limit. A block at its limit would turn away the very cells that
// a late path needs there.
func (s *cutState) crowding(b int32) (sum float64) {
	const margin = 0.1
	for d, load := range s.loads[b] {
		least, most := s.Min[b][d], s.Max[b][d]
		room := most - load
		if least > 1 {
			room = min(room, load-least)
		}
		x := max(0, 1-float64(room+1)/(margin*float64(most-least+1)))
		sum += float64(x * x)
	}
	return sum
}
