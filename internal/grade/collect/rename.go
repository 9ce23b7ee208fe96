package collect

import (
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// A file whose name the student has uploaded before gets -1 or -2 before its extension from Canvas,
// and from the eighth time a UUID. A browser adds (1) when a file is downloaded again.
var (
	copySuffix = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(.+?)(-\d+| ?\(\d+\)|(-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}))((?:\.[A-Za-z][A-Za-z0-9]*)*(?:\.[A-Za-z0-9]*)?)$`)
	})
	// quotedText finds strings, in a program or inside a notebook's JSON.
	quotedText = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"(?:\./)?([^"\\\n]{1,200})`) })
	// forbidden matches what Windows does not allow in a name, and Canvas replaces by _.
	forbidden = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[:*?"<>|]+`) })
)

// earlierNames returns what a file may have been called before each suffix was added, the latest
// first: "ps1 (1)-2.scm" gives "ps1 (1).scm" and "ps1.scm".
func earlierNames(name string) (names []string, hadUUID bool) {
	for {
		parts := copySuffix().FindStringSubmatch(name)
		if parts == nil {
			return names, hadUUID
		}
		name = parts[1] + parts[4]
		names = append(names, name)
		hadUUID = hadUUID || parts[3] != ""
	}
}

// wantedNames holds the file names that the assignment or a student's code may refer to. Each key is
// the name as Canvas would spell it: "even_.scm" for "even?.scm".
type wantedNames map[string]string

// wantedBySource returns the names of the assignment's files, and the strings in them.
func wantedBySource(source []course.File) wantedNames {
	wanted := wantedNames{}
	for _, f := range source {
		wanted.addStrings(f.Data)
	}
	for _, f := range source {
		wanted[f.Name] = f.Name
	}
	return wanted
}

// addStrings adds each string that could name a file, as in (load "mine.scm").
func (w wantedNames) addStrings(data []byte) {
	const maxBytes = 1 << 20
	for _, match := range quotedText().FindAllSubmatch(data[:min(len(data), maxBytes)], -1) {
		name := string(match[1])
		inCanvas := forbidden().ReplaceAllString(name, "_")
		couldBeFile := isSafe(name) && !strings.Contains(name, "/") && !(course.File{Name: name}).IsReceipt()
		if couldBeFile && (w[inCanvas] == "" || inCanvas == name) {
			w[inCanvas] = name
		}
	}
}

// restoreNames gives files the names that the student gave them. The files come latest upload first.
//
// A suffix may also be the student's own, as in part-1.scm. So a name that is wanted stays, and a
// suffix goes only if that gives a wanted name, or if the upload is plainly a later attempt.
func restoreNames(files []unpacked, bySource wantedNames) {
	if !slices.ContainsFunc(files, func(f unpacked) bool { return copySuffix().MatchString(f.Name) || strings.Contains(f.Name, "_") }) {
		return
	}
	wanted := maps.Clone(bySource)
	for _, f := range files {
		wanted.addStrings(f.Data)
	}
	laterAttempt := false
	var unsure []int
	for i, f := range files {
		if f.fromZip && !f.IsNotebook() { // Canvas does not look inside a zip.
			continue
		}
		earlier, hadUUID := earlierNames(f.Name)
		names := append([]string{f.Name}, earlier...)
		found := slices.IndexFunc(names, func(name string) bool { return wanted[name] != "" })
		numberedByCanvas := found > 0 && !f.fromZip && copySuffix().FindStringSubmatch(f.Name)[2][0] == '-'
		laterAttempt = laterAttempt || hadUUID || numberedByCanvas
		if found >= 0 {
			rename(files, i, wanted[names[found]])
		} else if len(earlier) > 0 && f.serial != "" && !f.fromZip {
			unsure = append(unsure, i)
		}
	}
	firstEarlier := func(i int) string {
		earlier, _ := earlierNames(files[i].Name)
		return append(earlier, "")[0]
	}
	for _, i := range unsure {
		name := firstEarlier(i)
		isSeries := slices.ContainsFunc(unsure, func(j int) bool { return j != i && firstEarlier(j) == name })
		if laterAttempt && !isSeries && indexOfClash(files, name) < 0 && !(course.File{Name: name}).IsReceipt() {
			files[i].Name = name
		}
	}
}

// indexOfClash returns the index of a file that could not exist beside one of the given name, or -1.
func indexOfClash(files []unpacked, name string) int {
	return slices.IndexFunc(files, func(f unpacked) bool { return namesClash(f.Name, name) })
}

// rename gives file i the name. If an earlier upload has it, that becomes NAME-earlier; if any other
// file has it, nothing changes.
func rename(files []unpacked, i int, name string) {
	other := indexOfClash(files, name)
	aside := strings.TrimSuffix(name, path.Ext(name)) + "-earlier" + path.Ext(name)
	switch {
	case other < 0:
		files[i].Name = name
	case compareSerials(files[other].serial, files[i].serial) < 0 && files[other].Name == name && indexOfClash(files, aside) < 0:
		files[i].Name = name
		files[other].Name = aside
	}
}

// windowsName returns a name like the given one that Windows can hold.
func windowsName(name string) string {
	parts := strings.Split(forbidden().ReplaceAllString(name, "_"), "/")
	for i, part := range parts {
		stem, _, _ := strings.Cut(strings.ToUpper(part), ".")
		stem = strings.TrimRight(stem, " ")
		isPort := len(stem) == 4 && (stem[:3] == "COM" || stem[:3] == "LPT") && isNumber(stem[3:])
		if isPort || slices.Contains([]string{"CON", "PRN", "AUX", "NUL"}, stem) {
			parts[i] = "_" + part
		}
		if strings.TrimRight(part, ". ") != part {
			parts[i] += "_"
		}
	}
	return strings.Join(parts, "/")
}

func (u *unpacker) renameForWindows() {
	for i, f := range u.files {
		name := windowsName(f.Name)
		if name == f.Name {
			continue
		}
		for indexOfClash(u.files, name) >= 0 {
			name = "_" + name
		}
		u.files[i].Name = name
		u.notes = append(u.notes, fmt.Sprintf("%s is stored as %s, since Windows cannot hold that name; code that loads it will fail here", f.Name, name))
	}
}
