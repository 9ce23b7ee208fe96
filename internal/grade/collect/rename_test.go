package collect

import (
	"strconv"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

func TestNamesAreRestored(t *testing.T) {
	const uuid = "-0f8fad5b-d9cb-469f-a165-70867728950e"
	source := []course.File{{Name: "p.ipynb"}, {Name: "q-2.ipynb"}, {Name: "given.scm", Data: []byte(`(load "./theirs.scm")`)}}
	// The uploads come latest first. One that starts with + was in a zip, and text follows a colon.
	for uploads, want := range map[string]string{
		`p-1.ipynb:"(load \"mine.scm\")", mine-1.scm`:           "p.ipynb, mine.scm",
		`p.ipynb:"mine.scm", mine-3.scm, theirs-2.scm`:          "p.ipynb, mine.scm, theirs.scm",
		"p" + uuid + ".ipynb, data" + uuid + ".tar.gz":          "p.ipynb, data.tar.gz",
		"p (1)-2.ipynb, notes-1.txt, README-1":                  "p.ipynb, notes.txt, README",
		"p.ipynb, part-1.scm":                                   "p.ipynb, part-1.scm",
		"p-1.ipynb, part-1.scm, part-2.scm":                     "p.ipynb, part-1.scm, part-2.scm",
		`p-1.ipynb:"ex-1.scm" "ex-2.scm", ex-1-1.scm, ex-2.scm`: "p.ipynb, ex-1.scm, ex-2.scm",
		"q-2.ipynb, q-2-1.ipynb":                                "q-2.ipynb, q-2-1.ipynb",
		`p.ipynb:"prime?.scm", prime_-1.scm`:                    "p.ipynb, prime?.scm",
		"p-1.ipynb, +p.ipynb, +lib-1.scm":                       "p.ipynb, p-earlier.ipynb, lib-1.scm",
		"+p.ipynb, p-1.ipynb":                                   "p.ipynb, p-1.ipynb",
		`p-1.ipynb:"timestamp.txt", timestamp-1.txt`:            "p.ipynb, timestamp-1.txt",
	} {
		var files []unpacked
		for i, upload := range strings.Split(uploads, ", ") {
			name, text, _ := strings.Cut(upload, ":")
			name, fromZip := strings.CutPrefix(name, "+")
			files = append(files, unpacked{course.File{Name: name, Data: []byte(text)}, origin{strconv.Itoa(100 - i), fromZip}})
		}
		restoreNames(files, wantedBySource(source))
		var got []string
		for _, f := range files {
			got = append(got, f.Name)
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s: got %q, want %s", uploads, got, want)
		}
	}
}

func TestWindowsNames(t *testing.T) {
	for name, want := range map[string]string{
		"prime?.scm": "prime_.scm", "list->set/a:b.scm": "list-_set/a_b.scm", "aux.scm": "_aux.scm", "COM1": "_COM1",
		"notes./x ": "notes._/x _", "cons.scm": "cons.scm",
	} {
		if got := windowsName(name); got != want {
			t.Errorf("%s becomes %s, want %s", name, got, want)
		}
	}
}
