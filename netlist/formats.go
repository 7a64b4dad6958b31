package netlist

import (
	"fmt"

	"github.com/netpart/netpart/netlist/internal/design"
	"github.com/netpart/netpart/netlist/internal/format"
	"github.com/netpart/netpart/netlist/internal/scan"
)

// Formats returns the formats that [Read] knows.
func Formats() []Format {
	return []Format{HMETIS, ISPD98, METIS, Gset, Bookshelf, Verilog, YosysJSON, BLIF, Bench, DEF, VPR, NetList}
}

// flatReaders fill a design from one file.
var flatReaders = map[Format]func(*scan.File, *design.Design){
	HMETIS: format.HMETIS,
	ISPD98: format.ISPD98,
	METIS:  format.METIS,
	Gset:   format.Gset,
}

func (r *reading) readDesign(paths []string) error {
	r.design = &design.Design{}
	return r.session.Read(paths[0], func(f *scan.File) {
		r.name = f.Name
		if r.Format == "" {
			r.Format = detect(f)
		}
		if r.Format == numeric {
			r.Format, r.design = readNumeric(f)
		} else if read := flatReaders[r.Format]; read != nil {
			read(f, r.design)
		} else {
			f.Fail(fmt.Errorf("%s: no reader for %s", f.Name, r.Format))
		}
	})
}
