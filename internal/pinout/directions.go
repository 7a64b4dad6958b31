package pinout

import (
	"slices"
	"strings"
)

// Directions adds to a pinout what the wiring tells of undefined models.
type Directions struct {
	*Pinout
	inferred map[modelPort]Direction
}

// modelPort is a scalar or a whole bus.
type modelPort struct{ model, port string }

func (d Directions) key(v int, pin Pin) modelPort {
	t := d.TypeOf(v)
	bus, _, _ := SplitIndex(t.Ports[pin.Port].Name)
	return modelPort{t.Name, bus}
}

// Of returns the direction of a pin of a vertex.
func (d Directions) Of(v int, pin Pin) Direction {
	if stated := d.TypeOf(v).Ports[pin.Port].Direction; stated != Unstated {
		return stated
	}
	return d.inferred[d.key(v, pin)]
}

// InferDirections uses that each net has one driver. Where that leaves a port
// open, "out" in its name makes it an output.
func (p *Pinout) InferDirections() Directions {
	d := Directions{p, map[modelPort]Direction{}}
	for d.propagate() {
	}
	for v := range p.TypeIndex {
		for _, pin := range p.PinsOf(v) {
			if d.Of(v, pin) != Unstated {
				continue
			}
			if key := d.key(v, pin); strings.Contains(strings.ToLower(key.port), "out") {
				d.inferred[key] = Output
			}
		}
	}
	for d.propagate() {
	}
	return d
}

// propagate makes an input of a port on a net that has a driver, and an output
// of the only port that can drive a net. It reports whether it found any.
func (d Directions) propagate() (found bool) {
	driven := make([]bool, len(d.Signals))
	candidates := make([]int, len(d.Signals))
	for v := range d.TypeIndex {
		for _, pin := range d.PinsOf(v) {
			switch direction := d.Of(v, pin); {
			case pin.Signal < 0:
			case direction == Unstated:
				candidates[pin.Signal]++
			case direction != Input:
				driven[pin.Signal] = true
			}
		}
	}
	for v := range d.TypeIndex {
		for _, pin := range d.PinsOf(v) {
			switch {
			case pin.Signal < 0 || d.Of(v, pin) != Unstated:
			case driven[pin.Signal]:
				d.inferred[d.key(v, pin)] = Input
				found = true
			case candidates[pin.Signal] == 1:
				d.inferred[d.key(v, pin)] = Output
				found = true
			}
		}
	}
	return found
}

// Swept tells, by vertex, which cells go when those whose outputs nothing reads
// are removed, again and again. A pin of unknown direction keeps no cell.
func (d Directions) Swept() []bool {
	drivers := slices.Repeat([]int{-1}, len(d.Signals))
	for v := range d.TypeIndex {
		for _, pin := range d.PinsOf(v) {
			if pin.Signal >= 0 && d.Of(v, pin) == Output {
				drivers[pin.Signal] = v
			}
		}
	}
	driverOf := func(v int, pin Pin) int {
		if pin.Signal < 0 || d.Of(v, pin) != Input {
			return -1
		}
		return drivers[pin.Signal]
	}
	readers := make([]int, len(d.TypeIndex))
	for v := range d.TypeIndex {
		for _, pin := range d.PinsOf(v) {
			if driver := driverOf(v, pin); driver >= 0 {
				readers[driver]++
			}
		}
	}
	swept := make([]bool, len(d.TypeIndex))
	var pending []int
	sweepIfUnread := func(v int) {
		if readers[v] == 0 && d.TypeOf(v).Kind != Terminal {
			swept[v] = true
			pending = append(pending, v)
		}
	}
	for v := range d.TypeIndex {
		sweepIfUnread(v)
	}
	for len(pending) > 0 {
		v := pending[0]
		pending = pending[1:]
		for _, pin := range d.PinsOf(v) {
			if driver := driverOf(v, pin); driver >= 0 {
				readers[driver]--
				sweepIfUnread(driver)
			}
		}
	}
	return swept
}
