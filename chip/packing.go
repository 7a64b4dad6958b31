package chip

import (
	"slices"
	"strings"

	"github.com/netpart/netpart/internal/pinout"
	"github.com/netpart/netpart/netlist"
)

// The ports at the two ends of a link in a chain, in lower case and without
// underscores. Stratix's shared arithmetic and the cascades of DSP blocks are
// placed as carry chains are.
var (
	chainOutputs = []string{"cout", "co", "carryout", "cochain", "shareout", "chainout", "scanout"}
	chainInputs  = []string{"cin", "ci", "carryin", "sharein", "chainin", "scanin"}
)

// PackedGroups returns the disjoint sets of cells that an FPGA's placer cannot
// put in different regions, for [partition.Options.Groups]. They are the carry
// chains, with the iCE40 LUTs that share their logic cells, and each BLIF latch
// with the cell that feeds nothing else, which VPR packs as one.
//
// It returns nil unless the design was read with [netlist.Options.Pins].
func PackedGroups(n *netlist.Netlist) [][]int32 {
	p := n.Pinout()
	if p == nil || !n.HasTypes() {
		return nil
	}
	k := packer{Pinout: p, pinsOn: make([][]cellPin, len(p.Signals)), partners: map[int32][]int32{}}
	for v := range p.TypeIndex {
		for _, pin := range p.PinsOf(v) {
			if pin.Signal >= 0 {
				k.pinsOn[pin.Signal] = append(k.pinsOn[pin.Signal], cellPin{int32(v), p.TypeOf(v), pin})
			}
		}
	}
	for _, pins := range k.pinsOn {
		if i := slices.IndexFunc(pins, cellPin.isChainOutput); i >= 0 {
			k.joinChain([]int32{pins[i].cell}, pins)
		}
	}
	k.joinAdderLUTs()
	if n.Format == netlist.BLIF {
		k.joinLatches()
	}
	return k.groups()
}

type packer struct {
	*pinout.Pinout
	pinsOn   [][]cellPin       // by signal
	partners map[int32][]int32 // by cell
}

type cellPin struct {
	cell     int32
	cellType *pinout.Type
	pinout.Pin
}

func (p cellPin) port() pinout.Port { return p.cellType.Ports[p.Port] }

func (p cellPin) is(cellType, port string) bool {
	return p.cellType.Name == cellType && p.port().Name == port
}

func (p cellPin) isOneOf(ports []string) bool {
	bus, _, _ := pinout.SplitIndex(p.port().Name)
	return p.cellType.Kind != pinout.Terminal && slices.Contains(ports, strings.ReplaceAll(strings.ToLower(bus), "_", ""))
}

func (p cellPin) isChainOutput() bool { return p.isOneOf(chainOutputs) }

func (p cellPin) isLogicOutput() bool {
	return p.is(".names", "out") || p.isOneOf([]string{"sumout"})
}

func (k packer) join(u, v int32) {
	if u != v {
		k.partners[u] = append(k.partners[u], v)
		k.partners[v] = append(k.partners[v], u)
	}
}

// maxBuffers ends the search for a cell's partner in a loop of buffers.
const maxBuffers = 8

// joinChain joins a path of cells to those that take its carry from some pins.
// The path is a cell of a chain and the buffers after it, which VPR absorbs.
func (k packer) joinChain(path []int32, pins []cellPin) {
	for _, pin := range pins {
		own := k.PinsOf(int(pin.cell))
		switch {
		case pin.isOneOf(chainInputs), pin.is("SB_LUT4", "I3"):
			for _, cell := range path {
				k.join(cell, pin.cell)
			}
		case pin.is(".names", "in") && len(own) == 2 && len(path) <= maxBuffers:
			if output := own[1].Signal; output >= 0 && k.Signals[output].Driver == pin.cell {
				k.joinChain(append(path, pin.cell), k.pinsOn[output])
			}
		}
	}
}

// joinLatches joins each latch to the LUT or adder that feeds only it.
// Like VPR, it first drops the cells that nothing reads.
func (k packer) joinLatches() {
	swept := k.InferDirections().Swept()
	for signal, pins := range k.pinsOn {
		k.pinsOn[signal] = slices.DeleteFunc(pins, func(pin cellPin) bool { return swept[pin.cell] })
	}
	for _, pins := range k.pinsOn {
		for _, pin := range pins {
			if pin.is(".latch", "D") {
				k.joinSoleDriver(pin.cell, pins)
			}
		}
	}
}

// joinSoleDriver joins a cell to the logic that drives the pins of a signal, if that
// feeds nothing else. It goes on through LUTs of one input, which may be buffers.
func (k packer) joinSoleDriver(cell int32, pins []cellPin) {
	for range maxBuffers + 1 {
		if len(pins) != 2 || !slices.ContainsFunc(pins, cellPin.isLogicOutput) {
			return
		}
		driver := pins[slices.IndexFunc(pins, cellPin.isLogicOutput)]
		k.join(cell, driver.cell)
		own := k.PinsOf(int(driver.cell))
		if driver.cellType.Name != ".names" || len(own) != 2 || own[0].Signal < 0 {
			return
		}
		pins = k.pinsOn[own[0].Signal]
	}
}

// joinAdderLUTs joins each iCE40 carry to the LUTs that have its two operands.
func (k packer) joinAdderLUTs() {
	luts := map[[2]int32][]int32{}
	for v := range k.TypeIndex {
		if k.TypeOf(v).Name == "SB_LUT4" {
			operands := [2]int32{k.signalOn(v, "I1"), k.signalOn(v, "I2")}
			luts[operands] = append(luts[operands], int32(v))
		}
	}
	for v := range k.TypeIndex {
		if k.TypeOf(v).Name != "SB_CARRY" {
			continue
		}
		operands := [2]int32{k.signalOn(v, "I0"), k.signalOn(v, "I1")}
		if max(operands[0], operands[1]) < 0 {
			continue
		}
		for _, lut := range luts[operands] {
			k.join(int32(v), lut)
		}
	}
}

func (k packer) signalOn(cell int, port string) int32 {
	for _, pin := range k.PinsOf(cell) {
		if k.TypeOf(cell).Ports[pin.Port].Name == port {
			return pin.Signal
		}
	}
	return pinout.Open
}

// groups returns the connected sets of partners, in the order of their first cells.
func (k packer) groups() (groups [][]int32) {
	seen := make([]bool, len(k.TypeIndex))
	for first := range int32(len(seen)) {
		if seen[first] || k.partners[first] == nil {
			continue
		}
		seen[first] = true
		group := []int32{first}
		for i := 0; i < len(group); i++ {
			for _, partner := range k.partners[group[i]] {
				if !seen[partner] {
					seen[partner] = true
					group = append(group, partner)
				}
			}
		}
		slices.Sort(group)
		groups = append(groups, group)
	}
	return groups
}
