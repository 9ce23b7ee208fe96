package export

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
)

// The kinds of sheet.
const (
	canvasGradebook = iota
	moodleWorksheet
	moodleGradebook
)

// sheet is a teacher's CSV, without the titles and blank rows that a spreadsheet may have added.
type sheet struct {
	kind   int
	header []string
	// rows are as wide as the header.
	rows      [][]string
	separator rune
	// hasBOM is set when the file is to start with a byte-order mark, for Excel's sake.
	hasBOM bool
}

const byteOrderMark = "\uFEFF"

func readSheet(data []byte) (*sheet, error) {
	readings, err := textfile.CSVReadings(data)
	if err != nil {
		return nil, err
	}
	for separator, rows := range readings {
		s := &sheet{separator: separator, hasBOM: bytes.HasPrefix(data, []byte(byteOrderMark)) || !utf8.Valid(data)}
		if s.recognise(rows) {
			return s, nil
		}
	}
	return nil, errors.New("it is not a Canvas gradebook (columns Student and ID), " +
		"a Moodle grading worksheet (Identifier and Grade) or a Moodle gradebook (Email address)")
}

// recognise looks for a row of known headings near the top. If there is one, it fills in s.
func (s *sheet) recognise(rows [][]string) bool {
	const maxTitleRows = 20
	rows = slices.DeleteFunc(rows, func(row []string) bool { return strings.TrimSpace(strings.Join(row, "")) == "" })
	for i, header := range rows[:min(len(rows), maxTitleRows)] {
		s.header = header
		s.rows = rows[i+1:]
		switch {
		case s.column("id") >= 0 && (s.column("student") >= 0 || s.column("lastname") == 0 && s.column("section") >= 0):
			s.kind = canvasGradebook
		case s.column("identifier") >= 0 && len(header) > 1, s.numbersParticipants():
			s.kind = moodleWorksheet
		case (s.emailColumn() >= 0 || s.column("idnumber") >= 0) && len(header) > 1:
			s.kind = moodleGradebook
		default:
			continue
		}
		for j, row := range s.rows {
			for k, field := range row {
				row[k], _ = textfile.CutQuotedFormula(field)
			}
			s.rows[j] = append(row, make([]string, max(0, len(header)-len(row)))...)
		}
		return true
	}
	return false
}

// column returns the first column with one of the given keys as its heading, or -1.
func (s *sheet) column(keys ...string) int {
	return slices.IndexFunc(s.header, func(heading string) bool { return slices.Contains(keys, textKey(heading)) })
}

// gradeColumn finds a worksheet's Grade, whose heading Moodle translates.
func (s *sheet) gradeColumn() int {
	return s.column("grade", "bewertung", "note", "calificacion", "valutazione", "nota", "cijfer", "ocena", "betyg",
		"karakter", "arvosana", "znamka", "qualificacio", "оценка", "оцінка", "評点", "成绩", "成績")
}

// numbersParticipants reports whether the first column is a worksheet's Identifier in another
// language: a word and a number. Without a known Grade beside it, it could be a list of user names.
func (s *sheet) numbersParticipants() bool {
	if len(s.rows) == 0 || participant(s.rows[0][0]) == "" || participant(s.header[0]) != "" {
		return false
	}
	word := func(row []string) string { return strings.TrimRight(row[0], "0123456789 ") }
	sameWord := !slices.ContainsFunc(s.rows, func(row []string) bool { return word(row) != word(s.rows[0]) })
	listsUsers := s.column(append(firstNameKeys(), "emailaddress", "idnumber")...) >= 0
	return s.gradeColumn() >= 0 || len(s.header) > 2 && !listsUsers && sameWord
}

// emailColumn finds the column of addresses, whose heading has "mail" in it in most languages.
func (s *sheet) emailColumn() int {
	if at := s.column("emailaddress"); at >= 0 {
		return at
	}
	return slices.IndexFunc(s.header, func(heading string) bool {
		return !strings.Contains(heading, "@") && slices.ContainsFunc(words(heading), func(word string) bool {
			return slices.Contains([]string{"mail", "email", "mailadres", "courriel", "correo", "postadress", "почты"}, word)
		})
	})
}

func firstNameKeys() []string {
	return []string{"firstname", "vorname", "prenom", "nombre", "nome", "voornaam"}
}

func lastNameKeys() []string {
	return []string{"lastname", "surname", "nachname", "nom", "nomdefamille", "apellidos", "cognome", "sobrenome", "achternaam"}
}

// field returns a row's text under one of the headings, or "".
func (s *sheet) field(row []string, keys ...string) string {
	if i := s.column(keys...); i >= 0 {
		return strings.TrimSpace(row[i])
	}
	return ""
}

// addColumn puts a column at the end.
func (s *sheet) addColumn(heading string) int {
	at := len(s.header)
	s.header = append(s.header, heading)
	for i, row := range s.rows {
		s.rows[i] = slices.Insert(row, at, "")
	}
	return at
}

// usesDecimalComma reports whether the sheet's own numbers are written like 7,5.
func (s *sheet) usesDecimalComma() bool {
	return slices.ContainsFunc(s.rows, func(row []string) bool {
		return slices.ContainsFunc(row, func(field string) bool {
			whole, fraction, _ := strings.Cut(strings.TrimSpace(field), ",")
			return isDigits(whole) && isDigits(fraction) && len(fraction) != 3
		})
	})
}

func (s *sheet) bytes() []byte {
	data := encode(append([][]string{s.header}, s.rows...), s.separator)
	if s.hasBOM {
		return append([]byte(byteOrderMark), data...)
	}
	return data
}

// words splits text into words without case, accents or punctuation.
func words(text string) []string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	return strings.FieldsFunc(bare, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// textKey is the form in which headings and names are compared: "E-mail Address" gives "emailaddress".
func textKey(text string) string { return strings.Join(words(text), "") }

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// participant returns the N of "Participant N", in any language, or "".
func participant(identifier string) string {
	identifier = strings.TrimSpace(identifier)
	word := strings.TrimRight(identifier, "0123456789")
	if word == "" {
		return ""
	}
	return identifier[len(word):]
}
