package export

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// graded returns a class in which Zoë Ng, known to Canvas as 1234, has 7.5 of 10.
func graded(t *testing.T) *Grades {
	dir := t.TempDir()
	book := must(gradebook.Open(filepath.Join(dir, "gradebook.db")))
	defer func() { _ = book.Close() }()
	test := gradebook.MasterCell{Role: nbmeta.Role{ID: "t", Grade: true, Points: 10}, Type: "code"}
	a := must(book.Define(gradebook.Definition{Course: "c", Name: "ps1", Masters: []gradebook.Master{{Name: "n", Cells: []gradebook.MasterCell{test}}}}))
	must(0, book.Enroll([]gradebook.Student{{ID: "zng", FirstName: "Zoë", LastName: "Ng", LMSID: "1234"}}))
	must(book.Record(a, []gradebook.Result{{Student: "zng", Findings: map[string]map[string]gradebook.Finding{"n": {"t": {Score: new(7.5)}}}}}))
	return must(Read(must(course.Open(dir)), book, nil))
}

func TestSheetsAreFilledHoweverTheyWereSaved(t *testing.T) {
	g := graded(t)
	for sheet, want := range map[string]string{
		"Student,ID,PS 1 (9)\nZoë,1234,\nOther,5,EX\n":                               "Student,ID,PS 1 (9)\nZoë,1234,7.5\nOther,5,EX\n",
		"sep=;\r\nStudent;ID;ps1 (9);Quiz\r\nZo\xeb;1.234;;2,50\r\n":                 "\uFEFFStudent;ID;ps1 (9);Quiz\nZoë;1.234;7,5;2,50\n",
		"Grades\t\t\n\nID\tSTUDENT\tps1\n1234.0\tZoë\n\t\t\n":                        "ID\tSTUDENT\tps1\n1234.0\tZoë\t7.5\n",
		"Student,ID\nPoints Possible,\n@Zoë,'01234\n":                                "Student,ID,ps1\nPoints Possible,,10\n'@Zoë,'01234,7.5\n",
		"Identifier,Full name,Grade\nParticipant 3,\"NG, Zoe\",\n":                   "Identifier,Full name,Grade\nParticipant 3,\"NG, Zoe\",7.5\n",
		"Student,ID,ps1\nZoë,=\"1234\",\n":                                           "Student,ID,ps1\nZoë,1234,7.5\n",
		"LastName,FirstName,ID,Section,ps1\nNg,Zoë,1234,A,\n":                        "LastName,FirstName,ID,Section,ps1\nNg,Zoë,1234,A,7.5\n",
		"ID,E-Mail-Adresse,Оценка\nУчастник3,zng@example.org,\n":                     "ID,E-Mail-Adresse,Оценка\nУчастник3,zng@example.org,7.5\n",
		"Prénom;Nom;Adresse de courriel;Devoir : ps1 (Brut)\nZoë;Ng;a@example.org;-": "Prénom;Nom;Adresse de courriel;Devoir : ps1 (Brut)\nZoë;Ng;a@example.org;7.5\n",
		"Username,Email address,ps1\nuser1,zng@example.org,":                         "Username,Email address,ps1\nuser1,zng@example.org,7.5\n",
		"Email address,Assignment: PS1 (Real)\nzng@example.org,-\nx,-":               "Email address,Assignment: PS1 (Real)\nzng@example.org,7.5\nx,-\n",
	} {
		if got, _, err := g.Fill([]byte(sheet), ""); err != nil || string(got) != want {
			t.Errorf("%q: got %q, %v", sheet, got, err)
		}
	}
}

func TestNoScoreIsGuessed(t *testing.T) {
	g := graded(t)
	for sheet, want := range map[string]string{
		"Student,ID,ps1\n\"Ng, Zoë\",999,\n":                   "none of its rows",
		"Student,ID,ps1\nZoë,1.23E+3,\n":                       "none of its rows",
		"Identifier,Full name,Grade\nP 1,Zoë Ng,\nP 2,Zoë Ng,": "none of its rows",
		"Student,ID,ps1 (1),ps1 (2)\nZoë,1234,,\n":             "choose with --column",
		"Azonosító,Név,Pont\nRésztvevő 3,Zoë,\n":               "name the column with --column",
		"Student,ID\n": "no students",
		"a,b\n1,2\n":   "it is not a Canvas gradebook",
		"PK\x03\x04":   "save it as CSV",
	} {
		if _, _, err := g.Fill([]byte(sheet), ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", sheet, err)
		}
	}
}
