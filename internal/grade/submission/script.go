package submission

import (
	"context"
	"fmt"
	"maps"
	"path"
	"slices"
	"strconv"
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
	// answers holds the exercises that it defines.
	answers map[string]bool
}

// scriptWork is what a student's scripts come to.
type scriptWork struct {
	name string
	// cells is the notebook that they make, and layouts holds the other ways to run them.
	cells   []*ipynb.Cell
	layouts []layout
	// doubt, unless empty, says why a test may fail although the script is right.
	doubt string
}

// piece is a top-level form of a script, with the comments before it.
type piece struct {
	text string
	// spelling is the form without its layout and comments.
	spelling          string
	defines, mentions map[string]bool
	// orderIndependent is set for a procedure's or macro's definition, which does the same wherever it stands.
	orderIndependent bool
	// macro is set for a macro's definition, and language for a #lang line.
	macro, language bool
	// opaque is set if only running the form would show what it defines.
	opaque bool
	// binds holds the names that it defines, without those that it only assigns.
	binds []string
	// rebinds holds the helpers that it binds, and that an earlier piece binds too.
	rebinds []string
	// files holds the support files that it names.
	files []course.File
	// home is the index of the answer cell whose exercise it defines, or -1.
	home int
	// place is the index of the answer cell at which it runs.
	place int
}

