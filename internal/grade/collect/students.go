package collect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// identify returns the student for each author, a new one if the gradebook has none that fits.
func (k *collector) identify(authors []author) ([]gradebook.Student, error) {
	class, err := k.book.Students()
	if err != nil {
		return nil, err
	}
	known := roster{byNumber: map[author]string{}, byName: map[string][]gradebook.Student{}, taken: map[string]bool{}}
	for _, s := range class {
		known.add(s, k.course.Participant(s.ID, k.assignment))
	}
	// namesakes counts the authors with each name, and claims the authors who could be each student.
	// They differ: "Ann Lee" and "Lee Ann" are two names, but both fit the same student.
	namesakes, claims := map[string]int{}, map[string]int{}
	for _, a := range authors {
		namesakes[runTogether(a.name)]++
		if id := known.byNumber[author{number: a.number, moodle: a.moodle}]; id != "" {
			claims[id]++
			continue
		}
		for _, s := range known.byName[runTogether(a.name)] {
			claims[s.ID]++
		}
	}
	students, given := make([]gradebook.Student, len(authors)), map[string]bool{}
	for i, a := range authors {
		id, fits := known.byNumber[author{number: a.number, moodle: a.moodle}], known.byName[runTogether(a.name)]
		unique := namesakes[runTogether(a.name)] == 1
		fitsOnlyOne := unique && len(fits) == 1 && claims[fits[0].ID] == 1
		if id == "" && fitsOnlyOne && (a.moodle || fits[0].LMSID == "") {
			id = fits[0].ID
		}
		if !a.moodle {
			students[i] = gradebook.Student{ID: cmp.Or(id, a.number), LastName: a.name, LMSID: a.number}
			continue
		}
		// Moodle's numbers change with the assignment, so a name makes a better id where it is unique.
		name := slug(a.name)
		if name == "" || !unique || known.taken[name] || len(fits) > 0 {
			name = cmp.Or(name, "participant") + "-" + a.number
		}
		for id == "" && given[name] {
			name += "-" + a.number
		}
		students[i] = splitName(cmp.Or(id, name), a.name)
		given[students[i].ID] = true
	}
	return students, nil
}

// runTogether writes a name as Canvas does, with its words run together.
func runTogether(name string) string { return strings.ReplaceAll(slug(name), "-", "") }

// roster finds the students of the gradebook by what a download says of them.
type roster struct {
	byNumber map[author]string
	// byName leaves out those whom an earlier download of this assignment has settled.
	byName map[string][]gradebook.Student
	taken  map[string]bool
}

func (r roster) add(s gradebook.Student, participant string) {
	r.taken[s.ID] = true
	if !isSafe(s.ID) || strings.Contains(s.ID, "/") {
		return
	}
	r.byNumber[author{number: s.LMSID}] = s.ID
	if participant != "" {
		r.byNumber[author{number: participant, moodle: true}] = s.ID
		return
	}
	idIsName := !isNumber(s.ID) && slug(s.ID) == s.ID && strings.Contains(s.ID, "-")
	if s.FirstName == "" && s.LastName == "" && idIsName {
		s.FirstName, s.LastName, _ = strings.Cut(s.ID, "-") // An id such as ann-lee was made from a name.
	}
	forwards, backwards := runTogether(s.FirstName+" "+s.LastName), runTogether(s.LastName+" "+s.FirstName)
	if forwards != "" {
		r.byName[forwards] = append(r.byName[forwards], s)
	}
	if backwards != forwards {
		r.byName[backwards] = append(r.byName[backwards], s)
	}
}

// splitName takes the last word for the family name.
func splitName(id, name string) gradebook.Student {
	cut := strings.LastIndexByte(name, ' ')
	return gradebook.Student{ID: id, FirstName: name[:max(cut, 0)], LastName: name[cut+1:]}
}

// FindStudent returns the student whom an instructor means by an id, a Canvas number, an e-mail
// address or a full name. If the course knows nobody like that, it returns a new student, whom a
// later download will be matched with.
func FindStudent(c *course.Course, book *gradebook.Book, assignment, who string) (student gradebook.Student, known bool, err error) {
	class, err := book.Students()
	if err != nil {
		return student, false, err
	}
	submitters, err := c.Submitters(assignment)
	if err != nil {
		return student, false, err
	}
	for _, fits := range []func(gradebook.Student) bool{
		func(s gradebook.Student) bool { return s.ID == who },
		func(s gradebook.Student) bool {
			return !slices.Contains(submitters, who) && who != "" && (s.LMSID == who || strings.EqualFold(s.Email, who))
		},
		func(s gradebook.Student) bool {
			return !slices.Contains(submitters, who) && runTogether(who) != "" && sameName(s.FirstName+" "+s.LastName, who)
		},
	} {
		found := slices.DeleteFunc(slices.Clone(class), func(s gradebook.Student) bool { return !fits(s) })
		if len(found) > 1 {
			return student, false, fmt.Errorf("%s could be %s or %s; give the id", who, found[0].ID, found[1].ID)
		} else if len(found) == 1 {
			return found[0], true, nil
		}
	}
	switch {
	case slices.Contains(submitters, who):
		return gradebook.Student{ID: who}, true, nil
	case strings.Contains(strings.TrimSpace(who), " ") && slug(who) != "":
		if last, first, found := strings.Cut(who, ","); found {
			who = first + " " + last
		}
		return splitName(slug(who), strings.Join(strings.Fields(who), " ")), false, nil
	case !isSafe(who) || strings.ContainsAny(who, `/\ `) || who[0] == '.':
		return student, false, fmt.Errorf("%q cannot be a student's id", who)
	}
	return gradebook.Student{ID: who}, false, nil
}

// sameName reports whether a name in the gradebook is the typed one, which may start at any of its
// words. Canvas gives "Ann Lee" as "leeann".
func sameName(name, typed string) bool {
	words := strings.Split(slug(typed), "-")
	for i := range words {
		if runTogether(name) == strings.Join(slices.Concat(words[i:], words[:i]), "") {
			return true
		}
	}
	return false
}
