package csr

import (
	"syscall"
	"unsafe"
)

// adviseHugePages asks for huge pages behind an array that is not yet touched.
// The algorithms jump about in their arrays, and with small pages a large
// circuit spends much of its time on translating addresses.
func adviseHugePages(array []byte) {
	aligned := array[-uintptr(unsafe.Pointer(&array[0]))%hugePage:]
	_ = syscall.Madvise(aligned[:len(aligned)/hugePage*hugePage], syscall.MADV_HUGEPAGE) // only a hint
}
