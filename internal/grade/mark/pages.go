package mark

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/batch"
	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// WriteFeedback makes the students' feedback pages follow their marks, or everyone's if students is
// nil. It runs no code. The warning, if any, names those whose pages only the grader can write.
func (d *Desk) WriteFeedback(ctx context.Context, students []string) (warning string, err error) {
	needGrading, err := batch.Refresh(ctx, d.course, d.book, d.source.Name, students)
	if len(needGrading) > 0 {
		warning = fmt.Sprintf("nbgrader or an older Lectern graded %s last, so their feedback and late penalties follow new marks only after 'lectern grade %s'",
			course.ListSome(needGrading), d.source.Name)
	}
	return warning, err
}

// pageWriter writes feedback pages in the background, so that a marker never waits for them. The
// marks themselves are in the gradebook by then.
type pageWriter struct {
	desk *Desk
	warn func(string)

	mutex sync.Mutex
	// stale holds the students whose marks have changed since their pages were written.
	stale map[string]bool
}

func newPageWriter(d *Desk, warn func(string)) *pageWriter {
	return &pageWriter{desk: d, warn: warn, stale: map[string]bool{}}
}

func (p *pageWriter) add(students []string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, student := range students {
		p.stale[student] = true
	}
}

// follow writes pages until ctx is done. It starts with everyone's, since a kill may have left some behind.
func (p *pageWriter) follow(ctx context.Context) {
	const interval = 2 * time.Second
	everyone, _ := p.desk.course.Submitters(p.desk.source.Name) // If they cannot be listed, the next change says so.
	p.add(everyone)
	warning, failure := p.write(ctx)
	if warning != "" {
		p.warn(warning)
	}
	reported := ""
	for ctx.Err() == nil {
		if failure != nil && failure.Error() != reported {
			reported = failure.Error()
			p.warn("the marks are saved, but the feedback pages could not be written: " + reported)
		}
		select {
		case <-ctx.Done():
		case <-time.After(interval):
		}
		_, failure = p.write(ctx)
	}
}

// finish writes the pages that are left, unless a run of the grader keeps them for too long.
func (p *pageWriter) finish(ctx context.Context) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 20*time.Second)
	defer cancel()
	if _, err := p.write(ctx); err != nil {
		p.warn(fmt.Sprintf("the marks are saved, but some feedback pages are behind (%v); run 'lectern grade %s'", err, p.desk.source.Name))
	}
}

// write writes the stale pages. If that fails they stay stale.
func (p *pageWriter) write(ctx context.Context) (warning string, err error) {
	p.mutex.Lock()
	students := slices.Sorted(maps.Keys(p.stale))
	clear(p.stale)
	p.mutex.Unlock()
	if len(students) == 0 {
		return "", nil
	}
	warning, err = p.desk.WriteFeedback(ctx, students)
	if err != nil {
		p.add(students)
	}
	return warning, err
}
