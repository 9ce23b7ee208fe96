package submission

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/codetree"
	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/base/percent"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/shape"
	"github.com/lectern-scheme/lectern/interp"
)

// script is a program that was handed in instead of a notebook.
type script struct {
	name, text string
	// answers counts the exercises that it defines.
	answers int
}

// piece is a top-level form of a script, with the comments before it.
type piece struct {
	text string
	// spelling is the form without its layout and comments.
	spelling          string
	defines, mentions map[string]bool
	// inert is set for a procedure's or macro's definition, which does the same wherever it stands.
	inert bool
	// home is the index of the answer cell that it answers, or -1. place is that of the one where it runs.
	home, place int
}

// scriptReader turns scripts into versions of one notebook.
type scriptReader struct {
	master *master.Notebook
	parse  codetree.Parser
	// homes gives, for each name that the model answers define, the indexes of the cells that do.
	homes map[string][]int
	// given counts the forms in the instructor's other cells, and stubs holds those in the answer
	// cells, with the index of the cell, or -1 if several have it. Both go by spelling.
	given, stubs map[string]int
	// available gives, for each name that the instructor's other cells define, the index of the first
	// answer cell that can use it.
	available   map[string]int
	firstAnswer int
}

func isScript(name string) bool {
	return slices.Contains([]string{".scm", ".rkt", ".ss", ".sls", ".sps", ".scheme"}, path.Ext(strings.TrimSuffix(strings.ToLower(name), ".txt")))
}

// hasOwnCode reports whether the student has written any code in the notebook's cells.
func hasOwnCode(n *master.Notebook, cells []*ipynb.Cell) bool {
	return slices.ContainsFunc(cells, func(cell *ipynb.Cell) bool {
		code := strings.TrimSpace(cell.Source)
		return cell.Type == ipynb.Code && code != "" &&
			!slices.ContainsFunc(n.Cells, func(m *master.Cell) bool { return strings.TrimSpace(m.Public) == code })
	})
}

// withEssays adds to a script's cells the text from a notebook that was handed in beside it.
func withEssays(cells, notebook []*ipynb.Cell) []*ipynb.Cell {
	for _, text := range notebook {
		same := slices.IndexFunc(cells, func(c *ipynb.Cell) bool {
			return c.Source == text.Source || nbmeta.ID(text) != "" && nbmeta.ID(c) == nbmeta.ID(text)
		})
		switch {
		case text.Type == ipynb.Code:
		case same >= 0:
			cells[same] = text
		default:
			cells = append(cells, text)
		}
	}
	return cells
}

// findScript returns the cells of the notebook n as the student's script gives them, and the
// script's name. It returns no cells if no script answers an exercise of n.
func findScript(n *master.Notebook, files []course.File) (cells []*ipynb.Cell, name string, err error) {
	_, own := n.Assignment.Workspace(files)
	own = slices.DeleteFunc(own, func(f course.File) bool { return !isScript(f.Name) })
	if len(own) == 0 {
		return nil, "", nil
	}
	r, err := newScriptReader(n)
	if err != nil {
		return nil, "", err
	}
	const maxBytes = 1 << 20
	var scripts []script
	for _, f := range own {
		text, err := textfile.Decode(f.Data)
		if err != nil || len(text) > maxBytes || slices.ContainsFunc(scripts, func(s script) bool { return s.text == text }) {
			continue
		}
		if s := (script{f.Name, text, r.countAnswers(text)}); s.answers > 0 {
			scripts = append(scripts, s)
		}
	}
	if len(scripts) == 0 {
		return nil, "", nil
	}
	chosen, err := r.choose(scripts)
	if err != nil {
		return nil, "", err
	}
	var pieces []piece
	var names []string
	for _, s := range chosen {
		if cells := savedCells(s.text); cells != nil && len(chosen) == 1 {
			return cells, s.name, nil
		}
		pieces, names = append(pieces, r.split(s.text)...), append(names, s.name)
	}
	const maxPieces = 2000 // Arranging them can take quadratic time.
	if len(pieces) > maxPieces {
		return nil, "", fmt.Errorf("%s has more than %d top-level forms", names[0], maxPieces)
	}
	return r.cells(r.arrange(pieces)), strings.Join(names, " with "), nil
}

// choose returns all the scripts if each answers other exercises. Otherwise they are versions of one
// another, and the one that is named like the notebook is taken.
func (r *scriptReader) choose(scripts []script) ([]script, error) {
	sum, text := 0, ""
	for _, s := range scripts {
		sum, text = sum+s.answers, text+s.text+"\n"
	}
	if len(scripts) == 1 || sum == r.countAnswers(text) {
		return scripts, nil
	}
	named := slices.DeleteFunc(slices.Clone(scripts), func(s script) bool { return strings.TrimSuffix(s.name, path.Ext(s.name)) != r.master.Name })
	if len(named) != 1 {
		return nil, fmt.Errorf("%s and %s both hold answers; give the one to grade the name %s.scm", scripts[0].name, scripts[1].name, r.master.Name)
	}
	return named, nil
}

