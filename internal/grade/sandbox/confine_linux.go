package sandbox

import (
	"fmt"
	"os"

	"github.com/landlock-lsm/go-landlock/landlock"
	rights "github.com/landlock-lsm/go-landlock/landlock/syscall"
	"golang.org/x/sys/unix"
)

// confine has the kernel enforce what the interpreter already does. It bounds the memory and the size of files,
// and where the kernel has Landlock, shuts the process out of all files but those under dir, and
// out of TCP and other processes.
func confine(dir string, memory int64) error {
	const maxFileBytes, headroom = 128 << 20, 256 << 20
	lowerLimit(unix.RLIMIT_CORE, 0)
	lowerLimit(unix.RLIMIT_FSIZE, maxFileBytes)
	var unused, dataPages uint64
	if statm, err := os.ReadFile("/proc/self/statm"); err == nil {
		if _, err := fmt.Sscan(string(statm), &unused, &unused, &unused, &unused, &unused, &dataPages); err == nil {
			lowerLimit(unix.RLIMIT_DATA, dataPages*uint64(os.Getpagesize())+4*uint64(memory)+headroom)
		}
	}
	const withinDir = rights.AccessFSReadFile | rights.AccessFSReadDir | rights.AccessFSWriteFile | rights.AccessFSTruncate |
		rights.AccessFSMakeReg | rights.AccessFSRemoveFile
	return landlock.V9.BestEffort().Restrict(landlock.PathAccess(withinDir, dir))
}

func lowerLimit(resource int, to uint64) {
	var limit unix.Rlimit
	if unix.Getrlimit(resource, &limit) == nil && limit.Cur > to {
		_ = unix.Setrlimit(resource, &unix.Rlimit{Cur: to, Max: to}) // Some containers forbid even this.
	}
}
