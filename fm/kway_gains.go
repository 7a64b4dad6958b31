package fm

import (
	"slices"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/internal/par"
)

// The gains leave out a net of more pins than this, since each block that it
// enters or leaves would cost a visit to them all. The cost still counts it. With
// many blocks such a net also makes the links of its pins long.
const (
	pricedPins           = 1000
	pricedPinsManyBlocks = 100
	manyBlocks           = 128
)

// kWayGains keeps the gains of the vertices that a search has looked at up to
// date as others move. On a coarse level a vertex has hundreds of nets, and
// pricing it anew at each look would take most of the time.
type kWayGains struct {
	multiway.Tally
	pricedPins int32

	slot     []int32 // by vertex: its index in vertices, or 0
	vertices []vertexGains
	links    []link
	improved []int32 // the vertices whose gain the last move may have raised

	linkAt  []int32 // by block: 1 + its index in scratch; zero between calls
	scratch []link
}

// vertexGains says that the cost falls by base, plus the weight of the link to
// a block, if the vertex moves there.
type vertexGains struct {
	base               int64
	start, count, room int32 // of its links
	priced             bool  // the above are up to date
	searchState
}

// link ties a vertex to another block.
type link struct {
	block  int32
	nets   int32 // that have a pin there
	weight int64
}

func (s *kWayGains) attach(p *multiway.Problem, blocks []int32, team *par.Team) {
	s.Attach(p, blocks, team)
	s.pricedPins = pricedPins
	if p.K() > manyBlocks {
		s.pricedPins = pricedPinsManyBlocks
	}
	s.slot = csr.Zeroed(s.slot, len(blocks))
	s.vertices = append(s.vertices[:0], vertexGains{}) // stands for all without a slot
	s.links = s.links[:0]
	s.linkAt = csr.Zeroed(s.linkAt, p.K())
}

// vertex returns the state of v. It is valid until another vertex gets its slot.
func (s *kWayGains) vertex(v int32) *vertexGains {
	if s.slot[v] == 0 {
		s.slot[v] = int32(len(s.vertices))
		s.vertices = csr.Append(s.vertices, vertexGains{})
	}
	return &s.vertices[s.slot[v]]
}

func (s *kWayGains) linksOf(x *vertexGains) []link { return s.links[x.start:][:x.count] }

// price works out the gains of v from its nets.
func (s *kWayGains) price(v int32, x *vertexGains) {
	g := s.Graph
	own := s.Blocks[v]
	links := s.scratch[:0]
	var base int64
	for _, e := range g.NetsOf(v) {
		size := g.Size(e)
		if size > s.pricedPins {
			continue
		}
		w := g.NetWeight[e]
		if !s.IsCut(e) {
			base -= (s.CutPrice + s.BlockPrice) * w
			continue
		}
		for _, at := range s.BlocksOf(e) {
			if at.Block == own {
				if at.Pins > 1 {
					base -= s.BlockPrice * w
				}
				continue
			}
			if s.linkAt[at.Block] == 0 {
				links = append(links, link{block: at.Block})
				s.linkAt[at.Block] = int32(len(links))
			}
			l := &links[s.linkAt[at.Block]-1]
			l.nets++
			l.weight += s.BlockPrice * w
			if at.Pins == size-1 {
				l.weight += s.CutPrice * w
			}
		}
	}
	for _, l := range links {
		s.linkAt[l.block] = 0
	}
	s.scratch = links
	x.count = 0
	s.reserveLinks(x, int32(len(links)))
	x.count = int32(copy(s.links[x.start:], links))
	x.base = base
	x.priced = true
}

// reserveLinks moves the links of a vertex to where there is room for count of them.
func (s *kWayGains) reserveLinks(x *vertexGains, count int32) {
	if count <= x.room {
		return
	}
	old := s.linksOf(x)
	x.start = int32(len(s.links))
	x.room = count + count/2 + 1
	s.links = csr.Extend(s.links, int(x.room))
	copy(s.links[x.start:], old)
}

