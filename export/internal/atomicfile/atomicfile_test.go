package atomicfile

import (
	"bufio"
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"strings"
	"testing"
)

func text(path, content string) File {
	return File{path, func(w *bufio.Writer) error {
		_, err := w.WriteString(content)
		return err
	}}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// enter moves to a new folder that holds the file "old".
func enter(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("old", []byte("before"), 0o640))
}

func checkFolder(t *testing.T, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	got := map[string]string{}
	for _, e := range entries {
		if e.Type().IsRegular() {
			content, err := os.ReadFile(e.Name())
			must(t, err)
			got[e.Name()] = string(content)
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %.40q, want %q", got, want)
	}
}

func checkUntouched(t *testing.T) {
	t.Helper()
	checkFolder(t, map[string]string{"old": "before"})
}

func TestWrite(t *testing.T) {
	enter(t)
	var stdout strings.Builder
	files := []File{text("old", "1"), text("new", "2"), text(Stdout, "3"), text(os.DevNull, "4")}
	must(t, Check(files, nil, &stdout))
	checkUntouched(t)
	must(t, Write(t.Context(), files, nil, &stdout))
	checkFolder(t, map[string]string{"old": "1", "new": "2"})
	if stdout.String() != "3" {
		t.Errorf("standard output got %q", stdout.String())
	}
}

func TestFailureChangesNothing(t *testing.T) {
	enter(t)
	broken := errors.New("broken")
	for _, path := range []string{"last", Stdout} {
		last := File{path, func(w *bufio.Writer) error {
			w.WriteString(strings.Repeat("x", 2*bufferSize))
			return broken
		}}
		err := Write(t.Context(), []File{text("old", "1"), text("new", "2"), last}, nil, io.Discard)
		if !errors.Is(err, broken) {
			t.Errorf("got %v", err)
		}
		checkUntouched(t)
	}
}

func TestCancellationChangesNothing(t *testing.T) {
	enter(t)
	ctx, cancel := context.WithCancel(t.Context())
	last := File{"new", func(*bufio.Writer) error { cancel(); return nil }}
	if err := Write(ctx, []File{text("old", "1"), last}, nil, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	checkUntouched(t)
}

func checkRefused(t *testing.T, want string, inputs []string, paths ...string) {
	t.Helper()
	var files []File
	for _, path := range paths {
		files = append(files, text(path, "x"))
	}
	for _, err := range []error{Check(files, inputs, io.Discard), Write(t.Context(), files, inputs, io.Discard)} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", paths, err, want)
		}
	}
	checkUntouched(t)
}

func TestRefusals(t *testing.T) {
	enter(t)
	checkRefused(t, "the folder missing/ does not exist", nil, "new", "missing/new")
	checkRefused(t, "it is a folder", nil, ".")
	checkRefused(t, "overwrite the input old", []string{"absent", "old"}, "./old")
	checkRefused(t, "two outputs", nil, "new", "./new")
	checkRefused(t, "standard output: two outputs", nil, Stdout, Stdout)
	checkRefused(t, "cannot write", nil, strings.Repeat("n", 300))
	must(t, os.Chmod("old", 0o444))
	checkRefused(t, "read-only", nil, "old")
}
