package propagate

import (
	"math"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/multiway"
	"github.com/netpart/netpart/partition/internal/random"
)

// stay is the choice of a vertex that does not move.
const stay = -1

const (
	// The temperature falls from sweep to sweep. It is a share of the vertex's scale.
	firstTemperature = 0.1
	lastTemperature  = 0.02
	// firstSmoothing is the base of rules.power in the first sweep. It falls to 0.
	firstSmoothing = 0.4
	// A vertex sleeps once its best move would lose so many times the temperature.
	sleepy = 5
	// pricedPins caps the nets that a choice looks at. Their prices rarely change.
	pricedPins = 1000
	// leastPull keeps the pull of a listed block above 0.
	leastPull = 1e-35
	// padding, in four-byte words, keeps threads off each other's cache lines.
	padding = 16
)

// rules are those of one sweep.
type rules struct {
	seed        uint64
	temperature float32
	// A net with p pins in a block pays for that block all but power[p] of its price.
	// So a pin gains a little by leaving a block that only few others are left in.
	// This is the probabilistic fanout of Kabiljo et al. (PVLDB 10, 2017).
	power [16]float32
}

// rulesAt returns the rules once a share of the sweeps is done.
func rulesAt(done float32, seed uint64) rules {
	r := rules{seed: seed, temperature: firstTemperature + float32(done*(lastTemperature-firstTemperature))}
	smoothing := float32(firstSmoothing * (1 - done))
	r.power[0] = 1
	for p := 1; p < len(r.power)-1; p++ {
		r.power[p] = r.power[p-1] * smoothing
	}
	return r
}

func (r *rules) powerOf(pins int32) float32 {
	return r.power[min(uint32(pins), uint32(len(r.power)-1))]
}

// chooser is the scratch space of one thread.
type chooser struct {
	pull   []float32 // by block; zero between vertices
	pulled []int32
	_      [64]byte // keeps threads off each other's cache lines
}

// choose returns the block that v moves to, or stay. A restless vertex may well
// move in the next sweep, even if none of its neighbours does.
func (c *chooser) choose(t *multiway.Tally, v int32, r *rules) (block int32, restless bool) {
	if t.IsFixed(v) {
		return stay, false
	}
	hold, scale := c.weigh(t, v, r)
	temperature := float32(r.temperature * scale)
	chance := scramble(r.seed, v)
	block = stay
	var best, strongest float32
	for _, b := range c.pulled {
		pull := c.pull[b]
		c.pull[b] = 0
		strongest = max(strongest, pull)
		winsTie := pull == best && (uint64(b)+1)*chance>>63 == 0
		if b != t.Blocks[v] && (pull > best || winsTie) && hold-pull < sleepy*temperature && t.KeepsLimits(v, b) {
			block, best = b, pull
		}
	}
	if hold-best > temperature*exponential(uint32(chance)) {
		block = stay
	}
	return block, strongest > 0 && hold-strongest < sleepy*temperature
}

// weigh says that the smoothed cost rises by hold, less c.pull[b], if v moves to
// block b. The scale is the root of the summed squares of what its nets cost.
func (c *chooser) weigh(t *multiway.Tally, v int32, r *rules) (hold, scale float32) {
	g := t.Graph
	own := t.Blocks[v]
	perBlock, perCut := float32(t.BlockPrice), float32(t.CutPrice)
	c.pull = csr.Sized(c.pull, t.K()+padding)
	c.pulled = csr.Sized(c.pulled, t.K()+padding)
	pull, pulled := c.pull, c.pulled
	count := 0
	var squares float32
	for _, e := range g.NetsOf(v) {
		size := g.Size(e)
		if size > pricedPins {
			continue
		}
		w := float32(g.NetWeight[e])
		squares += float32(w * w)
		alone := r.powerOf(size - 1)
		blocks := t.BlocksOf(e)
		if len(blocks) == 0 {
			hold += float32(float32(w*(perBlock+perCut)) * (1 - alone))
			continue
		}
		for _, at := range blocks {
			var ownPin int32
			if at.Block == own {
				ownPin = 1
			}
			others := at.Pins - ownPin
			bond := float32(perBlock*(1-r.powerOf(others))) + float32(perCut*(r.powerOf(size-1-others)-alone))
			old := pull[at.Block]
			pulled[count] = at.Block
			count += int((math.Float32bits(old) - 1) >> 31) // 1 if old is 0
			pull[at.Block] = old + float32(w*bond) + leastPull
		}
	}
	hold += pull[own]
	pull[own] = 0
	c.pulled = pulled[:count]
	return hold, (perBlock + perCut) * float32(math.Sqrt(float64(squares)))
}

// scramble returns random bits that depend only on a seed and a vertex.
func scramble(seed uint64, v int32) uint64 { return random.Mix(seed ^ uint64(v)*random.Golden) }

// exponential turns random bits into a number of mean about 1. It reads their
// logarithm off a floating-point number, and so is the same on every machine.
func exponential(chance uint32) float32 {
	const top = (127 + 32) << 23 // the bits of 2^32
	return float32(top-math.Float32bits(float32(chance|1))) * (math.Ln2 / (1 << 23))
}
