package export

import (
	"bufio"
	"path/filepath"
	"slices"
	"strings"

	"github.com/netpart/netpart/export/internal/atomicfile"
)

// Format names a kind of output.
type Format string

// The formats.
const (
	Part     Format = "part"     // hMETIS's partition file: a block number for each vertex
	TSV      Format = "tsv"      // a line "name<TAB>block" for each vertex
	Sol      Format = "sol"      // Bookshelf's solution file
	OpenROAD Format = "openroad" // for read_partitioning, with the instance map in Path + ".map"
	Tcl      Format = "tcl"      // an OpenROAD script that creates regions and groups
	DEF      Format = "def"      // the input DEF with fence regions and groups
	VPR      Format = "vpr"      // VPR's placement constraints, with exact names
	VPR9     Format = "vpr9"     // the same for VPR 9, which takes names for regular expressions
	Nextpnr  Format = "nextpnr"  // a script for nextpnr's --pre-place
	HTML     Format = "html"     // a self-contained report
	HGR      Format = "hgr"      // the hypergraph itself, in hMETIS's format
	FPGA     Format = "fpga"     // a line "device: vertex ..." for each block; a star marks a replica
)

// DREAMPlace is [DEF] with one small cell left out of the groups, without which
// that placer fails.
const DREAMPlace Format = "dreamplace"

const gzipSuffix = ".gz"

// spec is all that sets one format apart.
type spec struct {
	format     Format
	extensions []string
	// prepare checks the design, and finds what write will need of it.
	prepare steps
	// write may leave errors to its writer, which keeps the first.
	write func(*job, *bufio.Writer) error
}

type steps []func(*job) error

func specs() []spec {
	return []spec{
		{Part, nil, nil, (*job).writePart},
		{TSV, []string{".tsv"}, steps{(*job).checkTSV}, (*job).writeTSV},
		{Sol, []string{".sol"}, steps{(*job).checkSol}, (*job).writeSol},
		{OpenROAD, nil, steps{(*job).needNames, (*job).checkInstanceMap}, (*job).writeInstanceBlocks},
		{Tcl, []string{".tcl"}, steps{(*job).needNames, (*job).needChip}, (*job).writeTcl},
		{DEF, []string{".def"}, steps{(*job).needDEF, (*job).needChip}, (*job).writeDEF},
		{DREAMPlace, nil, steps{(*job).needDEF, (*job).needChip}, (*job).writeDREAMPlace},
		{VPR, []string{".xml"}, steps{(*job).needNames, (*job).checkVPR, (*job).needFPGA}, (*job).writeVPR},
		{VPR9, nil, steps{(*job).needNames, (*job).checkVPR, (*job).needFPGA}, (*job).writeVPR9},
		{Nextpnr, []string{".py"}, steps{(*job).needNames, (*job).checkNextpnr, (*job).needFPGA}, (*job).writeNextpnr},
		{Verilog, []string{".v", ".vg", ".sv"}, steps{(*job).needVerbatim, (*job).splitNetlist}, (*job).writeVerilog},
		{Modules, nil, steps{(*job).needVerbatim, (*job).splitNetlist}, (*job).writeTopModule},
		{HTML, []string{".html", ".htm"}, nil, (*job).writeHTML},
		{HGR, []string{".hgr"}, nil, (*job).writeHGR},
		{FPGA, []string{".fpga"}, steps{(*job).checkDeviceLists}, (*job).writeDeviceLists},
	}
}

// spec returns the zero spec for an unknown format.
func (f Format) spec() spec {
	for _, s := range specs() {
		if s.format == f {
			return s
		}
	}
	return spec{}
}

// Formats returns the formats that [Write] knows.
func Formats() []Format {
	var formats []Format
	for _, s := range specs() {
		formats = append(formats, s.format)
	}
	return formats
}

// Output is one thing to write. The Path "-" is standard output, and one that
// ends in ".gz" is compressed.
type Output struct {
	Format Format
	Path   string
}

// ParseOutput reads "FORMAT:PATH", or a path whose extension tells the format.
// A path without a known extension gets [Part]. The names that the system has
// for standard output become "-".
func ParseOutput(text string) (Output, error) {
	o := Output{Path: text}
	name, path, hasColon := strings.Cut(text, ":")
	isDrive := len(name) <= 1 // as in C:\design.tsv
	if hasColon && !isDrive && !strings.ContainsAny(name, `./\`) {
		o = Output{Format(strings.ToLower(name)), path}
	} else {
		format, err := formatOf(text)
		if err != nil {
			return Output{}, err
		}
		o.Format = format
	}
	if slices.Contains([]string{"/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"}, o.Path) {
		o.Path = atomicfile.Stdout
	}
	return o, o.check()
}

// foreignExtensions belong to netlists, libraries, constraints, placements and
// documents that netpart does not write.
const foreignExtensions = `.are .aux .bench .blif .eblif .edf .edif .nets .nodes .vhd .vhdl
	.gds .lef .lib .oas .odb .lpf .pcf .pdc .qsf .sdc .ucf .xdc .asc .pl .place .scl
	.json .yaml .yml .toml .doc .docx .odt .pdf .ppt .pptx .rtf .gif .jpeg .jpg .png .svg
	.7z .bz2 .tar .tgz .xz .zip .zst .db .h5 .mat .npy .npz .parquet .pkl .sqlite`

const spreadsheetExtensions = ".csv .numbers .ods .xls .xlsb .xlsm .xlsx"

// formatOf refuses an extension that promises what no format delivers.
func formatOf(path string) (Format, error) {
	unpacked := strings.TrimSuffix(strings.ToLower(path), gzipSuffix)
	if strings.HasSuffix(unpacked, ".fpga.out") {
		return FPGA, nil
	}
	extension := filepath.Ext(unpacked)
	for _, s := range specs() {
		if slices.Contains(s.extensions, extension) {
			return s.format, nil
		}
	}
	switch {
	case slices.Contains(strings.Fields(spreadsheetExtensions), extension):
		return "", usagef("output %s: no format has this extension; a spreadsheet opens the .tsv output", path)
	case slices.Contains(strings.Fields(foreignExtensions), extension):
		return "", usagef("output %s: no format has this extension; write FORMAT:PATH with one of %v", path, Formats())
	}
	return Part, nil
}

func (o Output) check() error {
	switch {
	case o.Format.spec().write == nil:
		return usagef("output %s: unknown format %q; the formats are %v", o.Path, o.Format, Formats())
	case o.Path == "":
		return usagef("the %s output has no path", o.Format)
	case o.Format == OpenROAD && (o.Path == atomicfile.Stdout || isDevice(o.Path)):
		return usagef("the openroad output is two files, PATH and PATH%s, so it cannot go to %s", mapSuffix, o.Path)
	case o.Format == Modules && (o.Path == atomicfile.Stdout || isDevice(o.Path)):
		return usagef("the modules output is a file for each block, so it cannot go to %s; the verilog output can", o.Path)
	}
	return nil
}

func isDevice(path string) bool {
	return filepath.Dir(path) == "/dev" || filepath.Dir(path) == "/dev/fd"
}
