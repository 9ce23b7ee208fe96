package mark

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// markChange is what the page asks for. Exactly one of the last five fields is set.
type markChange struct {
	// Version and Answer say what the marker was looking at.
	Version string `json:"version"`
	Answer  string `json:"answer"`
	// Alone keeps the change from the rest of the group.
	Alone bool `json:"alone"`

	// Toggle is the id of a rubric item to choose or to drop.
	Toggle   string    `json:"toggle"`
	Override *override `json:"override"`
	Remark   *string   `json:"remark"`
	// Keep settles a doubt, and leaves the mark as it is.
	Keep bool `json:"keep"`
	// Share gives the group's usual mark to its members who are waiting for one.
	Share bool `json:"share"`
}

// override is a score as it was typed. An empty one ends the override.
type override struct {
	Score  string `json:"score"`
	Reason string `json:"reason"`
}

func scoreText(score *float64) string {
	if score == nil {
		return ""
	}
	return strconv.FormatFloat(nbmeta.Round(*score), 'f', -1, 64)
}

// choicesText is equal for two marks exactly when a marker made the same choices.
func choicesText(m *gradebook.Marking) string {
	return fmt.Sprintf("%s %s %q %q", m.Items, scoreText(m.Override), m.Reason, m.Remark)
}

// version changes whenever a marker, the formgrader or the grader changes the mark. It does not
// with the rubric, whose edits are meant to reach everyone.
func version(m *gradebook.Marking) string { return digest(choicesText(m), scoreText(m.Auto)) }

// change applies a marker's change to a student and to the group, and returns what it did and whose
// feedback is affected. It changes nothing if the mark or the answer is no longer what the marker saw.
func (d *Desk) change(q *question, student string, c markChange) (made *decision, changed []string, err error) {
	made = &decision{question: q, student: student, answer: c.Answer}
	changed, err = d.editQuestion(q, func(e *gradebook.Editor, marks *gradebook.Markings) error {
		g, own, err := d.groupOf(q, marks, student)
		switch {
		case err != nil:
			return err
		case g.key != c.Answer:
			return refusal{text: "this answer was graded again meanwhile, and has changed", conflict: true}
		case version(own) != c.Version:
			return refusal{text: "somebody else has just changed this mark", conflict: true}
		}
		defer made.record(g.members)()
		if c.Share {
			return share(e, marks, g)
		}
		choices, err := c.applyTo(marks, own)
		if err != nil {
			return err
		}
		targets := []*gradebook.Marking{own}
		if !c.Alone {
			targets = g.alike(own)
		}
		for _, m := range targets {
			m.Choices = choices
			if c.Remark != nil {
				e.Save(marks, m)
			} else {
				e.Decide(marks, m)
			}
		}
		return nil
	})
	return made, changed, err
}

// applyTo returns the choices that the change leaves.
func (c markChange) applyTo(marks *gradebook.Markings, m *gradebook.Marking) (gradebook.Choices, error) {
	choices := m.Choices
	switch {
	case c.Toggle != "":
		if marks.Rubric.Item(c.Toggle) < 0 {
			return choices, refusal{text: "somebody else has just removed that item from the rubric", conflict: true}
		}
		if at := slices.Index(choices.Items, c.Toggle); at >= 0 {
			choices.Items = slices.Delete(slices.Clone(choices.Items), at, at+1)
		} else {
			choices.Items = append(slices.Clone(choices.Items), c.Toggle)
		}
	case c.Override != nil:
		return c.Override.applyTo(marks, m)
	case c.Remark != nil:
		choices.Remark = strings.TrimSpace(*c.Remark)
	case !c.Keep:
		return choices, refuse("the request asks for no change")
	case !m.Given():
		return choices, refuse("there is no score to keep yet")
	}
	return choices, nil
}

func (o override) applyTo(marks *gradebook.Markings, m *gradebook.Marking) (gradebook.Choices, error) {
	choices := m.Choices
	choices.Override = nil
	choices.Reason = oneLine(o.Reason)
	if strings.TrimSpace(o.Score) == "" {
		return choices, nil
	}
	score, err := parsePoints(o.Score)
	switch points := marks.Question.Points; {
	case err != nil:
		return choices, err
	case score < 0 || score > points:
		return choices, refuse("the score must be from 0 to %s, and %s is not", nbmeta.Points(points), strings.TrimSpace(o.Score))
	case choices.Reason == "" && needsReason(marks, m):
		return choices, refuse("give a reason for overriding the score")
	}
	choices.Override = &score
	return choices, nil
}

