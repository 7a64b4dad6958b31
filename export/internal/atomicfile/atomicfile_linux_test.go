package atomicfile

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

func TestLinksAreFollowedAndModesKept(t *testing.T) {
	enter(t)
	must(t, os.MkdirAll("a/b", 0o755))
	must(t, os.Symlink("a/b", "deep"))
	must(t, os.Symlink("../../old", "a/b/link"))
	must(t, os.Symlink("new", "dangling"))
	must(t, Write(t.Context(), []File{text("deep/link", "1"), text("dangling", "2")}, nil, nil))
	checkFolder(t, map[string]string{"old": "1", "new": "2"})
	if info, _ := os.Stat("old"); info.Mode() != 0o640 {
		t.Errorf("the mode is now %v", info.Mode())
	}
}

func TestInputsAreSparedThroughLinks(t *testing.T) {
	enter(t)
	must(t, os.Mkdir("sub", 0o755))
	must(t, os.Symlink("old", "soft"))
	must(t, os.Link("old", "sub/hard"))
	must(t, os.Symlink("loop", "loop"))
	checkRefused(t, "overwrite the input", []string{"old"}, "soft")
	checkRefused(t, "overwrite the input", []string{"soft"}, "old")
	checkRefused(t, "overwrite the input", []string{"old"}, "sub/hard")
	checkRefused(t, "two outputs", nil, "old", "soft")
	checkRefused(t, "symbolic links", nil, "loop")
}

func TestRedirectionsAreWrittenInPlace(t *testing.T) {
	enter(t)
	log, err := os.OpenFile("old", os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	defer log.Close()
	if Check([]File{text(Stdout, "x")}, []string{"old"}, log) == nil {
		t.Error("standard output may be appended to an input")
	}
	must(t, Write(t.Context(), []File{text(fmt.Sprint("/dev/fd/", log.Fd()), ", after")}, nil, nil))
	checkFolder(t, map[string]string{"old": "before, after"})
}

func TestNamedPipe(t *testing.T) {
	enter(t)
	must(t, syscall.Mkfifo("pipe", 0o600))
	files := []File{text("pipe", "through")}
	must(t, Check(files, nil, nil)) // there is no reader yet
	read := make(chan []byte)
	go func() {
		content, _ := os.ReadFile("pipe")
		read <- content
	}()
	must(t, Write(t.Context(), files, nil, nil))
	if got := string(<-read); got != "through" {
		t.Errorf("the pipe gave %q", got)
	}
}

func TestStalledPipeIsAbandoned(t *testing.T) {
	enter(t)
	reader, writer, err := os.Pipe()
	must(t, err)
	defer reader.Close()
	defer writer.Close()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = reader.Read(make([]byte, 1))
		cancel()
	}()
	files := []File{text("old", "1"), text(Stdout, strings.Repeat("x", 1<<22))}
	if err := Write(ctx, files, nil, writer); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	checkUntouched(t)
}

func TestFullDevice(t *testing.T) {
	enter(t)
	err := Write(t.Context(), []File{text("old", "1"), text("/dev/full", "2")}, nil, nil)
	if !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got %v", err)
	}
	checkUntouched(t)
}

func TestUnwritableFolder(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("root may write anywhere")
	}
	enter(t)
	must(t, os.Mkdir("locked", 0o555))
	checkRefused(t, "locked/new: permission denied", nil, "old", "locked/new")
}

// TestMishapHalfway repeats itself in a process that is killed, or that runs
// out of room, in the middle of the second file.
func TestMishapHalfway(t *testing.T) {
	const variable = "ATOMICFILE_MISHAP"
	if mishap := os.Getenv(variable); mishap != "" {
		second := File{"new", func(w *bufio.Writer) error {
			w.WriteString(strings.Repeat("x", 2*bufferSize))
			if mishap == "killed" {
				return syscall.Kill(os.Getpid(), syscall.SIGKILL)
			}
			return syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1, Max: 1})
		}}
		t.Fatal(Write(t.Context(), []File{text("old", "1"), second}, nil, nil))
	}
	self, err := os.Executable()
	must(t, err)
	enter(t)
	probe, err := openUnnamed(".")
	if err != nil {
		t.Skip("no unnamed files here:", err)
	}
	must(t, probe.Close())
	for _, mishap := range []string{"killed", "file too large"} {
		child := exec.CommandContext(t.Context(), self, "-test.run=^TestMishapHalfway$")
		child.Env = append(os.Environ(), variable+"="+mishap)
		output, err := child.CombinedOutput()
		if got := fmt.Sprint(string(output), err); !strings.Contains(got, mishap) {
			t.Errorf("got %s, want %q", got, mishap)
		}
		checkUntouched(t)
	}
}