// scriptReader turns scripts into versions of one notebook.
type scriptReader struct {
	master  *master.Notebook
	parse   codetree.Parser
	support []course.File
	// homes gives, for each name that the model answers define, the indexes of the cells that do.
	homes map[string][]int
	// given counts the forms in the instructor's other cells, by their spelling.
	given map[string]int
	// stubs gives, for the spelling of each form in a released answer cell, the index of that cell. It
	// is -1 if several have the form.
	stubs map[string]int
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

// findScript returns the notebook n as the student's scripts give it, or nil if none answers an
// exercise of n.
func findScript(n *master.Notebook, files []course.File) (*scriptWork, error) {
	support, own := n.Assignment.Workspace(files)
	own = slices.DeleteFunc(own, func(f course.File) bool { return !isScript(f.Name) })
	if len(own) == 0 {
		return nil, nil
	}
	r, err := newScriptReader(n, support)
	if err != nil {
		return nil, err
	}
	scripts := r.answering(own)
	if len(scripts) == 0 {
		return nil, nil
	}
	chosen, err := r.choose(scripts)
	if err != nil {
		return nil, err
	}
	var pieces []piece
	var names []string
	for _, s := range chosen {
		if cells := savedCells(s.text); cells != nil && len(chosen) == 1 {
			return &scriptWork{name: s.name, cells: cells}, nil
		}
		pieces = append(pieces, r.split(s.text)...)
		names = append(names, s.name)
	}
	const maxPieces = 2000 // Arranging them can take quadratic time.
	if len(pieces) > maxPieces {
		return nil, fmt.Errorf("%s has more than %d top-level forms", names[0], maxPieces)
	}
	name := strings.Join(names, " with ")
	written := r.withoutCopies(pieces)
	work := &scriptWork{name: name, cells: r.cells(r.arrange(written)), layouts: r.layouts(name, pieces, written)}
	if len(chosen[0].answers) == 0 {
		work.doubt = "no form of the Scheme file plainly defines what is asked for"
	} else if reused := r.reusedName(written); reused != "" {
		work.doubt = fmt.Sprintf("the Scheme file defines %.60s again after using it", reused)
	}
	return work, nil
}

// answering returns the files that define an exercise, each text once. If none does, it returns those
// that may do so when they run.
func (r *scriptReader) answering(files []course.File) []script {
	const maxBytes = 1 << 20
	var scripts, possible []script
	for _, f := range files {
		text, err := textfile.Decode(f.Data)
		if err != nil || len(text) > maxBytes || slices.ContainsFunc(scripts, func(s script) bool { return s.text == text }) {
			continue
		}
		if answers, mayAnswer := r.answers(text); len(answers) > 0 {
			scripts = append(scripts, script{f.Name, text, answers})
		} else if mayAnswer {
			possible = append(possible, script{f.Name, text, nil})
		}
	}
	if len(scripts) == 0 {
		return possible
	}
	return scripts
}

// choose returns all the scripts if each answers other exercises. Otherwise they are versions of one
// another, and the one that is named like the notebook is taken.
func (r *scriptReader) choose(scripts []script) ([]script, error) {
	sum := 0
	all := map[string]bool{}
	for _, s := range scripts {
		sum += len(s.answers)
		maps.Copy(all, s.answers)
	}
	if len(scripts) == 1 || sum > 0 && sum == len(all) {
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

func newScriptReader(n *master.Notebook, support []course.File) (*scriptReader, error) {
	session, err := interp.New(interp.Options{Dialect: n.Running.Dialect})
	if err != nil {
		return nil, err
	}
	r := &scriptReader{
		master: n, parse: session.Parser(), support: support,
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
	pieces := r.split(c.Public)
	for _, p := range pieces {
		if c.IsTest() || !p.mentions["load"] && !p.mentions["include"] {
			continue
		}
		for _, f := range p.files { // A student may paste such a file in place of loading it.
			if text, err := textfile.Decode(f.Data); err == nil {
				pieces = append(pieces, r.split(text)...)
			}
		}
	}
	for _, p := range pieces {
		r.given[p.spelling]++
		for name := range p.defines {
			r.available[name] = r.firstAnswer
		}
	}
}

// answers returns the exercises that a text defines. mayAnswer is set if it names one in a form that
// cannot be expanded without running it.
func (r *scriptReader) answers(text string) (answered map[string]bool, mayAnswer bool) {
	answered = map[string]bool{}
	macros := map[string]bool{} // The file's own, some of which only a run can expand.
	for _, p := range r.split(text) {
		opaque := p.opaque
		for name := range p.mentions {
			opaque = opaque || macros[name]
		}
		for name := range p.defines {
			macros[name] = p.macro || p.opaque
			if r.homes[name] != nil {
				answered[name] = true
			}
		}
		for name := range p.mentions {
			mayAnswer = mayAnswer || opaque && r.homes[name] != nil
		}
	}
	return answered, mayAnswer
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
	line := "#lang " + language
	return append([]piece{{text: line, spelling: line, language: true, home: -1}}, r.inLanguage(line).splitForms(before+"\n"+rest)...)
}

// inLanguage returns a reader that expands code in the dialect of a #lang line, or else r.
func (r *scriptReader) inLanguage(line string) *scriptReader {
	if program := r.parse(line); program.Damaged || len(program.Forms) > 0 { // No code of a student's may run here.
		return r
	}
	session, err := interp.New(interp.Options{Dialect: r.master.Running.Dialect})
	if err == nil {
		_, err = session.Eval(context.Background(), interp.Cell{Source: line})
	}
	if err != nil {
		return r
	}
	other := *r
	other.parse = session.Parser()
	return &other
}

// supportFile returns the support file that a string in the code names, however it writes the path.
func (r *scriptReader) supportFile(node *codetree.Node) (file course.File, found bool) {
	name, err := strconv.Unquote(node.Text)
	if node.Kind != codetree.Literal || err != nil {
		return file, false
	}
	name = path.Clean(name)
	for _, f := range r.support {
		if f.Name == name || f.Name == name+".scm" {
			return f, true
		}
	}
	return file, false
}

// splitForms makes a piece of each top-level form. A text that does not parse is first cut before each
// line that starts with a parenthesis.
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
		pieces = append(pieces, r.piece(text[start:end], form))
		start = end
	}
	return pieces
}

// unwrapModule rewrites a file that is one (module name language form ...) as #lang and the forms.
func unwrapModule(text string, forms []codetree.Form) (body string, isModule bool) {
	if len(forms) != 1 {
		return "", false
	}
	parts := forms[0].Written.Children
	if len(parts) < 4 || parts[0].Text != "module" {
		return "", false
	}
	language := parts[2]
	end := forms[0].Written.End
	if language.Kind == codetree.List || language.End == 0 || language.End >= end {
		return "", false
	}
	return "#lang " + language.Text + "\n" + text[language.End:end-1], true
}

func (r *scriptReader) piece(text string, forms ...codetree.Form) piece {
	program := codetree.Program{Forms: forms}
	p := piece{text: strings.TrimSpace(text), defines: shape.Defines(program), mentions: shape.Mentions(program), home: -1}
	var spelling strings.Builder
	for _, form := range forms {
		for node := range form.Written.All() {
			word := node.Text
			if f, found := r.supportFile(node); found {
				word = strconv.Quote(f.Name)
				p.files = append(p.files, f)
			}
			fmt.Fprintf(&spelling, "%q %d,", word, len(node.Children))
		}
		if form.Expanded == nil {
			p.opaque = true
			continue
		}
		for node := range form.Expanded.All() {
			if node.Kind == codetree.Define && node.Children[0].Kind == codetree.Name {
				p.binds = append(p.binds, node.Children[0].Text)
			}
		}
	}
	p.spelling = spelling.String()
	if len(forms) == 0 {
		return p
	}
	if e := forms[0].Expanded; e != nil && e.Kind == codetree.Define {
		p.orderIndependent = e.Children[1].Kind == codetree.Lambda
	} else if parts := forms[0].Written.Children; len(parts) > 2 && strings.HasPrefix(parts[0].Text, "define") && parts[0].BuiltIn {
		// A macro's definition leaves no trace in the expanded code, and neither does a faulty form.
		name := parts[1]
		for len(name.Children) > 0 {
			name = name.Children[0]
		}
		p.defines[name.Text] = true
		p.orderIndependent = len(p.defines) == 1
		p.macro = p.orderIndependent && !p.opaque
	}
	return p
}
