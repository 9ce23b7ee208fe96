package mark

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// handle stands for a student wherever names may be hidden. It stays the same for the assignment,
// and says nothing about who it is. It starts with a letter, so a spreadsheet leaves it alone.
func (d *Desk) handle(student string) string { return "s-" + digest(d.secret, student)[:10] }

func (d *Desk) loadStudents() error {
	class, err := d.book.Students()
	if err != nil {
		return err
	}
	students := make(map[string]gradebook.Student, len(class))
	for _, s := range class {
		students[d.handle(s.ID)] = s
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.students = students
	return nil
}

func (d *Desk) knownStudent(handle string) (gradebook.Student, bool) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	s, found := d.students[handle]
	return s, found
}

// student finds a student by handle, also one whom the grader has added meanwhile.
func (d *Desk) student(handle string) (gradebook.Student, error) {
	if s, found := d.knownStudent(handle); found {
		return s, nil
	}
	if err := d.loadStudents(); err != nil {
		return gradebook.Student{}, err
	}
	s, found := d.knownStudent(handle)
	if !found {
		return s, refuse("there is no such student")
	}
	return s, nil
}

// label returns what to call the student with the given id.
func (d *Desk) label(student string, hideNames bool) string {
	handle := d.handle(student)
	if hideNames {
		return "Student " + handle[2:7]
	}
	if s, err := d.student(handle); err == nil && s.Name() != student {
		return s.Name() + " (" + student + ")"
	}
	return student
}

// redactor returns what takes a student's full name and e-mail address out of their own text, if
// names are hidden. A first name or an id alone could be any word of an answer, and stays.
func redactor(s gradebook.Student, hideNames bool) func(string) string {
	var patterns []string
	if s.FirstName != "" && s.LastName != "" {
		first, last := regexp.QuoteMeta(s.FirstName), regexp.QuoteMeta(s.LastName)
		patterns = append(patterns, first+`[\s_-]*`+last, last+`[,\s_-]*`+first)
	}
	if s.Email != "" {
		patterns = append([]string{regexp.QuoteMeta(s.Email)}, patterns...)
	}
	if hideNames && len(patterns) > 0 {
		if own, err := regexp.Compile("(?i)" + strings.Join(patterns, "|")); err == nil {
			return func(text string) string { return own.ReplaceAllLiteralString(text, "[name]") }
		}
	}
	return func(text string) string { return text }
}

// redactOutputs applies redact to what a cell printed, and to the lines of code that its error quotes.
func redactOutputs(outputs []ipynb.Output, redact func(string) string) []ipynb.Output {
	outputs = slices.Clone(outputs)
	for i := range outputs {
		out := &outputs[i]
		out.Text = redact(out.Text)
		out.Traceback = []string{redact(strings.Join(out.Traceback, "\n"))}
	}
	return outputs
}

// fileLabel returns what to call a student's file, the given one in their list. Files are often
// named after their authors.
func fileLabel(name string, index int, hideNames bool) string {
	if hideNames {
		return fmt.Sprintf("file-%d%s", index+1, path.Ext(name))
	}
	return name
}
