package mark

import (
	"sync"

	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// decision is a change to scores, kept so that it can be undone.
type decision struct {
	question *question
	// student is the one whose answer was open, and answer the key of their group.
	student, answer string
	// before and after hold the marks of all whom it changed.
	before, after []gradebook.Marking
}

// record copies the members' marks. Call finish after changing them, to fill in before and after.
func (c *decision) record(members []*gradebook.Marking) (finish func()) {
	var before []gradebook.Marking
	for _, m := range members {
		before = append(before, *m)
	}
	return func() {
		for i, m := range members {
			if version(m) != version(&before[i]) || m.Doubt != before[i].Doubt {
				c.before, c.after = append(c.before, before[i]), append(c.after, *m)
			}
		}
	}
}

// undo takes a decision back, doubts included. A comment that was written since stays. It changes
// nothing if one of the scores or the answer has changed again.
func (d *Desk) undo(c *decision) ([]string, error) {
	return d.editQuestion(c.question, func(e *gradebook.Editor, marks *gradebook.Markings) error {
		for i, before := range c.before {
			m, after := marks.ByStudent[before.Student], c.after[i]
			if m == nil || d.publicKey(c.question, m) != c.answer {
				return refuse("that cannot be taken back, since the answer has been graded again")
			}
			if m.Remark != after.Remark {
				before.Remark, after.Remark = m.Remark, m.Remark
			}
			if version(m) != version(&after) {
				return refuse("that cannot be taken back, since the mark has been changed again")
			}
			m.Choices = before.Choices
			e.Reopen(marks, m, before.Doubt)
		}
		return nil
	})
}

// history holds the latest decisions made in each tab.
type history struct {
	mutex     sync.Mutex
	decisions map[string][]*decision
}

func (h *history) push(marker string, c *decision) {
	const maxDecisions = 50
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.decisions == nil {
		h.decisions = map[string][]*decision{}
	}
	own := append(h.decisions[marker], c)
	h.decisions[marker] = own[max(0, len(own)-maxDecisions):]
}

// pop returns nil if the tab has no decision left.
func (h *history) pop(marker string) *decision {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	own := h.decisions[marker]
	if len(own) == 0 {
		return nil
	}
	h.decisions[marker] = own[:len(own)-1]
	return own[len(own)-1]
}
