package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/netpart/netpart/internal/testenv"
)

// expect runs the command on a ring of five, and wants its output to match.
func expect(t *testing.T, pattern string, args ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"records.tsv": "graph\tbest_known_cut\nring\t5\nabsent\t1\n",
		"ring.txt":    "5 5\n1 2 1\n2 3 1\n3 4 1\n4 5 1\n5 1 1\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	if err := run(t.Context(), append(args, "-match", "ring", "."), &out); err != nil {
		t.Fatal(err)
	}
	if !regexp.MustCompile(pattern).MatchString(out.String()) {
		t.Errorf("no match for %s in\n%s", pattern, &out)
	}
}

func TestCuts(t *testing.T) {
	expect(t, `ring +5 +4.0 +4 +0.80000 .*\ngeometric mean +0.80000`)
}

func TestCSDP(t *testing.T) {
	expect(t, `ring +4.523 +4.523 +4.523 `, "-csdp", testenv.Tool(t, "csdp"))
}
