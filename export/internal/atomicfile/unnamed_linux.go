package atomicfile

import (
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

const descriptorFolder = "/proc/self/fd/"

// openUnnamed creates a file that vanishes unless giveName is called. It fails
// on file systems without O_TMPFILE, such as NFS.
func openUnnamed(folder string) (*os.File, error) {
	if _, err := os.Stat(descriptorFolder); err != nil {
		return nil, err
	}
	return os.OpenFile(folder, os.O_WRONLY|unix.O_TMPFILE, fileMode)
}

func giveName(f *os.File, path string) error {
	descriptor := descriptorFolder + strconv.Itoa(int(f.Fd()))
	return unix.Linkat(unix.AT_FDCWD, descriptor, unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
}