// needsReason reports whether a typed score would replace that of a test or of the rubric.
func needsReason(marks *gradebook.Markings, m *gradebook.Marking) bool {
	return marks.Question.Tested() && m.Auto != nil || len(m.Items) > 0
}

func share(e *gradebook.Editor, marks *gradebook.Markings, g *group) error {
	usual := g.usual()
	if usual == nil {
		return refuse("nobody with this answer has been marked yet")
	}
	for _, m := range g.members {
		if m.Waiting() {
			remark := m.Remark
			m.Choices = usual.Choices
			if remark != "" {
				m.Remark = remark
			}
			e.Decide(marks, m)
		}
	}
	return nil
}

// parsePoints reads a number as people type it: 1.5, 1,5 or +2, in wide digits, and with a
// typographic minus.
func parsePoints(text string) (float64, error) {
	plain := strings.NewReplacer(",", ".", "−", "-", "–", "-").Replace(norm.NFKC.String(strings.TrimSpace(text)))
	n, err := strconv.ParseFloat(plain, 64)
	if err != nil || strings.ContainsAny(plain, "xX_") || math.IsInf(n, 0) || math.IsNaN(n) {
		return 0, refuse("%q is not a number", strings.TrimSpace(text))
	}
	if n == 0 {
		return 0, nil // Not the negative zero.
	}
	return nbmeta.Round(n), nil
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// rubricChange adds an item if Item is empty, and otherwise edits or removes it. With FromFull, it
// only says what the items count from.
type rubricChange struct {
	Item string `json:"item"`
	// Version is that of the item as the marker saw it.
	Version  string `json:"version"`
	Points   string `json:"points"`
	Comment  string `json:"comment"`
	Remove   bool   `json:"remove"`
	FromFull *bool  `json:"fromFull"`
}

func itemVersion(item gradebook.RubricItem) string { return digest(item.Points, item.Comment) }

// changeRubric returns whose feedback is affected.
func (d *Desk) changeRubric(q *question, c rubricChange) ([]string, error) {
	return d.editQuestion(q, func(e *gradebook.Editor, marks *gradebook.Markings) error {
		rubric, err := c.applyTo(marks.Rubric, marks.Question.Points)
		if err == nil {
			e.SetRubric(marks, rubric)
		}
		return err
	})
}

func (c rubricChange) applyTo(r gradebook.Rubric, maxPoints float64) (gradebook.Rubric, error) {
	r.Items = slices.Clone(r.Items)
	at := r.Item(c.Item)
	switch {
	case c.FromFull != nil:
		r.FromFull = *c.FromFull
		return r, nil
	case (c.Item != "" || c.Remove) && (at < 0 || itemVersion(r.Items[at]) != c.Version):
		return r, refusal{text: "somebody else has just changed that item", conflict: true}
	case c.Remove:
		r.Items = slices.Delete(r.Items, at, at+1)
		return r, nil
	}
	item, err := c.item(maxPoints)
	if at >= 0 {
		r.Items[at] = item
		return r, err
	}
	hasPoints := func(item gradebook.RubricItem) bool { return item.Points != 0 }
	if hasPoints(item) && !slices.ContainsFunc(r.Items, hasPoints) { // The first shows which way the marker counts.
		r.FromFull = item.Points < 0
	}
	r.Items = append(r.Items, item)
	return r, err
}

func (c rubricChange) item(maxPoints float64) (item gradebook.RubricItem, err error) {
	item = gradebook.RubricItem{ID: c.Item, Comment: oneLine(c.Comment)}
	if strings.TrimSpace(c.Points) != "" {
		item.Points, err = parsePoints(c.Points)
	}
	switch {
	case err != nil:
		return item, err
	case math.Abs(item.Points) > maxPoints:
		return item, refuse("the question has only %s points", nbmeta.Points(maxPoints))
	case item.Comment == "":
		return item, refuse("an item needs a comment, which tells the student what it is for")
	}
	return item, nil
}
