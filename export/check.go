package export

import (
	"context"

	"github.com/netpart/netpart/netlist"
)

// Check is [CheckDesign] without a context.
func Check(n *netlist.Netlist, k int, outputs []Output, opts Options) error {
	return CheckDesign(context.Background(), n, k, outputs, opts)
}
