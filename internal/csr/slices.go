package csr

// Element is what the algorithms keep in their scratch arrays.
type Element interface {
	~bool | ~int8 | ~uint8 | ~int32 | ~uint32 | ~int64 | ~uint64 | ~int | ~float32 | ~float64 | ~[2]float32
}

// Sized returns a slice of n elements with undefined contents, in the storage
// of s if that is large enough.
func Sized[T Element](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

// Zeroed is Sized with every element zero.
func Zeroed[T Element](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	clear(s[:n])
	return s[:n]
}

// Filled is Sized with every element x.
func Filled[T Element](s []T, n int, x T) []T {
	s = Sized(s, n)
	for i := range s {
		s[i] = x
	}
	return s
}

// Table returns a zero matrix.
func Table(rows, columns int) [][]int64 {
	cells := make([]int64, rows*columns)
	t := make([][]int64, rows)
	for i := range t {
		t[i] = cells[i*columns:][:columns:columns]
	}
	return t
}

// Convert changes the type of block numbers, and keeps nil as it is.
func Convert[To, From int8 | uint8 | int32](from []From) []To {
	if from == nil {
		return nil
	}
	to := make([]To, len(from))
	for i, x := range from {
		to[i] = To(x)
	}
	return to
}
