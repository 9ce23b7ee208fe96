package mark

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/codetree"
	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/overview"
	"github.com/lectern-scheme/lectern/internal/grade/shape"
)

// work is one student's notebook, as it was graded.
type work struct {
	student string
	cells   []*cell
	// files names the student's own files beside it, in folder.
	files  []string
	folder string
	reader *shape.Reader
}

type cell struct {
	*ipynb.Cell
	// master is nil for a cell that the student added.
	master *master.Cell
	// isFile is set for a cell that stands for one of the student's files.
	isFile bool
	// code is made when it is first needed.
	code *code
}

// code is what a cell's text means as a program.
type code struct {
	program codetree.Program
	// defines holds the global names that it defines, and needs the others that it mentions.
	defines, needs map[string]bool
}

func (d *Desk) folder(student string) string {
	return d.course.Layout.Dir(d.course.Layout.Autograded, student, d.source.Name)
}

func (d *Desk) notebookPath(n *master.Notebook, student string) string {
	return filepath.Join(d.folder(student), n.File())
}

func (d *Desk) readWork(n *master.Notebook, student string) (*work, error) {
	notebook, err := ipynb.ReadFile(d.notebookPath(n, student))
	if err != nil {
		return nil, refuse("this work cannot be read from autograded/; run 'lectern grade %s'", d.source.Name)
	}
	w := &work{student: student, reader: d.reader, files: d.ownFiles(student), folder: d.folder(student)}
	for _, c := range notebook.Cells {
		id := nbmeta.ID(c)
		at := slices.IndexFunc(n.Cells, func(m *master.Cell) bool { return m.ID == id && (id != "" || m.Full == c.Source) })
		if at >= 0 {
			w.cells = append(w.cells, &cell{Cell: c, master: n.Cells[at]})
		} else if strings.TrimSpace(c.Source) != "" || len(c.Attachments) > 0 {
			w.cells = append(w.cells, &cell{Cell: c})
		}
	}
	return w, nil
}

// ownFiles lists the files that a student handed in, apart from notebooks and what they were given.
func (d *Desk) ownFiles(student string) (names []string) {
	// A folder that cannot be listed has no files to show.
	_ = fs.WalkDir(os.DirFS(d.folder(student)), ".", func(name string, entry fs.DirEntry, err error) error {
		file := course.File{Name: name}
		_, isGiven := course.Find(d.source.Support, name)
		if err == nil && entry.Type().IsRegular() && entry.Name()[0] != '.' && !isGiven && !file.IsNotebook() && !file.IsReceipt() {
			names = append(names, name)
		}
		return nil
	})
	return names
}

func (c *cell) isAdded() bool    { return c.master == nil }
func (c *cell) isStudents() bool { return c.isAdded() || c.master.Solution }
func (c *cell) isQuestion() bool { return !c.isAdded() && (c.master.Solution || c.master.HasPoints()) }

func (c *cell) isUnanswered() bool {
	source := strings.TrimSpace(c.Source)
	return !c.isAdded() && c.master.Solution && (source == "" || source == strings.TrimSpace(c.master.Public))
}

func (w *work) parse(c *cell) *code {
	if c.code == nil {
		program := w.reader.Parse(c.Source)
		c.code = &code{program, shape.Defines(program), shape.Mentions(program)}
		maps.DeleteFunc(c.code.needs, func(name string, _ bool) bool { return c.code.defines[name] })
	}
	return c.code
}

func (w *work) index(m *master.Cell) int {
	return slices.IndexFunc(w.cells, func(c *cell) bool { return c.master == m })
}

func (w *work) where(keep func(i int, c *cell) bool) (cells []*cell) {
	for i, c := range w.cells {
		if keep(i, c) {
			cells = append(cells, c)
		}
	}
	return cells
}

// answer returns the student's cells that a question's score is for, in the notebook's order: the
// answer cells, what the student added around them, and the student's helpers that they call.
func (w *work) answer(q *question) []*cell {
	if q.cell.Task {
		return w.taskAnswer(w.index(q.cell))
	}
	chosen := map[*cell]bool{}
	for _, m := range q.answers {
		if at := w.index(m); at >= 0 {
			for _, c := range w.around(at) {
				chosen[c] = true
			}
		}
	}
	w.addHelpers(chosen)
	cells := w.where(func(_ int, c *cell) bool { return chosen[c] })
	if q.cell.Solution && slices.ContainsFunc(cells, (*cell).isUnanswered) {
		return append(cells, w.textFiles()...)
	}
	return cells
}

// textFiles returns the student's short files of text or code as cells, since an answer that is not
// in its cell may be there.
func (w *work) textFiles() (cells []*cell) {
	const maxBytes = 64 << 10
	for _, name := range w.files {
		kind := ipynb.Code
		if extension := strings.ToLower(filepath.Ext(name)); extension == ".txt" || extension == ".md" {
			kind = ipynb.Markdown
		} else if !shape.IsScheme(name) {
			continue
		}
		if text, err := textfile.Read(filepath.Join(w.folder, name), maxBytes); err == nil {
			cells = append(cells, &cell{Cell: &ipynb.Cell{Type: kind, Source: text}, isFile: true})
		}
	}
	return cells
}

