package hier

import (
	"github.com/netpart/netpart/netlist/internal/design"
)

const (
	maxDepth     = 1000
	maxNameBytes = 4 << 30
)

// size is what a module becomes when it is flattened. The counts are floats, so
// that no hierarchy overflows them.
type size struct {
	instances, wires, pins, nameBytes float64
	depth                             int
}

// measuring marks a module whose measurement is under way.
var measuring = &size{}

// measure checks that a module can be flattened, and finds its size without
// flattening it.
func (x *flattener) measure(m *Module, depth int) (*size, error) {
	if s := x.sizes[m]; s != nil {
		return s, nil
	}
	if m.Behaviour != nil {
		return nil, m.Behaviour
	}
	if m.Fault != nil {
		return nil, m.Fault
	}
	x.sizes[m] = measuring
	s := &size{
		instances: float64(len(m.Instances)),
		wires:     float64(m.Wires.Len()),
		pins:      float64(len(m.Bits) + len(m.Aliases)),
		nameBytes: float64(m.Wires.Bytes() + m.InstanceNames.Bytes()),
	}
	for i, instance := range m.Instances {
		if instance.Count > 0 {
			s.pins += float64(m.arrayPins(instance))
		}
		child := x.kinds[instance.Type].module
		switch {
		case child == nil || x.kinds[instance.Type].leaf:
			continue
		case x.sizes[child] == measuring:
			return nil, m.errorf(int(instance.Line), "module %s contains itself", child.Name)
		case depth >= maxDepth:
			return nil, m.tooDeep()
		}
		inner, err := x.measure(child, depth+1)
		if err != nil {
			return nil, err
		}
		s.add(inner, len(m.InstanceNames.At(int32(i)))+1)
	}
	x.sizes[m] = s
	return s, s.check(m)
}

// arrayPins returns no less than the pins of one element of an array.
func (m *Module) arrayPins(instance Instance) (pins int32) {
	for _, c := range m.Connections[instance.First:instance.End] {
		if width := c.End - c.First; width%instance.Count == 0 {
			pins += width / instance.Count
		} else {
			pins += width
		}
	}
	return pins
}

func (s *size) add(inner *size, prefix int) {
	s.instances += inner.instances
	s.wires += inner.wires
	s.pins += inner.pins
	s.nameBytes += inner.nameBytes + float64(prefix)*(inner.instances+inner.wires)
	s.depth = max(s.depth, inner.depth+1)
}

func (s *size) check(m *Module) error {
	if s.depth > maxDepth {
		return m.tooDeep()
	}
	for _, limit := range []struct {
		what       string
		have, most float64
	}{
		{"instances", s.instances, design.MaxVertices},
		{"wires", s.wires, design.MaxNets},
		{"pins", s.pins, design.MaxPins},
		{"bytes of names", s.nameBytes, maxNameBytes},
	} {
		if limit.have > limit.most {
			return m.errorf(m.Line, "the design is too large: flattened, module %s has %.0f %s, above the limit of %.0f",
				m.Name, limit.have, limit.what, limit.most)
		}
	}
	return nil
}

func (m *Module) tooDeep() error {
	return m.errorf(m.Line, "the hierarchy around module %s is deeper than the limit of %d levels", m.Name, maxDepth)
}
