package export

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// Fill returns a CSV from Canvas or Moodle with the scores put in, and how many there are. Rows
// with no graded work, and those marked EX, stay as they are. column may be empty.
func (g *Grades) Fill(data []byte, column string) (filled []byte, count int, err error) {
	s, err := readSheet(data)
	if err != nil {
		return nil, 0, err
	}
	assignments := slices.DeleteFunc(slices.Clone(g.assignments), func(a assignment) bool { return len(a.work) == 0 })
	switch {
	case len(assignments) == 0:
		return nil, 0, errors.New("there are no grades to put in it; run 'lectern grade' first")
	case len(assignments) > 1 && (column != "" || s.kind == moodleWorksheet):
		return nil, 0, fmt.Errorf("one column takes one assignment; name it, as in 'lectern export %s --fill ...'", assignments[0].Name)
	}
	for _, a := range assignments {
		at, err := g.findColumn(s, a, column)
		if err != nil {
			return nil, 0, err
		}
		count += g.fillColumn(s, a, at)
	}
	if count == 0 {
		return nil, 0, errors.New("none of its rows is a student with graded work")
	}
	return s.bytes(), count, nil
}

func (g *Grades) fillColumn(s *sheet, a assignment, at int) (count int) {
	rows, comma := g.match(s, a), s.usesDecimalComma()
	var unmatched []string
	for id, w := range a.work {
		if w.ungraded {
			continue
		}
		if rows[id] == nil {
			unmatched = append(unmatched, id)
		}
		_, _, score := w.Totals()
		text := strconv.FormatFloat(score, 'f', -1, 64)
		if comma {
			text = strings.Replace(text, ".", ",", 1)
		}
		for _, i := range rows[id] {
			if !strings.EqualFold(strings.TrimSpace(s.rows[i][at]), "EX") {
				s.rows[i][at] = text
				count++
			}
		}
	}
	g.warn(a.Name, "graded, but no row of the sheet is clearly theirs", unmatched)
	possible := s.field(s.rows[0], "maximumgrade")
	if row := s.pointsRow(); row != nil {
		if row[at] == "" {
			row[at] = nbmeta.Points(a.Points())
		}
		possible = strings.TrimSpace(row[at])
	}
	if points, err := strconv.ParseFloat(strings.Replace(possible, ",", ".", 1), 64); err == nil && nbmeta.Points(points) != nbmeta.Points(a.Points()) {
		g.Warnings = append(g.Warnings, fmt.Sprintf("%s: the scores are out of %s, but the sheet expects them out of %s; they are not scaled",
			a.Name, nbmeta.Points(a.Points()), possible))
	}
	return count
}

// pointsRow returns Canvas's row of the points possible, or nil.
func (s *sheet) pointsRow() []string {
	for _, row := range s.rows {
		if textKey(s.field(row, "student", "lastname")) == "pointspossible" {
			return row
		}
	}
	return nil
}

// findColumn takes "ps1" to mean "PS 1 (4321)", or failing that "Problem Set 1 (4321)".
func (g *Grades) findColumn(s *sheet, a assignment, asked string) (int, error) {
	if len(s.rows) == 0 {
		return 0, errors.New("it lists no students")
	}
	if asked == "" && s.kind == moodleWorksheet {
		if at := s.gradeColumn(); at >= 0 {
			return at, nil
		}
		return 0, errors.New("it has no column Grade; name the column with --column")
	}
	name, forms := textKey(a.Name), []func(string) string{textKey, func(h string) string { return textKey(title(h)) }}
	if asked != "" {
		name = textKey(asked)
	} else {
		forms = append(forms, func(h string) string { return initials(title(h)) })
	}
	for _, form := range forms {
		fits := slices.DeleteFunc(slices.Clone(s.header), func(heading string) bool { return form(heading) != name })
		if len(fits) > 1 {
			return 0, fmt.Errorf("%q and %q both fit %s; choose with --column", fits[0], fits[1], a.Name)
		} else if len(fits) == 1 {
			return slices.Index(s.header, fits[0]), nil
		}
	}
	if asked != "" {
		return 0, fmt.Errorf("it has no column %q; its columns are %s", asked, strings.Join(s.header, ", "))
	}
	g.Warnings = append(g.Warnings, a.Name+": the sheet has no such column, so one was added; to fill another, name it with --column")
	return s.addColumn(a.Name), nil
}

// title strips what is added to an assignment's name: "Name (4321)", "Assignment: Name (Real)".
func title(heading string) string {
	heading = norm.NFKC.String(heading)
	if i := strings.LastIndexByte(heading, '('); i > 0 && strings.HasSuffix(strings.TrimSpace(heading), ")") {
		heading = heading[:i]
	}
	if kind, name, found := strings.Cut(heading, ":"); found && slices.Contains(
		[]string{"assignment", "aufgabe", "devoir", "tarea", "compito", "tarefa", "opdracht"}, textKey(kind)) {
		return name
	}
	return heading
}

// initials shortens "Problem Set 1" to "ps1". For a title with no number it returns "".
func initials(title string) string {
	short, numbered := "", false
	for _, word := range words(title) {
		if isDigits(word) {
			short += word
			numbered = true
		} else {
			short += string([]rune(word)[:1])
		}
	}
	if !numbered {
		return ""
	}
	return short
}
