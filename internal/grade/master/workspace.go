package master

import (
	"path"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// Workspace returns the files that a submission runs beside: the instructor's, and those of the
// student's own that are not notebooks or receipts and do not clash with the instructor's.
func (a *Assignment) Workspace(handedIn []course.File) (support, own []course.File) {
	support = slices.DeleteFunc(slices.Clone(a.Support), func(f course.File) bool {
		_, replaced := course.Find(handedIn, f.Name)
		return replaced && slices.Contains(a.studentFiles, any(f.Name))
	})
	// isFolder has each path that is taken, in lower case, since some file systems fold case.
	isFolder := map[string]bool{}
	claim := func(name string) {
		isFolder[name] = false
		for name = path.Dir(name); name != "."; name = path.Dir(name) {
			isFolder[name] = true
		}
	}
	clashes := func(name string) bool {
		for part := name; part != "."; part = path.Dir(part) {
			if folder, taken := isFolder[part]; taken {
				return part == name || !folder
			}
		}
		return false
	}
	for _, f := range support {
		claim(strings.ToLower(f.Name))
	}
	for _, n := range a.Notebooks {
		claim(strings.ToLower(n.File()))
	}
	for _, receipt := range course.Receipts() {
		claim(receipt)
	}
	for _, f := range handedIn {
		if name := strings.ToLower(f.Name); !f.IsNotebook() && !clashes(name) {
			claim(name)
			own = append(own, f)
		}
	}
	return support, own
}
