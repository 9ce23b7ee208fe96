package batch

import (
	"context"
	"os"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// Lock waits until no other process is grading the assignment, since each would clear away the
// files that the other is writing. It calls waiting first if one is. A kill releases the lock too.
func Lock(ctx context.Context, c *course.Course, assignment string, waiting func()) (release func(), err error) {
	const interval = 50 * time.Millisecond
	folder, err := os.Open(c.Layout.Dir(c.Layout.Source, ".", assignment))
	if err != nil {
		return nil, err
	}
	release = func() { _ = folder.Close() }
	for first := true; lockIsBusy(folder); first = false {
		if first {
			waiting()
		}
		select {
		case <-ctx.Done():
			release()
			return nil, ctx.Err()
		case <-time.After(interval):
		}
	}
	return release, nil
}
