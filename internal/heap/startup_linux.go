package heap

import (
	"fmt"
	"os"
	"strings"
	"syscall"
)

// ReleaseStartupPages unmaps the pages of the program's file that start-up has touched. Most belong
// to the libraries of other commands, such as the marking server, and would count towards a kernel's
// resident memory for as long as it lives. Those that are needed again come back from the page cache.
func ReleaseStartupPages() {
	maps, _ := os.ReadFile("/proc/self/maps")
	program, err := os.Executable()
	if err != nil {
		return
	}
	for line := range strings.Lines(string(maps)) {
		var start, end uint64
		var access string
		if _, err := fmt.Sscanf(line, "%x-%x %s", &start, &end, &access); err != nil || !strings.HasSuffix(line, " "+program+"\n") {
			continue
		}
		// Only pages that are still as in the file may go. A program at a fixed, low address has no
		// relocations, so that is true of all its read-only ones.
		if isFixed := end < 1<<32; isFixed && access[1] != 'w' {
			_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, uintptr(start), uintptr(end-start), syscall.MADV_DONTNEED)
		}
	}
}