// taskAnswer returns the student's cells between a task and the next. Where there are none, the
// task is about the whole notebook.
func (w *work) taskAnswer(task int) []*cell {
	end := task + 1
	for end < len(w.cells) && (w.cells[end].isAdded() || !w.cells[end].master.Task) {
		end++
	}
	if below := w.where(func(i int, c *cell) bool { return task < i && i < end && c.isStudents() }); len(below) > 0 {
		return below
	}
	return w.where(func(_ int, c *cell) bool { return c.isStudents() })
}

// around returns the answer cell at an index, and the cells that the student added between the
// questions before and after it. If the answer was left as it came, it also returns the added cells of
// its type further down, or anywhere if it is empty, since the student may have answered there.
func (w *work) around(at int) []*cell {
	first, end := at, at+1
	for first > 0 && !w.cells[first-1].isQuestion() {
		first--
	}
	for end < len(w.cells) && !w.cells[end].isQuestion() {
		end++
	}
	answer := w.cells[at]
	return w.where(func(i int, c *cell) bool {
		couldBeIt := answer.isUnanswered() && !c.isQuestion() && c.Type == answer.Type && (i > at || answer.Source == "")
		return i == at || c.isAdded() && (first <= i && i < end || couldBeIt)
	})
}

// addHelpers adds to chosen each cell of the student's that defines a name which a chosen cell uses,
// and so on for what those use.
func (w *work) addHelpers(chosen map[*cell]bool) {
	written := w.where(func(_ int, c *cell) bool { return c.isStudents() && c.Type == ipynb.Code })
	for waiting := slices.Collect(maps.Keys(chosen)); len(waiting) > 0; waiting = waiting[1:] {
		if waiting[0].Type != ipynb.Code {
			continue
		}
		needs := w.parse(waiting[0]).needs
		for _, c := range written {
			for name := range w.parse(c).defines {
				// Another question's exercise counts only if the student defined it in an added cell.
				if needs[name] && !chosen[c] && (c.isAdded() || !w.reader.Given(name)) {
					chosen[c] = true
					waiting = append(waiting, c)
				}
			}
		}
	}
}

// tests returns the graded copies of a question's tests.
func (w *work) tests(q *question) []*cell {
	return w.where(func(_ int, c *cell) bool { return slices.Contains(q.tests, c.master) })
}

// groupKey is the same for answers that can be marked as one: the same code apart from names, layout
// and comments, the same words, and the same results in the tests.
func (w *work) groupKey(q *question) string {
	answer := w.answer(q)
	if q.cell.Task || w.mayBeInFiles(q, answer) { // Each is marked alone. A task may be about layout.
		return digest(w.student, w.exactKey(q))
	}
	answeredInCode := slices.ContainsFunc(answer, func(c *cell) bool { return !c.isAdded() && c.Type == ipynb.Code && !c.isUnanswered() })
	var texts []string
	var whole codetree.Program
	var parts []any
	for _, c := range answer {
		switch {
		case c.Type != ipynb.Code || c.isAdded() && !answeredInCode && !q.cell.IsTest():
			parts = append(parts, strings.Fields(c.Source), c.Attachments)
		case !c.isAdded() || len(w.parse(c).defines) > 0: // An added cell that defines nothing only tries the answer out.
			program := w.parse(c).program
			texts = append(texts, c.Source)
			whole.Forms = append(whole.Forms, program.Forms...)
			whole.Damaged = whole.Damaged || program.Damaged
		}
	}
	parts = append(parts, w.reader.Digest(strings.Join(texts, "\n"), whole))
	for _, test := range w.tests(q) {
		failures := overview.Failures(test.Cell)
		parts = append(parts, len(failures))
		for _, failure := range failures {
			parts = append(parts, failure.Name, failure.Check) // The message of an error may hold the student's names.
		}
	}
	return digest(parts...)
}

// mayBeInFiles reports whether the real answer could be in a file that the student handed in: a
// document, or code that the answer loads.
func (w *work) mayBeInFiles(q *question, answer []*cell) bool {
	isDocument := func(name string) bool { return !shape.IsScheme(name) }
	if !q.cell.IsTest() && slices.ContainsFunc(w.files, isDocument) {
		return true
	}
	loads := func(c *cell) bool {
		return c.Type == ipynb.Code && slices.ContainsFunc([]string{"load", "load-relative", "include", "import", "require"},
			func(name string) bool { return w.parse(c).needs[name] })
	}
	return len(w.files) > 0 && slices.ContainsFunc(answer, loads)
}

// exactKey changes with any change to the text of an answer.
func (w *work) exactKey(q *question) string {
	var parts []any
	for _, c := range w.answer(q) {
		parts = append(parts, c.Source, c.Attachments)
	}
	return digest(parts...)
}
