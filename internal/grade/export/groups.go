package export

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// In a Moodle download, a folder is called "Ann Lee_12_…" with the participant's number. In a group
// assignment it is "Team Red_12_…" with the group's, which may well be some participant's too; or,
// in older versions of Moodle, "Team Red-Ann Lee_12_…" with the participant's again.

// folderName returns the name on the student's folder in the download, as far as it is known.
func (a assignment) folderName(student gradebook.Student) string {
	if download, known := a.downloads[student.ID]; known {
		return download.Name
	}
	return strings.TrimSpace(student.FirstName + " " + student.LastName)
}

// groupColumn finds a worksheet's Group, whose heading Moodle translates.
func (s *sheet) groupColumn() int {
	return s.column("group", "gruppe", "groupe", "grupo", "gruppo", "groep", "grupa", "grupp", "ryhma", "skupina", "grup",
		"csoport", "группа", "група", textKey("グループ"), "小组", "群組")
}

// rowName returns the student's name in a row, or "".
func (s *sheet) rowName(row []string) string {
	name := s.field(row, "student", "fullname", "vollstandigername", "nomcomplet", "nombrecompleto", "nomecompleto", "volledigenaam")
	return strings.TrimSpace(name + " " + s.field(row, firstNameKeys()...) + " " + s.field(row, lastNameKeys()...))
}

// matchGroups returns, for each piece of work that is a group's, the rows of the group's members.
func (g *Grades) matchGroups(s *sheet, a assignment) map[string][]int {
	at := s.groupColumn()
	matched := map[string][]int{}
	if s.kind != moodleWorksheet || at < 0 {
		return matched
	}
	// Moodle drops or replaces some punctuation in a folder's name.
	members, spellings, authors := map[string][]int{}, map[string]map[string]bool{}, map[string][]string{}
	for i, row := range s.rows {
		name := textKey(row[at])
		if spellings[name] == nil {
			spellings[name] = map[string]bool{}
		}
		members[name] = append(members[name], i)
		spellings[name][row[at]] = true
	}
	for _, student := range g.students {
		if a.work[student.ID] != nil {
			name := textKey(a.folderName(student))
			authors[name] = append(authors[name], student.ID)
		}
	}
	for name, ids := range authors {
		if name != "" && len(ids) == 1 && len(spellings[name]) == 1 {
			matched[ids[0]] = members[name]
		}
	}
	return matched
}

// trustedNumber returns the participant number of a student's work, or "" if the worksheet's row
// with that number is somebody else's.
func (g *Grades) trustedNumber(s *sheet, a assignment, student gradebook.Student) string {
	number, folder := g.course.Participant(student.ID, a.Name), a.folderName(student)
	i := slices.IndexFunc(s.rows, func(row []string) bool { return s.participant(row) == number })
	if number == "" || folder == "" || i < 0 {
		return number
	}
	row := s.rows[i]
	// With blind marking, a folder has the word of the row's identifier in place of a name.
	blind := strings.TrimRight(row[max(0, s.column("identifier"))], "0123456789 ")
	name := s.rowName(row)
	mentions := func(row []string) bool {
		return slices.ContainsFunc(row[1:], func(field string) bool { return !isDigits(textKey(field)) && namesAgree(folder, field) })
	}
	switch {
	case namesAgree(folder, blind), namesAgree(folder, name):
	case name == "" && mentions(row): // The headings are in a language that Lectern does not know.
	case name == "" && s.groupColumn() < 0 && !slices.ContainsFunc(s.rows, mentions):
	default:
		return ""
	}
	return number
}

// namesAgree reports whether a folder's name is the person's, perhaps after a group's or a user name,
// in another order, or with a middle name more or less.
func namesAgree(folder, person string) bool {
	ofFolder, ofPerson := words(folder), words(person)
	if len(ofPerson) == 0 {
		return false
	}
	for i := range ofFolder {
		if strings.Join(ofFolder[i:], "") == textKey(person) {
			return true
		}
	}
	within := func(some, all []string) bool {
		return len(some) > 1 && !slices.ContainsFunc(some, func(word string) bool { return !slices.Contains(all, word) })
	}
	return within(ofFolder, ofPerson) || within(ofPerson, ofFolder)
}

// participant returns the number in a worksheet row's Identifier.
func (s *sheet) participant(row []string) string {
	return participant(row[max(0, s.column("identifier"))])
}
