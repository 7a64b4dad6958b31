//go:build !linux

package csr

func adviseHugePages([]byte) {}

// PrepareHeap does nothing where a program cannot ask for huge pages.
func PrepareHeap() {}
