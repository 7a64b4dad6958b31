package sdp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/netpart/netpart/hypergraph"
	"github.com/netpart/netpart/partition/sdp"
)

// No cut of a ring of five takes more than four edges. The triangle
// inequalities, with the balance, bring the bound down to that.
func Example() {
	var b hypergraph.Builder
	for range 5 {
		b.AddVertex()
	}
	for v := range int32(5) {
		b.AddNet(1, v, (v+1)%5)
	}
	h, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	for _, full := range []bool{false, true} {
		s, err := sdp.Solve(context.Background(), sdp.Problem{Hypergraph: h}, sdp.Options{Full: full})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("full %v: bound %.2f, certified %v\n", full, s.Bound, s.Certified)
	}
	// Output:
	// full false: bound 4.52, certified true
	// full true: bound 4.00, certified true
}