// savedCells returns the cells of a notebook that jupytext saved as text with their ids, or nil.
func savedCells(text string) (cells []*ipynb.Cell) {
	file, err := percent.Parse(text)
	if err != nil || !slices.ContainsFunc(file.Cells, func(c percent.Cell) bool { return nbmeta.ID(c.Cell) != "" }) {
		return nil
	}
	for _, c := range file.Cells {
		cells = append(cells, c.Cell)
	}
	return cells
}

func newScriptReader(n *master.Notebook) (*scriptReader, error) {
	session, err := interp.New(interp.Options{Dialect: n.Running.Dialect})
	if err != nil {
		return nil, err
	}
	r := &scriptReader{
		master: n, parse: session.Parser(),
		homes: map[string][]int{}, given: map[string]int{}, stubs: map[string]int{}, available: map[string]int{},
	}
	for i, c := range slices.Backward(n.Cells) { // Going backwards, firstAnswer is the next one below.
		if c.Original.Type == ipynb.Code && c.Solution {
			r.learnAnswer(i, c)
		} else if c.Original.Type == ipynb.Code {
			r.learnGiven(c)
		}
	}
	return r, nil
}

func (r *scriptReader) learnAnswer(index int, c *master.Cell) {
	r.firstAnswer = index
	for _, p := range r.split(c.Public) {
		if _, repeated := r.stubs[p.spelling]; repeated {
			r.stubs[p.spelling] = -1
		} else {
			r.stubs[p.spelling] = index
		}
	}
	for _, p := range r.split(c.Original.Source) {
		for name := range p.defines {
			r.homes[name] = slices.Insert(r.homes[name], 0, index)
		}
	}
}

func (r *scriptReader) learnGiven(c *master.Cell) {
	for _, p := range r.split(c.Public) {
		r.given[p.spelling]++
		for name := range p.defines {
			r.available[name] = r.firstAnswer
		}
	}
}

func (r *scriptReader) countAnswers(text string) int {
	answered := map[string]bool{}
	for _, p := range r.split(text) {
		for name := range p.defines {
			if r.homes[name] != nil {
				answered[name] = true
			}
		}
	}
	return len(answered)
}

// split cuts a text into pieces, so that a mistake in one costs no other. A #lang line is a piece
// by itself.
func (r *scriptReader) split(text string) []piece {
	if strings.Contains(text, "module") {
		if body, isModule := unwrapModule(text, r.parse(text).Forms); isModule {
			text = body
		}
	}
	before, after, found := strings.Cut("\n"+text, "\n#lang ")
	if !found || len(r.parse(before).Forms) > 0 {
		return r.splitForms(text)
	}
	language, rest, _ := strings.Cut(after, "\n")
	return append([]piece{{text: "#lang " + language, spelling: "#lang " + language, home: -1}}, r.splitForms(before+"\n"+rest)...)
}

// splitForms cuts a text that does not parse before each line that starts with a parenthesis.
func (r *scriptReader) splitForms(text string) (pieces []piece) {
	program := r.parse(text)
	if program.Damaged && strings.Contains(text, "\n(") {
		for part := range strings.SplitSeq(strings.ReplaceAll(text, "\n(", "\n\x00("), "\x00") {
			pieces = append(pieces, r.splitForms(part)...)
		}
		return pieces
	}
	if program.Damaged {
		return []piece{r.piece(text, program.Forms...)}
	}
	start := 0
	for i, form := range program.Forms {
		end := max(start, form.Written.End)
		if line, _, _ := strings.Cut(text[end:], "\n"); strings.HasPrefix(strings.TrimSpace(line), ";") {
			end += len(line)
		}
		if i == len(program.Forms)-1 {
			end = len(text)
		}
		pieces, start = append(pieces, r.piece(text[start:end], form)), end
	}
	return pieces
}

// unwrapModule rewrites a file that is one (module name language form ...) as #lang and the forms.
func unwrapModule(text string, forms []codetree.Form) (body string, isModule bool) {
	if len(forms) != 1 {
		return "", false
	}
	parts := forms[0].Written.Children
	if len(parts) < 4 || parts[0].Text != "module" || parts[2].Kind == codetree.List || parts[2].End == 0 || parts[2].End >= forms[0].Written.End {
		return "", false
	}
	return "#lang " + parts[2].Text + "\n" + text[parts[2].End:forms[0].Written.End-1], true
}

func (r *scriptReader) piece(text string, forms ...codetree.Form) piece {
	program := codetree.Program{Forms: forms}
	p := piece{text: strings.TrimSpace(text), defines: shape.Defines(program), mentions: shape.Mentions(program), home: -1}
	var spelling strings.Builder
	for _, form := range forms {
		for node := range form.Written.All() {
			fmt.Fprintf(&spelling, "%q %d,", node.Text, len(node.Children))
		}
	}
	p.spelling = spelling.String()
	if len(forms) == 0 {
		return p
	}
	if e := forms[0].Expanded; e != nil && e.Kind == codetree.Define {
		p.inert = e.Children[1].Kind == codetree.Lambda
	} else if parts := forms[0].Written.Children; len(parts) > 2 && strings.HasPrefix(parts[0].Text, "define") && parts[0].BuiltIn {
		// A macro's definition leaves no trace in the expanded code, and neither does a faulty form.
		name := parts[1]
		for len(name.Children) > 0 {
			name = name.Children[0]
		}
		p.defines[name.Text] = true
		p.inert = len(p.defines) == 1
	}
	return p
}
