package export_test

import (
	"context"
	"log"
	"strings"

	"github.com/netpart/netpart/export"
	"github.com/netpart/netpart/netlist"
	"github.com/netpart/netpart/partition"
)

func Example() {
	const blif = `.model chain
.inputs in
.outputs out
.latch in a
.latch a b
.latch b c
.latch c out
.end
`
	ctx := context.Background()
	n, err := netlist.Read(ctx, []string{"-"}, netlist.Options{Stdin: strings.NewReader(blif)})
	if err != nil {
		log.Fatal(err)
	}

	outputs := []export.Output{{Format: export.VPR, Path: "-"}}
	opts := export.Options{Die: export.Die{X0: 1, Y0: 1, X1: 9, Y1: 5}}
	if err := export.CheckDesign(ctx, n, 2, outputs, opts); err != nil {
		log.Fatal(err)
	}

	result, err := partition.Evaluate(n.Hypergraph, []int32{0, 0, 1, 1, 0, 1}, partition.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := export.Write(ctx, n, result, outputs, opts); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <vpr_constraints tool_name="vpr">
	//   <partition_list>
	//     <partition name="netpart_0">
	//       <add_atom name_pattern="a"/>
	//       <add_atom name_pattern="b"/>
	//       <add_region x_low="1" y_low="1" x_high="4" y_high="4"/>
	//     </partition>
	//     <partition name="netpart_1">
	//       <add_atom name_pattern="c"/>
	//       <add_atom name_pattern="out"/>
	//       <add_region x_low="5" y_low="1" x_high="8" y_high="4"/>
	//     </partition>
	//   </partition_list>
	// </vpr_constraints>
}