// adjustLink adds to the link of a vertex to a block, which lasts while it has nets.
func (s *kWayGains) adjustLink(x *vertexGains, change link) {
	links := s.linksOf(x)
	for i := range links {
		if l := &links[i]; l.block == change.block {
			l.nets += change.nets
			l.weight += change.weight
			if l.nets == 0 {
				*l = links[len(links)-1]
				x.count--
			}
			return
		}
	}
	s.reserveLinks(x, x.count+1)
	s.links[x.start+x.count] = change
	x.count++
}

// move puts v in another block, and updates the gains of its neighbours.
func (s *kWayGains) move(v, to int32) {
	g := s.Graph
	from := s.ShiftVertex(v, to)
	s.vertex(v).priced = false
	s.improved = s.improved[:0]
	for _, e := range g.NetsOf(v) {
		left, joined := s.ShiftPin(e, from, to)
		size := g.Size(e)
		changesLinks := left == 0 || joined == 1
		changesSolePin := s.BlockPrice != 0 && (left == 1 || joined == 2)
		changesCut := s.CutPrice != 0 && (left >= size-2 || joined >= size-1)
		if size <= s.pricedPins && (changesLinks || changesSolePin || changesCut) {
			s.updatePins(e, v, multiway.Presence{Block: from, Pins: left}, multiway.Presence{Block: to, Pins: joined})
		}
	}
}

// spreadingPins caps the nets along which a search spreads to further vertices.
const spreadingPins = 50

// updatePins passes the move of v on to the other pins of a net. The two blocks
// come with the pins that they now hold.
func (s *kWayGains) updatePins(e, v int32, from, to multiway.Presence) {
	g := s.Graph
	size := g.Size(e)
	perBlock, perCut := s.BlockPrice*g.NetWeight[e], s.CutPrice*g.NetWeight[e]

	// What all pins see.
	var base int64
	fromLink, toLink := link{block: from.Block}, link{block: to.Block}
	if from.Pins == 0 {
		fromLink = link{from.Block, -1, -perBlock}
	}
	if to.Pins == 1 {
		toLink = link{to.Block, 1, perBlock}
	}
	if from.Pins == size-1 {
		base += perCut
	}
	if to.Pins == size {
		base -= perCut
	}

	for _, u := range g.PinsOf(e) {
		x := &s.vertices[s.slot[u]]
		if u == v || !x.priced && size > spreadingPins {
			continue
		}
		// What a pin sees if it is, or was, alone in or outside one of the blocks.
		base, fromLink, toLink := base, fromLink, toLink
		block := s.Blocks[u]
		if block == from.Block && from.Pins == 1 {
			base += perBlock
		}
		if block == to.Block && to.Pins == 2 {
			base -= perBlock
		}
		if block != from.Block && from.Pins == size-2 {
			fromLink.weight -= perCut
		}
		if block != to.Block && to.Pins == size-1 {
			toLink.weight += perCut
		}

		if base > 0 || fromLink.weight > 0 || toLink.weight > 0 {
			s.improved = append(s.improved, u)
		}
		if !x.priced {
			continue
		}
		x.base += base
		if fromLink.nets != 0 || fromLink.weight != 0 {
			s.adjustLink(x, fromLink)
		}
		if toLink.nets != 0 || toLink.weight != 0 {
			s.adjustLink(x, toLink)
		}
	}
}

// bestMove returns the allowed block with the highest gain for v, or -1. It
// tries the blocks to which v has links, and the extra ones.
func (s *kWayGains) bestMove(v int32, extra []int32, allowed func(v, to int32) bool) (to int32, gain int64) {
	x := s.vertex(v)
	if !x.priced {
		s.price(v, x)
	}
	to = -1
	links := s.linksOf(x)
	try := func(l link) {
		better := to < 0 || l.weight > gain || l.weight == gain && s.room(l.block) > s.room(to)
		if better && allowed(v, l.block) {
			to, gain = l.block, l.weight
		}
	}
	for _, l := range links {
		try(l)
	}
	for _, b := range extra {
		if b != s.Blocks[v] && !slices.ContainsFunc(links, func(l link) bool { return l.block == b }) {
			try(link{block: b})
		}
	}
	return to, x.base + gain
}

// room is what a block can still take of the first resource.
func (s *kWayGains) room(block int32) int64 { return s.Max[block][0] - s.Load[block][0] }
