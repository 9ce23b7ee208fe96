package gradebook

import (
	"errors"
	"testing"
)

func question(a *Assignment, name string) Question {
	for _, q := range a.Notebooks[0].Questions {
		if q.Name == name {
			return q
		}
	}
	panic(name)
}

// edit changes ann's mark of a question, or its rubric.
func edit(b *Book, a *Assignment, name string, change func(e *Editor, s *Markings, ann *Marking)) {
	must(b.EditMarks(a, func(e *Editor) error {
		s := e.Markings(question(a, name))
		change(e, s, s.ByStudent["ann"])
		return nil
	}))
}

func wantMark(t *testing.T, b *Book, a *Assignment, name string, score float64, comment string) {
	t.Helper()
	if m := must(b.Submission(a, "ann")).Sheets[0].Marks[name]; !m.Given() || m.Score() != score || m.Comment != comment {
		t.Errorf("%s has %v (given: %v) and %q; want %v and %q", name, m.Score(), m.Given(), m.Comment, score, comment)
	}
}

// withRubric gives ann's essay the first two of three items.
func withRubric(t *testing.T) (*Book, *Assignment) {
	b, a := opened(t)
	edit(b, a, "essay", func(e *Editor, s *Markings, ann *Marking) {
		e.SetRubric(s, Rubric{Items: []RubricItem{{Points: 2, Comment: "Right"}, {Points: -0.5, Comment: "Vague"}, {Comment: "Neat"}}})
		ann.Items, ann.Remark = []string{s.Rubric.Items[1].ID, s.Rubric.Items[0].ID}, "See me."
		e.Decide(s, ann)
	})
	wantMark(t, b, a, "essay", 1.5, "Right (+2)\nVague (-0.5)\nSee me.")
	return b, a
}

func reword(e *Editor, s *Markings, _ *Marking) {
	s.Rubric.Items[1].Points, s.Rubric.Items[1].Comment = -1, "Too vague"
	e.SetRubric(s, s.Rubric)
}

func TestEditingTheRubricRescores(t *testing.T) {
	b, a := withRubric(t)
	edit(b, a, "essay", reword)
	wantMark(t, b, a, "essay", 1, "Right (+2)\nToo vague (-1)\nSee me.")
	edit(b, a, "essay", func(e *Editor, s *Markings, _ *Marking) {
		e.SetRubric(s, Rubric{FromFull: true, Items: s.Rubric.Items})
	})
	wantMark(t, b, a, "essay", 3, "Right (+2)\nToo vague (-1)\nSee me.")
	edit(b, a, "essay", func(e *Editor, s *Markings, _ *Marking) { e.SetRubric(s, Rubric{}) })
	if m := must(b.Markings(question(a, "essay"))).ByStudent["ann"]; m.Given() || !m.open || m.Comment != "See me." {
		t.Errorf("without its items, the mark is %+v", m)
	}
}

func TestWhatTheFormgraderChangedSurvivesARubricEdit(t *testing.T) {
	b, a := withRubric(t)
	b.run(t, "UPDATE grade SET manual_score = 0.25 WHERE auto_score IS NULL; UPDATE comment SET manual_comment = manual_comment || ' Today.'")
	edit(b, a, "essay", reword)
	wantMark(t, b, a, "essay", 0.25, "Right (+2)\nToo vague (-1)\nSee me. Today.")
}

func TestAnOverriddenTestKeepsItsReasonThroughRegrading(t *testing.T) {
	b, a := opened(t)
	edit(b, a, "t1", func(e *Editor, s *Markings, ann *Marking) {
		ann.Override, ann.Reason = new(0.5), "Only the tested cases work."
		e.Decide(s, ann)
	})
	must(b.Record(a, []Result{passed("ann", due())}))
	wantMark(t, b, a, "t1", 0.5, "Only the tested cases work.")
	edit(b, a, "t1", func(e *Editor, s *Markings, ann *Marking) {
		ann.Override = nil
		e.Decide(s, ann)
	})
	wantMark(t, b, a, "t1", 2, "")
}

func TestOnlyADecisionSettlesADoubt(t *testing.T) {
	b, a := withRubric(t)
	for _, answer := range []string{"first", "second"} {
		result := passed("ann", due())
		result.Findings["nb"]["essay"] = Finding{Answer: answer}
		must(b.Record(a, []Result{result}))
	}
	doubt := func() string { return must(b.Markings(question(a, "essay"))).ByStudent["ann"].Doubt }
	edit(b, a, "essay", reword)
	if doubt() != answerChanged {
		t.Errorf("after a rubric edit, the doubt is %q", doubt())
	}
	edit(b, a, "essay", (*Editor).Decide)
	if doubt() != "" {
		t.Errorf("after a decision, the doubt is %q", doubt())
	}
}

func TestFewerPointsPutAMarkInDoubt(t *testing.T) {
	b, _ := withRubric(t)
	smaller := essayCell()
	smaller.Points = 1
	a := must(b.Define(definition(testCell("t1"), smaller)))
	if m := must(b.Markings(question(a, "essay"))).ByStudent["ann"]; !m.Waiting() {
		t.Errorf("1.5 of 1 is not in doubt: %+v", m)
	}
}

func TestAFailedEditSavesNothing(t *testing.T) {
	b, a := withRubric(t)
	refused := errors.New("refused")
	_, err := b.EditMarks(a, func(e *Editor) error {
		reword(e, e.Markings(question(a, "essay")), nil)
		return refused
	})
	if !errors.Is(err, refused) {
		t.Errorf("the error is %v", err)
	}
	wantMark(t, b, a, "essay", 1.5, "Right (+2)\nVague (-0.5)\nSee me.")
}
