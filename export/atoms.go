package export

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/netpart/netpart/internal/pinout"
	"github.com/netpart/netpart/netlist"
)

// atomNames returns VPR's names for the cells of a BLIF file whose names the
// reader had to make up. VPR has the model of a .subckt from its architecture,
// and names the atom after the net on its first output.
func (j *job) atomNames() map[int]string {
	p := j.design.Pinout()
	if p == nil || j.design.Format != netlist.BLIF {
		return nil
	}
	directions := p.InferDirections()
	names := map[int]string{}
	withoutOutput := 0
	isHard := j.hardBlocks()
	for v := range j.verticesThat(j.hasMadeUpName) {
		pins := p.PinsOf(v)
		first := slices.IndexFunc(pins, func(pin pinout.Pin) bool {
			return pin.Signal >= 0 && directions.Of(v, pin) == pinout.Output
		})
		if first >= 0 {
			names[v] = p.Signals[pins[first].Signal].Name
			pins = pins[:first]
		} else {
			names[v] = "unnamed_subckt" + strconv.Itoa(withoutOutput)
			withoutOutput++
		}
		isUnstated := func(pin pinout.Pin) bool { return directions.Of(v, pin) == pinout.Unstated }
		if !isHard(v) && slices.ContainsFunc(pins, isUnstated) {
			j.warnf("the outputs of the model %s are unclear, so VPR may know its atoms by other names; declare it as a .blackbox", j.design.CellType(v))
		}
	}
	return names
}

// hasMadeUpName reports whether a cell is called MODEL$N.
func (j *job) hasMadeUpName(v int) bool {
	number, found := strings.CutPrefix(j.design.VertexName(v), j.design.CellType(v)+"$")
	_, err := strconv.ParseUint(number, 10, 32)
	return found && err == nil && !j.design.IsTerminal(v)
}

// sureAtoms tells, by vertex, which cells are sure to outlast VPR's cleaning of
// the netlist. Constants may not, nor LUTs of one input, which may be buffers.
func (j *job) sureAtoms() []bool {
	sure := make([]bool, j.design.Hypergraph.NumVertices())
	p := j.design.Pinout()
	if p == nil || j.design.Format != netlist.BLIF {
		return sure
	}
	for v, swept := range p.InferDirections().Swept() {
		sure[v] = !swept && (p.TypeOf(v).Name != ".names" || len(p.PinsOf(v)) > 2)
	}
	return sure
}

// hardModel matches the names of RAMs, PLLs and I/O cells.
var hardModel = regexp.MustCompile(`(?i)ram|pll|[io]buf|(^|_)(dd)?io(_|$)`)

// isHardModel reports whether the cells of a BLIF model need other tiles than
// logic does. Beside its name, a bus tells so, unless it is the input of a LUT.
func isHardModel(t *pinout.Type) bool {
	hasBus := slices.ContainsFunc(t.Ports, func(port pinout.Port) bool { return strings.HasSuffix(port.Name, "]") })
	return hardModel.MatchString(t.Name) || hasBus && !strings.Contains(strings.ToLower(t.Name), "lut")
}

// hardBlocks returns a test for the cells that are not logic.
func (j *job) hardBlocks() func(v int) bool {
	p := j.design.Pinout()
	if p == nil || j.design.Format != netlist.BLIF {
		return func(int) bool { return false }
	}
	hard := make([]bool, len(p.Types))
	for i, t := range p.Types {
		hard[i] = t.Kind != pinout.Terminal && isHardModel(t)
	}
	return func(v int) bool { return hard[p.TypeIndex[v]] }
}
