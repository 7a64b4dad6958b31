package timed

import (
	"math"
	"slices"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/sta"
)

// weighting says how the paths through a wire become its weight.
type weighting struct {
	// strength is what one more crossing on every critical path weighs, as a multiple
	// of the cut that it is worth.
	strength float64
	// lateness, from -1 to 1, makes the late wires of a path dearer than the early
	// ones, or cheaper. If all paths cross at about the same time after the clock,
	// none crosses twice. Which time is cheap differs from design to design.
	lateness float64
}

// weightings are taken in turn. The strong ones suit a design in which one crossing
// on each path will do, and the mild ones a design whose paths must cross several times.
var weightings = []weighting{{3.5, -0.5}, {20, -1}, {8, 0.3}, {28, -1}, {3.5, 0.5}, {10, 1}, {7, -0.8}, {1.5, 0}}

// criticalCrossings is the slack, in crossing delays, from which a path weighs nothing.
const criticalCrossings = 5

// pathWeights holds the share of the critical paths that runs through each wire.
//
// As in Kong's path counting (ICCAD 2002), two passes over the graph stand for all
// paths. But each start and end sends out a flow by its criticality, which splits
// among the arcs by their slack. So a multiplier, for all its paths, does not outweigh
// the rest, and as with Lagrange multipliers a crossing costs the same anywhere on a path.
type pathWeights struct {
	*Problem
	timer  sta.Incremental
	period float64
	share  []float64 // by wire
}

func newPathWeights(p *Problem, links *sta.Links) *pathWeights {
	w := &pathWeights{Problem: p, share: make([]float64, len(p.Timing.Wires))}
	w.timer = sta.Incremental{Timer: sta.Timer{Graph: p.Timing, Crossing: p.Crossing}, Links: links}
	w.timer.Reset(nil)
	w.period = w.timer.Period()
	total := w.flowFromStarts() + w.flowFromEnds()
	w.flatten(total)
	return w
}

// flatten turns the flows into shares of their total, but in proportion to their
// roots. The period is lost on the many side paths that turn critical, unless they
// too weigh something.
func (w *pathWeights) flatten(total float64) {
	var flows, roots float64
	for i := 1; i < len(w.share); i++ {
		flows += w.share[i]
		w.share[i] = math.Sqrt(w.share[i])
		roots += w.share[i]
	}
	for i := 1; i < len(w.share) && roots > 0; i++ {
		w.share[i] *= flows / total / roots
	}
}

// criticality falls from 1 to 0 as a path gets shorter than the period.
func (w *pathWeights) criticality(length float64) float64 {
	x := min(1, max(0, 1-(w.period-length)/(criticalCrossings*w.Crossing.Delay)))
	return x * x * x
}

// preference is how much flow an arc draws, if it falls short of the longest way by a slack.
func (w *pathWeights) preference(slack float64) float64 {
	x := max(0, 1-slack/min(w.Crossing.Delay, w.period+math.SmallestNonzeroFloat64))
	return float64(x * x)
}

func (w *pathWeights) flowFromEnds() (total float64) {
	t := &w.timer
	flow := make([]float64, t.NumEvents())
	for n := t.NumEvents() - 1; n >= 0; n-- {
		own := w.criticality(t.Arrival[n] + t.Setup[n])
		total += own
		flow[n] += own
		slack := func(a sta.Arc) float64 { return t.Arrival[n] - (t.Arrival[a.From] + a.Delay) }
		sum := w.preference(t.Arrival[n] - t.Launch[n])
		for _, a := range t.ArcsInto(n) {
			sum += w.preference(slack(a))
		}
		for _, a := range t.ArcsInto(n) {
			part := flow[n] * w.preference(slack(a)) / sum
			flow[a.From] += part
			w.share[a.Wire] += part
		}
	}
	return total
}

func (w *pathWeights) flowFromStarts() (total float64) {
	t := &w.timer
	flow := make([]float64, t.NumEvents())
	for n := range t.NumEvents() {
		own := w.criticality(t.Launch[n] + t.Remaining[n])
		total += own
		flow[n] += own
		slack := func(a sta.Link) float64 { return t.Remaining[n] - (t.Remaining[a.To] + a.Delay) }
		sum := w.preference(t.Remaining[n] - t.Setup[n])
		for _, a := range t.ArcsFrom(n) {
			sum += w.preference(slack(a))
		}
		for _, a := range t.ArcsFrom(n) {
			part := flow[n] * w.preference(slack(a)) / sum
			flow[a.To] += part
			w.share[a.Wire] += part
		}
	}
	return total
}

// position returns where a wire lies on its longest path, from -1 to 1.
func (w *pathWeights) position(wire int32) float64 {
	t := &w.timer
	arrival := 0.0
	for _, a := range t.ArcsOn(wire) {
		arrival = max(arrival, t.Arrival[a.From])
	}
	return 2*arrival/max(arrival, t.Through(wire), math.SmallestNonzeroFloat64) - 1
}

// resolution is the weight that an average net is scaled up to, so that a wire
// can weigh a fraction of it.
const resolution = 16

// weigh returns the design with a further net for each wire that weighs something.
// The cut and the unit are in the design's own weights.
func (w *pathWeights) weigh(how weighting, cut, unit float64) *csr.Graph {
	design := w.Design
	g := &csr.Graph{NetStart: slices.Clone(design.NetStart), Pins: slices.Clone(design.Pins), Dims: design.Dims, Weight: design.Weight}
	scale := math.Ceil(resolution / unit)
	for _, weight := range design.NetWeight {
		g.NetWeight = csr.Append(g.NetWeight, weight*int64(scale))
	}
	// A crossing lengthens a period that will hold about two by this share.
	lengthening := w.Crossing.Delay / (w.period + 2*w.Crossing.Delay)
	crossing := how.strength * w.Weight * lengthening * cut * scale
	heaviest := csr.MaxTotal / 8 / float64(len(w.share))
	for i := int32(1); int(i) < len(w.share); i++ {
		wire := w.Timing.Wires[i]
		weight := crossing * w.share[i] * float64(wire.Scale) * (1 + float64(how.lateness*w.position(i)))
		if weight = math.Round(min(weight, heaviest)); weight > 0 {
			g.Pins = csr.Append(g.Pins, wire.From, wire.To)
			g.NetStart = csr.Append(g.NetStart, int32(len(g.Pins)))
			g.NetWeight = csr.Append(g.NetWeight, int64(weight))
		}
	}
	g.Index()
	return g
}
