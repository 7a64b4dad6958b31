package main

import (
	"os"
	"runtime/debug"

	"github.com/netpart/netpart/internal/csr"
)

// garbagePercent is how far the heap may outgrow its live data. That data is a
// few large arrays without pointers, so a collection costs next to nothing.
const garbagePercent = 5

// ballast is never touched, and so takes no memory. It counts as live data,
// which spares a small heap the twenty collections of its first megabytes.
var ballast []byte //nolint:unused // it only has to stay alive

const ballastSize = 48 << 20

// tuneHeap sets the heap up for this process, unless GOGC does.
func tuneHeap() {
	if os.Getenv("GOGC") == "" {
		ballast = make([]byte, ballastSize)
		csr.PrepareHeap()
		debug.SetGCPercent(garbagePercent)
	}
}
