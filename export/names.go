package export

import (
	"iter"
	"strings"
	"unicode"
)

// needNames refuses the formats whose vertices are mere numbers.
func (j *job) needNames() error {
	if !j.design.HasNames() {
		return usagef("a placer knows cells by name, and %s files have no names; partition the netlist itself", j.design.Format)
	}
	return nil
}

// checkNames fails on the first name that a format without escapes would garble.
func (j *job) checkNames(vertices iter.Seq[int], fits func(name string) bool) error {
	for v := range vertices {
		if name := j.design.VertexName(v); !fits(name) {
			return usagef("this format cannot hold the name %.200q", name)
		}
	}
	return nil
}

// fitsLine reports whether a name survives on a line whose ends are trimmed.
func fitsLine(name string) bool {
	return name != "" && name == strings.TrimSpace(name) && !strings.ContainsAny(name, "\t\r\n\x00")
}

func fitsWord(name string) bool {
	return fitsLine(name) && !strings.ContainsFunc(name, unicode.IsSpace)
}

func (j *job) vertices() iter.Seq[int] { return j.verticesThat(func(int) bool { return true }) }

func (j *job) cells() iter.Seq[int] {
	return j.verticesThat(func(v int) bool { return !j.design.IsTerminal(v) })
}

func (j *job) verticesThat(wanted func(int) bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		for v := range j.design.Hypergraph.NumVertices() {
			if wanted(v) && !yield(v) {
				return
			}
		}
	}
}
