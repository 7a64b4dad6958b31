// Package testenv finds the public data and the outside tools that some tests
// need. A test that lacks one is skipped, unless NETPART_NO_SKIP is set, in
// which case it fails.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Data returns the absolute path of a file or folder under NETPART_DATA. The
// relative path is written with slashes.
func Data(t testing.TB, relative string) string {
	t.Helper()
	root := os.Getenv("NETPART_DATA")
	if root == "" {
		missing(t, "set NETPART_DATA to a folder that holds "+relative)
	}
	if !filepath.IsAbs(root) {
		t.Fatalf("NETPART_DATA=%s must be an absolute path, as each package is tested in its own folder", root)
	}
	path := filepath.Join(root, filepath.FromSlash(relative))
	if _, err := os.Stat(path); err != nil {
		missing(t, err.Error())
	}
	return path
}

// Tool returns the path of a program on the PATH.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(t, name+" is not installed")
	}
	return path
}

func missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("NETPART_NO_SKIP") != "" {
		t.Fatalf("%s, and NETPART_NO_SKIP forbids skipping", reason)
	}
	t.Skip(reason)
}
