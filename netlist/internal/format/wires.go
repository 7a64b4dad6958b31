package format

import (
	"github.com/netpart/netpart/netlist/internal/design"
	"github.com/netpart/netpart/netlist/internal/names"
)

// namedWires is a wiring in which a wire exists once it is named.
type namedWires struct {
	*design.Wiring
	table names.Table
}

func newNamedWires(d *design.Design) *namedWires { return &namedWires{Wiring: d.NewWiring(0, 0)} }

func (w *namedWires) wire(name string) design.Wire {
	id, fresh := w.table.Intern(name)
	if fresh {
		w.AddWire(name)
	}
	return design.Constant + 1 + id
}
