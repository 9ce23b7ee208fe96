package mark

import (
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/shape"
)

// question is a cell with points: a test, an answer that a person marks, or a task.
type question struct {
	// id is the cell's grade_id, after the notebook's name if the assignment has several.
	id       string
	notebook *master.Notebook
	cell     *master.Cell
	// prompt is the instructor's text that asks the question.
	prompt []*master.Cell
	// answers are the cells that the points are for. A task has none.
	answers []*master.Cell
	// tests are the tests whose results a marker should see.
	tests []*master.Cell
}

func questionsOf(a *master.Assignment, reader *shape.Reader) (questions []*question) {
	for _, n := range a.Notebooks {
		first := len(questions)
		for i, cell := range n.Cells {
			if !cell.HasPoints() {
				continue
			}
			q := &question{id: cell.ID, notebook: n, cell: cell}
			if len(a.Notebooks) > 1 {
				q.id = n.Name + "/" + cell.ID
			}
			switch {
			case cell.Task:
				q.prompt = []*master.Cell{cell}
			case cell.IsTest():
				q.tests = []*master.Cell{cell}
				q.answers, q.prompt = answersTestedBy(n.Cells[:i], cell, reader)
			default:
				q.answers = []*master.Cell{cell}
				q.prompt = textAbove(n.Cells[:i])
			}
			questions = append(questions, q)
		}
		addTests(questions[first:])
	}
	return questions
}

// addTests gives each answer that a person marks the tests that are about it.
func addTests(questions []*question) {
	for _, q := range questions {
		for _, test := range questions {
			if q.cell.Solution && test.cell.IsTest() && slices.Contains(test.answers, q.cell) {
				q.tests = append(q.tests, test.cell)
			}
		}
	}
}

// answersTestedBy returns the answer cells that a test is about, and the text cells that ask for them.
// above holds the cells before the test.
//
//	text, answer, TEST               the answers just above it
//	text, answer, test, TEST         the same
//	text, answer, test, text, TEST   the answers that define a name which it uses, or else all
func answersTestedBy(above []*master.Cell, test *master.Cell, reader *shape.Reader) (answers, prompt []*master.Cell) {
	answers, ownText := answersAbove(above), textAbove(above)
	followsTest := len(answers) > 0 && slices.ContainsFunc(above[slices.Index(above, answers[len(answers)-1]):], (*master.Cell).IsTest)
	if !followsTest || len(ownText) == 0 {
		for _, answer := range answers {
			prompt = append(prompt, textAbove(above[:slices.Index(above, answer)])...)
		}
		return answers, append(prompt, ownText...)
	}
	mentioned := shape.Mentions(reader.Parse(test.Full))
	var all, named []*master.Cell
	for _, cell := range above {
		if !isCodeAnswer(cell) {
			continue
		}
		all = append(all, cell)
		for name := range shape.Defines(reader.Parse(cell.Original.Source)) {
			if mentioned[name] {
				named = append(named, cell)
				break
			}
		}
	}
	if len(named) == 0 {
		return all, ownText
	}
	return named, ownText
}

func isCodeAnswer(cell *master.Cell) bool { return cell.Solution && cell.Original.Type == ipynb.Code }

// answersAbove returns the last run of code answers among the cells that no test interrupts.
func answersAbove(cells []*master.Cell) (answers []*master.Cell) {
	for _, cell := range slices.Backward(cells) {
		if cell.IsTest() && len(answers) > 0 {
			break
		}
		if isCodeAnswer(cell) {
			answers = slices.Insert(answers, 0, cell)
		}
	}
	return answers
}

// textAbove returns the text cells at the end of cells, back to the previous answer or score.
func textAbove(cells []*master.Cell) (text []*master.Cell) {
	for _, cell := range slices.Backward(cells) {
		if cell.Solution || cell.HasPoints() {
			break
		}
		if cell.Original.Type == ipynb.Markdown {
			text = slices.Insert(text, 0, cell)
		}
	}
	return text
}
