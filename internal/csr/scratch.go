package csr

import "unsafe"

// Scratch is storage for one array at a time. Stages that take turns on a
// thread share one, in place of an array each.
type Scratch struct{ words []uint64 }

// Borrow returns n elements with undefined contents, which are valid until s is
// borrowed again. T must hold no pointers. If s is nil, it is Sized(own, n).
func Borrow[T any](s *Scratch, own []T, n int) []T {
	if s == nil {
		return Sized(own, n)
	}
	const word = 8
	s.words = Sized(s.words, (n+1)*int(unsafe.Sizeof(own[0]))/word+1)
	return unsafe.Slice((*T)(unsafe.Pointer(&s.words[0])), n)
}
