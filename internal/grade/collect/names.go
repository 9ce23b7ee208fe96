package collect

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// author is a student as a download names them.
type author struct {
	// number is Canvas's user id, or Moodle's number for a group or a participant, which holds for
	// one assignment.
	number, name string
	moodle       bool
}

// label is what the name of an entry in a download says.
type label struct {
	author
	late bool
	// serial is Canvas's file id, which grows with each upload.
	serial string
	// file is the name that the student gave.
	file string
}

// readLabel understands these, also inside a folder that a second zipping has added:
//
//	Canvas  name_[LATE_]USER_SERIAL_file   or   [LATE_]anon_ID_SERIAL_file
//	Moodle  Name_N_assignsubmission_file[_]/file   or   Name_N_assignsubmission_file_file
func readLabel(entry string) (label, bool) {
	if before, after, found := strings.Cut(entry, "_assignsubmission_"); found {
		before = before[strings.LastIndexByte(before, '/')+1:]
		cut := strings.LastIndexByte(before, '_')
		file := ""
		if i := strings.IndexAny(after, "_/"); i >= 0 { // It ends the plugin's name.
			file = strings.TrimPrefix(after[i+1:], "/")
		}
		who := author{number: before[cut+1:], name: before[:max(cut, 0)], moodle: true}
		if cut < 0 && before != "" { // Those who are in no group hand in together, with no number.
			who.number, who.name = "0", before
		}
		return label{author: who, file: file}, isNumber(who.number) && file != ""
	}
	for rest, more := entry, true; more; _, rest, more = strings.Cut(rest, "/") {
		if l, ok := readCanvasLabel(rest); ok {
			return l, true
		}
	}
	return label{}, false
}

func readCanvasLabel(entry string) (label, bool) {
	parts := strings.Split(entry, "_")
	for i := 1; i+2 < len(parts) && !strings.Contains(parts[i-1], "/"); i++ {
		name, user, serial := parts[:i], parts[i], parts[i+1]
		anonymous := name[i-1] == "anon" && user != "" && slug(user) == strings.ToLower(user)
		if !isNumber(serial) || !isNumber(user) && !anonymous {
			continue
		}
		l := label{serial: serial, file: strings.Join(parts[i+2:], "_")}
		l.late = i > 1 && strings.EqualFold(name[i-1], "late")
		if l.late {
			name = name[:i-1]
		}
		l.author = author{number: user, name: strings.Join(name, " ")}
		if slices.Equal(name, []string{"LATE", "anon"}) || slices.Equal(name, []string{"anon"}) {
			l.late = len(name) == 2
			l.author = author{number: "anon-" + user}
		}
		return l, l.file != ""
	}
	return label{}, false
}

func isNumber(text string) bool {
	return text != "" && len(text) < 30 && strings.Trim(text, "0123456789") == ""
}

// slug turns a name into one that is safe as a folder's and as a student's id.
func slug(name string) string {
	const maxRunes = 50
	words := strings.FieldsFunc(norm.NFC.String(strings.ToLower(name)), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
	})
	runes := []rune(strings.Join(words, "-"))
	return string(runes[:min(len(runes), maxRunes)])
}
