package def

import (
	"slices"

	"github.com/netpart/netpart/netlist/internal/design"
	"github.com/netpart/netpart/netlist/internal/scan"
)

func (r *reader) net() {
	name := r.Take("the name of a net")
	r.d.StartNamedNet(name)
	supply := false
	for r.Accept("(") {
		supply = r.connection() || supply
	}
	if !r.Is("+") && !r.Is(";") {
		r.Unexpected(`a connection such as "( u1 A )", with blanks inside the parentheses`)
	}
	r.d.Pins = append(r.d.Pins, r.pinsOfNet[name]...)
	if r.hasSupplyUse() || supply {
		r.supplies.Intern(name)
	}
}

func (r *reader) specialNet() {
	if name := r.Take("the name of a net"); r.hasSupplyUse() {
		r.supplies.Intern(name)
	}
}

func (r *reader) hasSupplyUse() bool {
	for r.option() {
		if r.supplyUse() {
			return true
		}
	}
	return false
}

// connection reads "component pin )", and reports whether only a supply
// connects like that.
func (r *reader) connection() (supply bool) {
	component, pin := r.Take("a component"), r.Take("a pin")
	switch v := r.components.find(component); {
	case component == "PIN":
		r.d.AddPin(r.terminal(pin))
	case v >= 0:
		r.d.AddPin(v)
		supply = slices.Contains(r.masters[r.d.TypeOf[v]].supplies, pin)
	case component == "*":
		supply = true
	default:
		r.Failf("COMPONENTS has no %s", scan.Quote(component))
	}
	if r.Accept("+") {
		r.Take("SYNTHESIZED")
	}
	r.Expect(")")
	return supply
}

func (r *reader) terminal(name string) int32 {
	if v := r.pins.find(name); v >= 0 {
		return v
	}
	r.Warnf("the pin %s is on a net, but not in PINS; it was added", scan.Quote(name))
	return r.addVertex(&r.pins, design.Terminal, name)
}

// dropSupplyNets leaves each supply net with a single vertex, so that it joins
// nothing and the other nets keep their numbers.
func (r *reader) dropSupplyNets() {
	d := r.d
	for net, start := range d.NetStart {
		if r.supplies.Find(d.NetNames.At(int32(net))) < 0 {
			continue
		}
		pins := d.Pins[start:]
		if net+1 < len(d.NetStart) {
			pins = d.Pins[start:d.NetStart[net+1]]
		}
		for i := range pins {
			pins[i] = pins[0]
		}
	}
}
