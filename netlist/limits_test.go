package netlist_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/netpart/netpart/netlist"
)

// endless repeats a text, which must not be empty.
type endless string

func (e endless) Read(p []byte) (int, error) { return copy(p, e), nil }

func TestWarningsAreBounded(t *testing.T) {
	n := mustReadText(t, "1 2\n1 2\n", netlist.Options{IgnoreNets: strings.Fields(strings.Repeat("x ", 500))})
	equal(t, "warnings", len(n.Warnings), 31)
}

// cancelling cancels a context when it is read, and then ends.
type cancelling context.CancelFunc

func (c cancelling) Read([]byte) (int, error) {
	c()
	return 0, io.EOF
}

func TestCancel(t *testing.T) {
	blocked, writer := io.Pipe()
	defer writer.Close()
	for name, c := range map[string]struct {
		head string
		tail io.Reader
	}{
		"a blocked pipe":     {"5 5\n1 2\n", blocked},
		"blocked gzip":       {gzipped("5 5\n1 2\n")[:15], blocked},
		"an endless netlist": {"module m;\n" + strings.Repeat("T (a);\n", 1000), endless("T (a);\n")},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		stdin := io.MultiReader(strings.NewReader(c.head), cancelling(cancel), c.tail)
		if _, err := netlist.Read(ctx, []string{"-"}, netlist.Options{Stdin: stdin}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
		cancel()
	}
}
