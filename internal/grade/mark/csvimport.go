package mark

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// Imported is what became of a sheet's rows.
type Imported struct {
	// Changed counts the rows that changed a mark, and Unchanged those that had nothing new.
	Changed, Unchanged int
	// Conflicts has a line for each row that was left out, since its mark or its answer changed after
	// the sheet went out.
	Conflicts []string
	// Students are those whose feedback is affected.
	Students []string
}

// ImportFile takes in what a marker changed in a sheet. A faulty row fails the whole sheet, and nothing
// is changed then. With overwrite, the sheet wins where the gradebook has changed too.
func (d *Desk) ImportFile(path string, overwrite bool) (*Imported, error) {
	const maxSheetBytes = 256 << 20
	data, err := textfile.ReadBytes(path, maxSheetBytes)
	if err != nil {
		return nil, err
	}
	imported, err := d.importSheet(data, overwrite)
	if err != nil {
		return nil, fmt.Errorf("%s: %s", path, course.Printable(err.Error()))
	}
	return imported, nil
}

func (d *Desk) importSheet(data []byte, overwrite bool) (*Imported, error) {
	rows, err := readSheet(data)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, errors.New("it has no rows below its headings")
	}
	record, err := d.record()
	if err != nil {
		return nil, err
	}
	im := &importer{desk: d, record: record, overwrite: overwrite, marks: map[*question]*gradebook.Markings{}, edited: map[*gradebook.Marking]int{}}
	im.Students, err = d.book.EditMarks(record, func(e *gradebook.Editor) error {
		const maxFaults = 20
		var faults []string
		for _, row := range rows {
			if err := im.importRow(e, row); err != nil {
				faults = append(faults, fmt.Sprintf("row %d: %v", row.number, err))
			}
		}
		if len(faults) > maxFaults {
			faults = append(faults[:maxFaults], fmt.Sprintf("and %d more", len(faults)-maxFaults))
		}
		if len(faults) > 0 {
			return errors.New("nothing was changed, because of\n  " + strings.Join(faults, "\n  "))
		}
		return nil
	})
	return &im.Imported, err
}

type importer struct {
	Imported
	desk      *Desk
	record    *gradebook.Assignment
	overwrite bool
	marks     map[*question]*gradebook.Markings
	// edited holds the number of the row that changed a mark.
	edited map[*gradebook.Marking]int
}

func (im *importer) importRow(e *gradebook.Editor, row sheetRow) error {
	q, err := im.desk.question(row.fields[questionColumn])
	if err != nil {
		return err
	}
	if im.marks[q] == nil {
		recorded, err := q.recordedIn(im.record)
		if err != nil {
			return err
		}
		im.marks[q] = e.Markings(recorded)
	}
	marks := im.marks[q]
	m, exported, err := im.identify(q, marks, row)
	if err != nil {
		return err
	}
	score, reason, remark, err := row.entries(m)
	if err != nil {
		return err
	}
	// A part is new if the marker changed it, and the gradebook does not have it yet. An empty score
	// never takes a mark away.
	now, typedScore, typedRemark := im.desk.stamp(q, m), fingerprint(score, reason), fingerprint(remark)
	newScore := score != "" && typedScore != exported.score && typedScore != now.score
	newRemark := typedRemark != exported.comment && typedRemark != now.comment
	switch earlier, isRepeated := im.edited[m]; {
	case !newScore && !newRemark:
		im.Unchanged++
		return nil
	case isRepeated:
		return fmt.Errorf("row %d marks the same answer differently", earlier)
	}
	choices := m.Choices
	if newScore {
		choices, err = newChoices(marks, m, score, reason)
		if err != nil {
			return err
		}
	}
	if conflict := conflictOf(m, exported, now, newScore, newRemark); conflict != "" && !im.overwrite {
		im.Conflicts = append(im.Conflicts, fmt.Sprintf("row %d (%s, %s): %s", row.number, m.Student, q.id, conflict))
		return nil
	}
	if newRemark {
		choices.Remark = remark
	}
	m.Choices = choices
	im.edited[m] = row.number
	im.Changed++
	if newScore {
		e.Decide(marks, m)
	} else {
		e.Save(marks, m)
	}
	return nil
}

// newChoices overrides a score, unless the marker only confirms one that is in doubt.
func newChoices(marks *gradebook.Markings, m *gradebook.Marking, score, reason string) (gradebook.Choices, error) {
	if m.Doubt != "" && m.Override == nil && reason == "" && score == scoreText(marks.RubricScore(m)) {
		return m.Choices, nil
	}
	return override{score, reason}.applyTo(marks, m)
}

func conflictOf(m *gradebook.Marking, exported, now stamp, newScore, newRemark bool) string {
	switch {
	case exported.answer != now.answer:
		return "the answer or its test results have changed since the sheet went out"
	case newScore && exported.score != now.score:
		return "the gradebook has another score by now, " + givenScore(m)
	case newRemark && exported.comment != now.comment:
		return "the gradebook has another comment by now"
	}
	return ""
}

// identify finds a row's mark, and returns what it was when the row went out. A row with no stamp is
// taken to have been written when nobody had marked the answer.
func (im *importer) identify(q *question, marks *gradebook.Markings, row sheetRow) (*gradebook.Marking, stamp, error) {
	named := marks.ByStudent[row.fields[studentColumn]]
	if s, found := im.desk.knownStudent(row.fields[studentColumn]); found {
		named = marks.ByStudent[s.ID]
	}
	text := row.fields[stampColumn]
	if text == "" {
		if named == nil || im.desk.groupKey(q, named) == "" {
			return nil, stamp{}, fmt.Errorf("no student %q has graded work", row.fields[studentColumn])
		}
		untouched := &gradebook.Marking{Student: named.Student, Mark: gradebook.Mark{Auto: named.Auto}}
		return named, im.desk.stamp(q, untouched), nil
	}
	// The stamp decides, since a spreadsheet makes 7 of the id 007.
	exported, ok := parseStamp(text)
	student, found := im.desk.knownStudent(exported.handle)
	stamped := marks.ByStudent[student.ID]
	switch {
	case !ok:
		return nil, exported, fmt.Errorf("its %s is damaged, or is a newer Lectern's", stampColumn)
	case !found || stamped == nil:
		return nil, exported, fmt.Errorf("its %s is not of this course's %s", stampColumn, im.record.Name)
	case named != nil && named != stamped && strings.TrimLeft(named.Student, "0") != strings.TrimLeft(stamped.Student, "0"):
		return nil, exported, fmt.Errorf("its %s belongs to another student; were only some columns sorted?", stampColumn)
	}
	return stamped, exported, nil
}

// entries returns what a row says, with the score in its standard spelling. Where the sheet lacks a
// column, the mark keeps what it has.
func (row sheetRow) entries(m *gradebook.Marking) (score, reason, remark string, err error) {
	reason, remark = m.Reason, m.Remark
	if text, found := row.fields[reasonColumn]; found {
		reason = oneLine(text)
	}
	if text, found := row.fields[commentColumn]; found {
		remark = text
	}
	if text := row.fields[scoreColumn]; !slices.Contains([]string{"", "-", "–"}, text) {
		points, err := parsePoints(text)
		return scoreText(&points), reason, remark, err
	}
	return "", reason, remark, nil
}
