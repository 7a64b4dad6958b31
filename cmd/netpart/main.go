// Command netpart partitions a VLSI netlist.
//
//	netpart [flags] DESIGN                  partition
//	netpart eval [flags] DESIGN PARTITION   score a partition from any tool
//	netpart convert [flags] DESIGN OUT.hgr  write the hypergraph
//	netpart ratio [flags]                   compute the paper's guarantee
//
// Run netpart --help for the flags; docs/cli.md is the reference.
package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"
)

// version is set by the Makefile.
var version string

// started stands for the start of the process, from which --time-limit counts.
var started = time.Now()

// cleanUpTime is how long a signal waits for the work to remove its temporary
// files. A read from a silent pipe, for one, never notices the signal.
const cleanUpTime = 800 * time.Millisecond

func main() {
	tuneHeap()
	os.Exit(runUntilSignal(os.Args))
}

// runUntilSignal runs a command line and returns the exit status.
func runUntilSignal(args []string) int {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is a failed write, which cleans up

	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var err error
	done := make(chan struct{})
	go func() {
		err = run(ctx, args)
		close(done)
	}()

	select {
	case <-done:
		if err != nil {
			fmt.Fprintln(os.Stderr, "netpart:", err)
		}
		return exitStatus(err)
	case received := <-signals:
		cancel()
		select {
		case <-done:
		case <-time.After(cleanUpTime):
		}
		fmt.Fprintln(os.Stderr, "netpart: stopped by signal:", received)
		return statusSignal + int(received.(syscall.Signal))
	}
}

func run(ctx context.Context, args []string) error {
	app := newApp()
	args, err := arrange(app, args)
	if err != nil {
		return err
	}
	return app.RunContext(ctx, args)
}

func newApp() *cli.App {
	cli.HelpPrinter = printHelp
	cli.VersionPrinter = func(c *cli.Context) { fmt.Fprintln(c.App.Writer, "netpart", c.App.Version) }
	cli.VersionFlag = &cli.BoolFlag{Name: "version", Usage: "print the version"}

	root := partitionCommand()
	app := &cli.App{
		Name: root.Name, Usage: root.Usage, UsageText: root.UsageText, Description: root.Description,
		Flags: root.Flags, Action: root.Action,
		Version: cmp.Or(version, moduleVersion()),
		Commands: []*cli.Command{
			evalCommand(), convertCommand(), ratioCommand(), shmetisCommand(), hmetisCommand(), completionCommand(),
		},
		DisableSliceFlagSeparator: true,
		OnUsageError:              onUsageError,
		ExitErrHandler:            func(*cli.Context, error) {}, // main chooses the status
	}
	for _, command := range app.Commands {
		command.HideHelpCommand = true
		command.OnUsageError = onUsageError
	}
	app.Setup()
	app.Command("help").Usage = "show the examples and flags of a command"
	return app
}

// moduleVersion returns the version that go install or go build recorded.
func moduleVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
