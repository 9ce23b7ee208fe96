package mark

import (
	"html/template"
	"slices"

	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// This file holds what the page is told, as JSON. page/api.js has the same types. Students appear
// by their handles, and by labels that hold no name if names are hidden.

type questionRow struct {
	ID     string `json:"id"`
	Points string `json:"points"`
	Test   bool   `json:"test"`
	// Waiting and Total count students.
	Waiting int `json:"waiting"`
	Total   int `json:"total"`
}

// groupRow is a line in the list of a question's answers.
type groupRow struct {
	Key string `json:"key"`
	// Student is the member to show first.
	Student string `json:"student"`
	Label   string `json:"label"`
	Size    int    `json:"size"`
	// Score is empty if there is none, and "mixed" if the members' differ.
	Score string `json:"score"`
	// Standing is "open", "doubt", "full", "part" or "zero".
	Standing string `json:"standing"`
	// Busy is set while another marker has the group open.
	Busy bool `json:"busy"`
}

type itemView struct {
	ID      string  `json:"id"`
	Version string  `json:"version"`
	Points  float64 `json:"points"`
	Comment string  `json:"comment"`
	Chosen  bool    `json:"chosen"`
	Uses    int     `json:"uses"`
}

type memberView struct {
	Student string `json:"student"`
	Label   string `json:"label"`
	Score   string `json:"score"`
}

// markView is one student's mark, with the rubric and the group.
type markView struct {
	Student string `json:"student"`
	Label   string `json:"label"`
	Version string `json:"version"`
	// The scores are empty where there is none.
	Score       string `json:"score"`
	Auto        string `json:"auto"`
	Extra       string `json:"extra"`
	RubricScore string `json:"rubricScore"`
	Override    string `json:"override"`
	Standing    string `json:"standing"`
	Reason      string `json:"reason"`
	NeedsReason bool   `json:"needsReason"`
	Remark      string `json:"remark"`
	Doubt       string `json:"doubt"`

	Items    []itemView `json:"items"`
	FromFull bool       `json:"fromFull"`

	Group   groupRow     `json:"group"`
	Members []memberView `json:"members"`
	// Alike counts the members who follow a change to this mark, the student included.
	Alike int `json:"alike"`
	// Usual is the score that Waiting members could take from the rest of the group, if any.
	Usual   string `json:"usual"`
	Waiting int    `json:"waiting"`
}

type answerView struct {
	Mark markView `json:"mark"`
	// Work is the answer and its test results. It is left out after a change to the mark.
	Work template.HTML `json:"work,omitempty"`
}

func givenScore(m *gradebook.Marking) string {
	if !m.Given() {
		return ""
	}
	return nbmeta.Points(m.Score())
}

func standing(m *gradebook.Marking, points float64) string {
	switch {
	case m.Doubt != "":
		return "doubt"
	case !m.Given():
		return "open"
	case m.Score() >= points:
		return "full"
	case m.Score() > 0:
		return "part"
	}
	return "zero"
}

func (d *Desk) questionRow(q *question, marks *gradebook.Markings) questionRow {
	row := questionRow{ID: q.id, Points: scoreText(&marks.Question.Points), Test: q.cell.IsTest()}
	for _, m := range marks.ByStudent {
		// A student with no mark may have handed nothing in. Only groupKey can tell, and it reads the disk.
		if !m.Waiting() {
			row.Total++
		} else if d.groupKey(q, m) != "" {
			row.Total++
			row.Waiting++
		}
	}
	return row
}

func (d *Desk) groupRow(g *group, points float64, hideNames bool) groupRow {
	first := g.first()
	row := groupRow{
		Key: g.key, Student: d.handle(first.Student), Label: d.label(first.Student, hideNames), Size: len(g.members),
		Score: givenScore(first), Standing: standing(first, points),
	}
	if slices.ContainsFunc(g.members, func(m *gradebook.Marking) bool { return givenScore(m) != row.Score }) {
		row.Score = "mixed"
	}
	return row
}

func (d *Desk) markView(q *question, student gradebook.Student, hideNames bool) (markView, error) {
	marks, err := d.markings(q)
	if err != nil {
		return markView{}, err
	}
	g, m, err := d.groupOf(q, marks, student.ID)
	if err != nil {
		return markView{}, err
	}
	points := marks.Question.Points
	v := markView{
		Student: d.handle(m.Student), Label: d.label(m.Student, hideNames), Version: version(m),
		Score: givenScore(m), Auto: scoreText(m.Auto), Extra: scoreText(m.Extra), RubricScore: scoreText(marks.RubricScore(m)),
		Override: scoreText(m.Override), Standing: standing(m, points), Reason: m.Reason, NeedsReason: needsReason(marks, m),
		Remark: m.Remark, Doubt: redactor(student, hideNames)(m.Doubt),
		Items: itemViews(marks, m), FromFull: marks.Rubric.FromFull,
		Group: d.groupRow(g, points, hideNames), Alike: len(g.alike(m)),
	}
	for _, member := range g.members {
		v.Members = append(v.Members, memberView{d.handle(member.Student), d.label(member.Student, hideNames), givenScore(member)})
		if member.Waiting() {
			v.Waiting++
		}
	}
	if usual := g.usual(); usual != nil && v.Waiting > 0 {
		v.Usual = givenScore(usual)
	}
	return v, nil
}

func itemViews(marks *gradebook.Markings, own *gradebook.Marking) []itemView {
	uses := map[string]int{}
	for _, m := range marks.ByStudent {
		for _, id := range m.Items {
			uses[id]++
		}
	}
	views := []itemView{}
	for _, item := range marks.Rubric.Items {
		views = append(views, itemView{item.ID, itemVersion(item), item.Points, item.Comment, slices.Contains(own.Items, item.ID), uses[item.ID]})
	}
	return views
}
