package gradebook

import (
	"cmp"
	"strings"
)

// Student is a row of the class list. Only ID is always set.
type Student struct {
	ID, FirstName, LastName, Email string
	// LMSID is the student's number in Canvas or Moodle.
	LMSID string
}

// Name returns the student's name, or else their id.
func (s Student) Name() string { return cmp.Or(strings.TrimSpace(s.FirstName+" "+s.LastName), s.ID) }

// Students returns the class, in order of name.
func (b *Book) Students() (all []Student, err error) {
	err = b.read(func(t *tx) {
		t.each(func(r row) {
			all = append(all, Student{r.ColumnText(0), r.ColumnText(1), r.ColumnText(2), r.ColumnText(3), r.ColumnText(4)})
		}, "SELECT id, first_name, last_name, email, lms_user_id FROM student ORDER BY last_name, first_name, id")
	})
	return all, err
}

// Enroll adds students, and fills in what is missing about those already there.
func (b *Book) Enroll(students []Student) error {
	return b.write(func(t *tx) {
		for _, s := range students {
			t.enroll(s)
		}
	})
}

func (t *tx) enroll(s Student) {
	t.exec(`INSERT INTO student (id, first_name, last_name, email, lms_user_id)
		VALUES (?, nullif(?, ''), nullif(?, ''), nullif(?, ''), nullif(?, '')) ON CONFLICT (id) DO UPDATE SET
		first_name = iif(last_name IS NULL, coalesce(first_name, excluded.first_name), first_name),
		last_name = coalesce(last_name, excluded.last_name),
		email = coalesce(email, excluded.email), lms_user_id = coalesce(lms_user_id, excluded.lms_user_id)`,
		s.ID, s.FirstName, s.LastName, s.Email, s.LMSID)
}

// Rename replaces the names of students who are in the class.
func (b *Book) Rename(students []Student) error {
	return b.write(func(t *tx) {
		for _, s := range students {
			t.exec("UPDATE student SET first_name = nullif(?, ''), last_name = nullif(?, '') WHERE id = ?", s.FirstName, s.LastName, s.ID)
		}
	})
}
