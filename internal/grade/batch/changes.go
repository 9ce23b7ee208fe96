package batch

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// changes tells what a run did to the scores that there were before it.
type changes struct {
	// regraded counts the students who had a score.
	regraded int
	// byReason lists those whose score changed, as in "ann (5 to 3)".
	byReason map[string][]string
}

func (c *changes) add(record *gradebook.Assignment, s *student) {
	if s.before == nil || !s.before.HasScores() || s.marks == nil {
		return
	}
	c.regraded++
	oldRaw, oldPenalty, _ := s.before.Totals()
	newRaw, newPenalty, newScore := s.marks.Totals()
	if s.earlier != nil && s.ungradable == nil { // The gradebook has already forgotten the tests that left the source.
		current := testScores(record, s.marks)
		for test, score := range s.earlier.Tests {
			if _, stays := current[test]; !stays {
				oldRaw = nbmeta.Round(oldRaw + score)
			}
		}
	}
	oldScore := max(0, nbmeta.Round(oldRaw-oldPenalty))
	if oldScore == newScore {
		return
	}
	var reasons []string
	if oldRaw != newRaw {
		reasons = runReasons(s)
	}
	switch {
	case oldPenalty == newPenalty:
	case !s.before.Timestamp.Equal(s.marks.Timestamp):
		reasons = append(reasons, "the time of handing in changed")
	case s.marks.Late == 0:
		reasons = append(reasons, "the work is no longer late")
	case oldPenalty == 0 || oldRaw == newRaw:
		reasons = append(reasons, fmt.Sprintf("the late penalty now follows the rule %s, with the present marks and due date", record.Late))
	}
	reason := strings.Join(reasons, ", and ")
	c.byReason[reason] = append(c.byReason[reason], fmt.Sprintf("%s (%s to %s)", s.id, nbmeta.Points(oldScore), nbmeta.Points(newScore)))
}

// runReasons says why a run gave other points than the one before.
func runReasons(s *student) (reasons []string) {
	if s.earlier == nil {
		return []string{"the earlier score was from nbgrader, an older Lectern or a run that was cut short"}
	}
	old := s.earlier.Inputs
	for _, input := range []struct{ old, now, reason string }{
		{old.Work, s.inputs.Work, "the submission changed"},
		{old.Source, s.inputs.Source, "the assignment changed"},
		{old.Settings, s.inputs.Settings, "the settings changed"},
		{old.Program, s.inputs.Program, "Lectern's version changed"},
	} {
		if input.old != input.now {
			reasons = append(reasons, input.reason)
		}
	}
	if reasons == nil {
		return []string{"the same work gave another result"}
	}
	return reasons
}

func (c *changes) write(w io.Writer) {
	count := 0
	var lines []string
	for _, reason := range slices.Sorted(maps.Keys(c.byReason)) {
		count += len(c.byReason[reason])
		lines = append(lines, reason+": "+course.ListSome(c.byReason[reason]))
	}
	if count > 0 {
		writeList(w, fmt.Sprintf("Scores changed (%d of %d)", count, c.regraded), lines)
	} else if c.regraded > 0 {
		fmt.Fprintln(w, "No earlier score changed.")
	}
}
