package coarsen

import (
	"math/bits"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/par"
)

// The nets are dealt into shards by their hashes, so that twins meet in one. The
// table of a shard stays in the processor's cache.
const (
	netsPerShard = 1 << 13
	maxShards    = 256
)

// hashedNet is 1 + the number of a net, with the hash of its pins.
type hashedNet struct {
	hash uint32
	net  int32
}

// mergeTwins folds each mapped net into the first with the same of n coarse pins.
// The nets that go get a negative weight.
func (c *Coarsener) mergeTwins(g *csr.Graph, n int, team *par.Team) {
	shards := min(maxShards, g.NumNets()/netsPerShard+1)
	tasks := (g.NumNets() + grain - 1) / grain
	c.dealt = csr.Sized(c.dealt, g.NumNets())
	c.bounds = csr.Zeroed(c.bounds, tasks*(shards+2))
	boundsOf := func(task int) []int32 { return c.bounds[task*(shards+2):][:shards+2] }
	team.Ranges(g.NumNets(), grain, func(_ int, from, to int32) { c.deal(from, to, boundsOf(int(from/grain))) })

	team.Each(shards, func(worker, shard int) {
		var count int32
		for task := range tasks {
			bounds := boundsOf(task)
			count += bounds[shard+1] - bounds[shard]
		}
		s := &c.scratch[worker]
		s.marks.reserve(n, 0)
		s.table = csr.Zeroed(s.table, 2<<bits.Len(uint(count)))
		for task := range tasks {
			bounds := boundsOf(task)
			for _, net := range c.dealt[bounds[shard]:bounds[shard+1]] {
				c.mergeOrEnter(g, s, net)
			}
		}
	})
}

// deal sorts those of the nets from..to-1 that have not vanished by shard, within
// their part of c.dealt. Shard s then reaches from bounds[s] to bounds[s+1].
func (c *Coarsener) deal(from, to int32, bounds []int32) {
	shards := uint64(len(bounds) - 2)
	bounds[0] = from
	for _, net := range c.nets[from:to] {
		bounds[2+uint64(net.hash)*shards>>32] += min(net.size, 1)
	}
	csr.Accumulate(bounds)
	for e := from; e < to; e++ {
		if net := &c.nets[e]; net.size > 0 {
			next := &bounds[1+uint64(net.hash)*shards>>32]
			c.dealt[*next] = hashedNet{net.hash, e + 1}
			*next++
		}
	}
}

// mergeOrEnter folds a net into its twin in a thread's table, or else enters it there.
func (c *Coarsener) mergeOrEnter(g *csr.Graph, s *scratch, net hashedNet) {
	mask := uint32(len(s.table) - 1)
	for slot := net.hash & mask; ; slot = (slot + 1) & mask {
		known := &s.table[slot]
		if known.net == 0 {
			*known = net
			return
		}
		if e, f := net.net-1, known.net-1; known.hash == net.hash && c.areTwins(g, e, f, &s.marks) {
			c.nets[f].weight += c.nets[e].weight
			c.nets[e].weight = -1
			return
		}
	}
}

// areTwins compares the coarse pins of two nets.
func (c *Coarsener) areTwins(g *csr.Graph, e, f int32, m *marks) bool {
	a := c.pins[g.NetStart[e]:][:c.nets[e].size]
	b := c.pins[g.NetStart[f]:][:c.nets[f].size]
	if len(a) != len(b) || g.Directed && a[0] != b[0] {
		return false
	}
	if len(a) == 2 {
		return min(a[0], a[1]) == min(b[0], b[1]) && a[0]^a[1] == b[0]^b[1]
	}
	m.reserve(len(m.stamps), 1)
	m.last++
	for _, p := range a {
		m.stamps[p] = m.last
	}
	for _, p := range b {
		if m.stamps[p] != m.last {
			return false
		}
	}
	return true
}
