package mark

import (
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/master"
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

func questionsOf(a *master.Assignment) (questions []*question) {
	for _, n := range a.Notebooks {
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
				q.answers, q.tests = answersAbove(n.Cells[:i]), []*master.Cell{cell}
			default:
				q.answers, q.tests = []*master.Cell{cell}, testsOf(n.Cells, cell)
			}
			for _, answer := range q.answers {
				q.prompt = append(q.prompt, textAbove(n.Cells[:slices.Index(n.Cells, answer)])...)
			}
			questions = append(questions, q)
		}
	}
	return questions
}

// answersAbove returns the last run of code answers among the cells that no test interrupts.
func answersAbove(cells []*master.Cell) (answers []*master.Cell) {
	for _, cell := range slices.Backward(cells) {
		if cell.IsTest() && len(answers) > 0 {
			break
		}
		if cell.Solution && cell.Original.Type == ipynb.Code {
			answers = slices.Insert(answers, 0, cell)
		}
	}
	return answers
}

func testsOf(cells []*master.Cell, answer *master.Cell) (tests []*master.Cell) {
	for i, cell := range cells {
		if cell.IsTest() && slices.Contains(answersAbove(cells[:i]), answer) {
			tests = append(tests, cell)
		}
	}
	return tests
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
