package export

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// matchRule pairs a field of a sheet with one of the gradebook, such as the e-mail address. A row is a
// student's if both functions give the same text, and that is not empty.
type matchRule struct {
	ofRow     func(row []string) string
	ofStudent func(gradebook.Student) string
}

// matchRules returns the rules for a kind of sheet, the most reliable first.
func (g *Grades) matchRules(s *sheet, a assignment, groups map[string][]int) []matchRule {
	field := func(keys ...string) func([]string) string {
		return func(row []string) string { return normalID(s.field(row, keys...)) }
	}
	id := func(student gradebook.Student) string { return normalID(student.ID) }
	lmsID := func(student gradebook.Student) string { return normalID(student.LMSID) }
	email := func(student gradebook.Student) string { return normalID(student.Email) }
	numbers := map[string]string{}
	var distrusted []string
	for _, student := range g.students {
		if s.kind == moodleWorksheet && a.work[student.ID] != nil && groups[student.ID] == nil {
			numbers[student.ID] = g.trustedNumber(s, a, student)
			if numbers[student.ID] != g.course.Participant(student.ID, a.Name) {
				distrusted = append(distrusted, student.ID)
			}
		}
	}
	g.warn(a.Name, "the row with the download's number has another name, so the number is not used; "+
		"check that this is the assignment's own worksheet, with its Group column if it has one", distrusted)
	number := func(student gradebook.Student) string { return numbers[student.ID] }
	// A name never overrules a number that the download gave.
	name := func(student gradebook.Student) string {
		if s.kind == canvasGradebook && student.LMSID != "" || s.kind == moodleWorksheet && number(student) != "" {
			return ""
		}
		return nameKey(student.FirstName + " " + student.LastName)
	}
	rowName := func(row []string) string { return nameKey(s.rowName(row)) }
	if s.kind == canvasGradebook {
		return []matchRule{
			{field("id"), lmsID}, {field("id"), id}, {field("sisuserid"), id}, {field("sisloginid"), id},
			{field("sisloginid"), email}, {rowName, name},
		}
	}
	var matchRules []matchRule
	if s.kind == moodleWorksheet {
		matchRules = []matchRule{{s.participant, number}}
	}
	address := func([]string) string { return "" }
	if at := s.emailColumn(); at >= 0 {
		address = func(row []string) string { return normalID(row[at]) }
	}
	mailbox := func(row []string) string {
		name, _, _ := strings.Cut(address(row), "@")
		return name
	}
	return append(matchRules, matchRule{address, email}, matchRule{field("idnumber"), lmsID}, matchRule{field("idnumber"), id},
		matchRule{field("username"), id}, matchRule{address, id}, matchRule{rowName, name}, matchRule{mailbox, id})
}

// match returns the indexes of the rows for each piece of work: a student's own, or those of a
// group's members. A value that fits two rows, or two students, is not used.
func (g *Grades) match(s *sheet, a assignment) map[string][]int {
	matched, used := g.matchGroups(s, a), map[int]bool{}
	for _, rows := range matched {
		for _, row := range rows {
			used[row] = true
		}
	}
	for _, c := range g.matchRules(s, a, matched) {
		rows, students := map[string][]int{}, map[string][]string{}
		for i, row := range s.rows {
			if !used[i] {
				text := c.ofRow(row)
				rows[text] = append(rows[text], i)
			}
		}
		for _, student := range g.students {
			if matched[student.ID] == nil && a.work[student.ID] != nil {
				text := c.ofStudent(student)
				students[text] = append(students[text], student.ID)
			}
		}
		for text, ids := range students {
			if text != "" && len(ids) == 1 && len(rows[text]) == 1 {
				matched[ids[0]] = rows[text]
				used[rows[text][0]] = true
			}
		}
	}
	return matched
}

// normalID undoes what spreadsheets do to ids. ="007", '007 and 7.0 all give 7; 1,234 and 1.234E+3
// give 1234.
func normalID(text string) string {
	text = strings.ToLower(strings.Trim(text, ` '="`))
	if groups := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",.'’ \u00a0\u202f", r) }); len(groups) > 1 {
		if last := groups[len(groups)-1]; len(last) < 3 && strings.Trim(last, "0") == "" {
			groups = groups[:len(groups)-1]
		}
		if isDigits(strings.Join(groups, "")) && !slices.ContainsFunc(groups[1:], func(group string) bool { return len(group) != 3 }) {
			text = strings.Join(groups, "")
		}
	}
	if mantissa, _, found := strings.Cut(strings.Replace(text, ",", ".", 1), "e+"); found {
		// An id that was rounded could be another student's.
		n, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		if whole := strconv.FormatFloat(n, 'f', -1, 64); err == nil && len(whole) <= len(strings.Replace(mantissa, ".", "", 1)) {
			text = whole
		}
	}
	if isDigits(text) {
		return strings.TrimLeft(text[:len(text)-1], "0") + text[len(text)-1:]
	}
	return text
}

// nameKey is the same for "Ng, Ada" and "Ada Ng".
func nameKey(name string) string { return strings.Join(slices.Sorted(slices.Values(words(name))), " ") }
