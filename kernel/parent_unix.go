//go:build unix

package kernel

import (
	"context"
	"os"
	"strconv"
	"syscall"
	"time"
)

// watchParent calls orphaned once the process that launched the kernel has gone. Jupyter starts
// kernels in sessions of their own, so nothing else would end them after a server crashed.
func watchParent(ctx context.Context, launcher string, orphaned func()) {
	pid, err := strconv.Atoi(launcher)
	if err != nil || pid <= 1 {
		return
	}
	exists := func() bool { return syscall.Kill(pid, 0) != syscall.ESRCH }
	// A wrapper may stand between the two, and a container may hide the launcher altogether.
	parent := os.Getppid()
	visible := exists()
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			now := os.Getppid()
			reparented := parent == pid && now != pid
			exited := visible && !exists()
			adoptedByInit := !visible && now == 1
			if reparented || exited || adoptedByInit {
				orphaned()
				return
			}
		}
	}
}
