package scan

import (
	"context"
	"errors"
	"io"
	"os"
)

// source is the raw bytes of a file. Its reads end when the context does.
type source struct {
	ctx     context.Context
	reader  io.Reader
	file    *os.File // nil if there is nothing to close
	regular bool     // reads never wait for a writer
	size    int64    // 0 if unknown
	count   int64    // bytes read so far
	scratch []byte
}

func (s *Session) open(path string) (*source, error) {
	if path == "-" {
		return &source{ctx: s.ctx, reader: s.stdin}, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, errors.New("is a folder, not a file")
	}
	// Opening a named pipe waits for its writer.
	file, err := await(s.ctx, func() (*os.File, error) { return os.Open(path) })
	if err != nil {
		return nil, err
	}
	return &source{ctx: s.ctx, reader: file, file: file, regular: info.Mode().IsRegular(), size: info.Size()}, nil
}

// Close releases the file.
func (f *File) Close() {
	if f.source.file != nil {
		_ = f.source.file.Close() // nothing was written, so nothing can be lost
	}
}

// CanReopen reports whether opening the path again gives the same text.
func (f *File) CanReopen() bool { return f.source.regular }

func (s *source) Read(p []byte) (n int, err error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	if s.regular {
		n, err = s.reader.Read(p)
	} else {
		n, err = s.readStream(p)
	}
	s.count += int64(n)
	return n, err
}

// readStream reads through a buffer of its own, since an abandoned read may
// still write to it.
func (s *source) readStream(p []byte) (int, error) {
	if s.scratch == nil {
		s.scratch = make([]byte, blockSize)
	}
	buffer := s.scratch[:min(len(p), blockSize)]
	n, err := await(s.ctx, func() (int, error) { return s.reader.Read(buffer) })
	return copy(p, buffer[:n]), err
}

// await runs a call that may block, and abandons it when ctx is done.
func await[T any](ctx context.Context, call func() (T, error)) (T, error) {
	var (
		value, zero T
		err         error
		done        = make(chan struct{})
	)
	go func() {
		defer close(done)
		value, err = call()
	}()
	select {
	case <-done:
		return value, err
	case <-ctx.Done():
		return zero, ctx.Err()
	}
}
