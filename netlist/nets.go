package netlist

import (
	"strings"

	"github.com/netpart/netpart/netlist/internal/names"
	"github.com/netpart/netpart/netlist/internal/scan"
)

// readNetWeights applies the files of lines "net weight".
func (r *reading) readNetWeights() error {
	if len(r.NetWeights) == 0 {
		return nil
	}
	nets := r.design.IndexNets()
	read := func(f *scan.File) {
		for words := f.Fields("#%"); words != nil; words = f.Fields("#%") {
			if len(words) != 2 {
				f.Failf(`expected "net weight", found %s`, scan.Quote(strings.Join(words, " ")))
			} else if !nets.Weigh(words[0], f.Weight(words[1], "the net weight")) {
				f.Failf("the design has no net %s", scan.Quote(words[0]))
			}
		}
	}
	for _, path := range r.NetWeights {
		if err := r.session.Read(path, read); err != nil {
			return err
		}
	}
	return nil
}

// ignoredNets marks the nets that bear a name which fits a pattern.
func (r *reading) ignoredNets() []bool {
	if len(r.IgnoreNets) == 0 {
		return nil
	}
	ignored := make([]bool, len(r.design.NetStart))
	for _, pattern := range r.IgnoreNets {
		found := false
		for net, name := range r.design.AllNetNames() {
			if names.Match(pattern, name) {
				ignored[net], found = true, true
			}
		}
		if r.session.Err() != nil {
			break
		}
		if !found {
			r.session.Warnf("%s: no net to ignore matches %s", r.name, scan.Quote(pattern))
		}
	}
	return ignored
}
