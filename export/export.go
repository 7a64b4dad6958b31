// Package export writes a partition in the forms that placers and people read:
// partition files, constraints for OpenROAD, DEF readers, VPR and nextpnr, the
// partitioned netlist in Verilog, and an HTML report.
//
// [Write] produces any number of outputs, all or none. Call [CheckDesign] before
// partitioning, so that a bad path or a missing option does not cost a run.
//
// The formats for placers give each block a rectangle of the core, in
// proportion to its weight, next to the blocks and pins it is wired to.
// docs/flows.md has the rules; docs/regions.md and docs/fpga.md have a recipe for each placer.
package export

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/netpart/netpart/export/internal/atomicfile"
	"github.com/netpart/netpart/export/internal/split"
	"github.com/netpart/netpart/netlist"
	"github.com/netpart/netpart/partition"
)

// ErrOptions matches, under [errors.Is], the errors that lie in what was asked
// for, and not in a file or the file system.
var ErrOptions = errors.New("invalid options")

// usageError matches ErrOptions without adding to the message.
type usageError struct{ error }

func (usageError) Is(target error) bool { return target == ErrOptions }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Options holds what the outputs need beside the design and the partition.
type Options struct {
	// Die is the area to divide if the design has no rows. The FPGA formats
	// always need it.
	Die Die
	// Unfenced is the share of a chip's free area to leave outside the fences,
	// for the cells that are added after placement; nil means 0.05. Unless it
	// is 0, the fences of a sparse core may leave much more.
	Unfenced *float64
	// Inputs lists files that must not be overwritten, beyond the netlist's
	// own sources.
	Inputs []string
	// Stdout is written for the path "-"; nil means os.Stdout.
	Stdout io.Writer
	// Replicate says that the partition may have replicas, so that an output
	// which cannot hold them is refused before there is one.
	Replicate bool
	// Run is shown in the HTML report.
	Run Run
	// Timing, if not nil, gives that report the unit and the slack of a result's timing.
	Timing *netlist.Timing
}

// Written tells what [Write] did.
type Written struct {
	Files    []string // the outputs' paths, and those of their companions
	Warnings []string
}

// CheckPaths is the part of [CheckDesign] that can be done before the design is read.
func CheckPaths(outputs []Output, opts Options) error {
	return (&job{Options: opts, outputs: outputs}).checkPaths()
}

// CheckDesign reports what would keep [Write] from writing a partition of n into k
// blocks: a path that cannot be written or is an input, or a format that does
// not suit the design. It changes no file.
func CheckDesign(ctx context.Context, n *netlist.Netlist, k int, outputs []Output, opts Options) error {
	j, err := newJob(ctx, n, outputs, opts)
	if err != nil {
		return err
	}
	j.k = min(k, n.Hypergraph.NumVertices()) // no partition has more blocks
	if err := j.checkPaths(); err != nil {
		return err
	}
	return j.prepare(ctx)
}

// Write writes the outputs for a partition r of n; r may be nil if all are
// [HGR]. No file is replaced until every output is complete, so after an error
// or the end of ctx the earlier files are whole and no new one is left. Pipes
// and devices are written directly, and a blocked write to one is abandoned
// when ctx ends.
func Write(ctx context.Context, n *netlist.Netlist, r *partition.Result, outputs []Output, opts Options) (Written, error) {
	j, err := newJob(ctx, n, outputs, opts)
	if err != nil {
		return Written{}, err
	}
	j.Replicate = j.Replicate || r != nil && len(r.Replicas) > 0
	if err := j.accept(r); err != nil {
		return Written{}, err
	}
	files, err := j.files()
	if err != nil {
		return Written{}, err
	}
	if err := j.prepare(ctx); err != nil {
		return Written{}, err
	}
	if err := j.layOut(); err != nil {
		return Written{}, err
	}
	if err := atomicfile.Write(ctx, files, j.Inputs, j.stdout()); err != nil {
		return Written{}, classify(err)
	}
	written := Written{Warnings: j.warnings}
	for _, f := range files {
		written.Files = append(written.Files, f.Path)
	}
	return written, nil
}

// job is the state of one call.
type job struct {
	Options
	outputs  []Output
	design   *netlist.Netlist
	k        int
	result   *partition.Result
	warnings []string

	source     *defSource // nil unless regions are laid over a DEF
	chip, fpga *floorplan // nil unless an output needs it
	wiring     *wiring
	atoms      map[int]string // VPR's names, where they differ from the design's
	split      *split.Netlist // nil unless an output is Verilog
}

func newJob(ctx context.Context, n *netlist.Netlist, outputs []Output, opts Options) (*job, error) {
	if ctx == nil {
		return nil, usagef("the context is nil")
	}
	if !isWhole(n) {
		return nil, usagef("the netlist does not come from netlist.Read or netlist.New")
	}
	opts.Inputs = slices.Concat(opts.Inputs, n.Sources)
	if len(n.Sources) == 0 { // messages and titles name the first source
		named := *n
		named.Sources = []string{"design"}
		n = &named
	}
	return &job{Options: opts, outputs: outputs, design: n}, nil
}

func (j *job) warnf(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if !slices.Contains(j.warnings, text) {
		j.warnings = append(j.warnings, text)
	}
}

func (j *job) stdout() io.Writer {
	if j.Stdout == nil {
		return os.Stdout
	}
	return j.Stdout
}

func (j *job) checkPaths() error {
	files, err := j.files()
	if err != nil {
		return err
	}
	return classify(atomicfile.Check(files, j.Inputs, j.stdout()))
}

func classify(err error) error {
	if errors.Is(err, atomicfile.ErrTwice) {
		return usageError{err}
	}
	return err
}

// files returns the files of all outputs, not yet written.
func (j *job) files() ([]atomicfile.File, error) {
	var files []atomicfile.File
	for _, o := range j.outputs {
		if err := cmp.Or(o.check(), j.checkReplicas(o)); err != nil {
			return nil, err
		}
		files = append(files, j.file(o.Path, o.Format.spec().write))
		if o.Format == OpenROAD {
			files = append(files, j.file(o.Path+mapSuffix, (*job).writeInstanceMap))
		}
		if o.Format == Modules {
			files = append(files, j.moduleFiles(o.Path)...)
		}
	}
	return files, nil
}

func (j *job) file(path string, write func(*job, *bufio.Writer) error) atomicfile.File {
	fill := func(w *bufio.Writer) error { return write(j, w) }
	if strings.HasSuffix(strings.ToLower(path), gzipSuffix) {
		fill = compressed(fill)
	}
	return atomicfile.File{Path: path, Fill: fill}
}

func compressed(fill func(*bufio.Writer) error) func(*bufio.Writer) error {
	return func(w *bufio.Writer) error {
		zipper := gzip.NewWriter(w)
		plain := bufio.NewWriter(zipper)
		if err := fill(plain); err != nil {
			return err
		}
		if err := plain.Flush(); err != nil {
			return err
		}
		return zipper.Close()
	}
}

// prepare checks what each format asks of the design, and finds the cores.
func (j *job) prepare(ctx context.Context) error {
	if err := j.scanDEF(ctx); err != nil {
		return err
	}
	for _, o := range j.outputs {
		for _, step := range o.Format.spec().prepare {
			if err := step(j); err != nil {
				return fmt.Errorf("%s output %s: %w", o.Format, o.Path, err)
			}
		}
	}
	return nil
}
