// Package shape says what is left of a student's code when names, layout and comments are set
// aside. Marking groups answers by it, and the search for copies starts from it.
package shape

import (
	"crypto/sha256"
	"encoding/binary"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/codetree"
	"github.com/lectern-scheme/lectern/interp"
)

// Reader reads the code of one assignment's answers. Any goroutine may use it.
type Reader struct {
	Parse codetree.Parser
	// given holds the names in the instructor's code. Students do not choose those.
	given map[string]bool
}

// NewReader prepares for answers in a dialect. given is the code that the instructor wrote: what
// students are handed, and the tests.
func NewReader(dialect string, given []string) (*Reader, error) {
	session, err := interp.New(interp.Options{Dialect: dialect})
	if err != nil {
		return nil, err
	}
	r := &Reader{Parse: session.Parser(), given: map[string]bool{}}
	for _, code := range given {
		for name := range Mentions(r.Parse(code)) {
			r.given[name] = true
		}
	}
	return r, nil
}

// Chosen reports whether n is a name that a student may have made up: a local variable, or a
// global that is neither built in nor the instructor's.
func (r *Reader) Chosen(n *codetree.Node) bool {
	return n.Kind == codetree.Local || n.Kind == codetree.Name && !n.BuiltIn && !r.given[n.Text]
}

// Given reports whether the instructor's code has the global name.
func (r *Reader) Given(name string) bool { return r.given[name] }

// Mentions returns the global names that a program defines or uses.
func Mentions(p codetree.Program) map[string]bool {
	names := map[string]bool{}
	for _, form := range p.Forms {
		for n := range form.Written.All() {
			if n.Kind == codetree.Name {
				names[n.Text] = true
			}
		}
	}
	return names
}

// Defines returns the global names that a program defines or assigns.
func Defines(p codetree.Program) map[string]bool {
	names := map[string]bool{}
	for _, form := range p.Forms {
		if form.Expanded == nil {
			continue
		}
		for n := range form.Expanded.All() {
			if (n.Kind == codetree.Define || n.Kind == codetree.Assign) && n.Children[0].Kind == codetree.Name {
				names[n.Children[0].Text] = true
			}
		}
	}
	return names
}

// Digest is equal for two pieces of code that differ only in layout, brackets, comments, and the
// names of their own variables and helpers. program is what Parse made of the code. Code that does
// not parse, or has only comments, is compared word by word.
func (r *Reader) Digest(code string, program codetree.Program) [sha256.Size]byte {
	if program.Damaged || len(program.Forms) == 0 {
		return sha256.Sum256([]byte(strings.Join(strings.Fields(code), " ")))
	}
	s := treeEncoder{helpers: map[string]int{}}
	for name := range Defines(program) {
		if !r.given[name] {
			s.helpers[name] = 0
		}
	}
	for _, form := range program.Forms {
		// The written tree tells cond from if, and the expanded one says which variable is which.
		s.encode(form.Written)
		if form.Expanded != nil {
			s.encode(form.Expanded)
		}
	}
	return sha256.Sum256(s.out)
}

// treeEncoder writes trees with numbers in place of the student's names.
type treeEncoder struct {
	out []byte
	// helpers numbers the student's own globals as they appear; count is the last number given.
	helpers map[string]int
	count   int
}

func (s *treeEncoder) encode(n *codetree.Node) {
	text, number := n.Text, n.Variable
	if n.Kind == codetree.Local {
		text = ""
	} else if known, isHelper := s.helpers[text]; isHelper && n.Kind == codetree.Name {
		if known == 0 {
			s.count++
			s.helpers[text] = s.count
		}
		text, number = "", s.helpers[text]
	}
	for _, field := range []int{int(n.Kind), number, len(n.Children), len(text)} {
		s.out = binary.AppendUvarint(s.out, uint64(field))
	}
	s.out = append(s.out, text...)
	for _, child := range n.Children {
		s.encode(child)
	}
}
