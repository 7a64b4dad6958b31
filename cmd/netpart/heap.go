package main

import (
	"os"
	"runtime/debug"

	"github.com/netpart/netpart/internal/csr"
)

// garbagePercent is how far the heap may outgrow its live data. That data is a
// few large arrays without pointers, so a collection costs next to nothing.
const garbagePercent = 25

// tuneHeap sets the heap up for this process, unless GOGC does.
func tuneHeap() {
	if os.Getenv("GOGC") == "" {
		csr.PrepareHeap()
		debug.SetGCPercent(garbagePercent)
	}
}
