package master

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
	"github.com/lectern-scheme/lectern/internal/grade/trust"
)

// An AUTOTEST line becomes checks against the values that the model answers give. They are the
// checks that nbgrader writes with the sample course's autotests.yml, except that an expression
// which draws random numbers sets a seed first:
//
//	;;; AUTOTEST (f 2); (roll)    =>    (check-expect (f 2) '4)
//	                                    (check-expect (begin (random-seed 4711) (roll)) '3)

// probes is the notebook with each expression of an AUTOTEST line in a cell of its own.
type probes struct {
	cells       []trust.Cell
	expressions []*autotest
	// outcomes are those from which the checks were written.
	outcomes []sandbox.Outcome
}

// autotest is one expression of an AUTOTEST line.
type autotest struct {
	cell *Cell
	// line counts the cell's lines from 0, and probe is the expression's index in probes.cells.
	line, probe    int
	written        string
	hidden, seeded bool
}

// probe cuts the cells at their AUTOTEST lines, so that a run gives the value of each expression.
func (n *Notebook) probe() (p probes, err error) {
	for index, c := range n.Cells {
		salt := firstSalt(c.Original.Source, index)
		whole := n.trustCell(c)
		key := whole.Key
		add := func(source string) { // The first piece gets the cell's seed, and the others go on from it.
			p.cells = append(p.cells, trust.Cell{Name: c.Name, Key: key, Role: whole.Role, Source: source})
			if source != "" {
				key = ""
			}
		}
		lines := strings.Split(whole.Source, "\n")
		start := 0
		for number, line := range lines {
			before, after, found := strings.Cut(line, n.release.Autotest)
			if !found || c.Original.Type != ipynb.Code || !strings.HasPrefix(strings.TrimSpace(line), ";") {
				continue
			}
			if !c.IsTest() {
				return p, fmt.Errorf("%s: it has %s, but is not marked as a test", c.Name, n.release.Autotest)
			}
			add(strings.Join(lines[start:number], "\n"))
			start = number + 1
			hidden := slices.ContainsFunc(whole.Hidden, func(r grading.Lines) bool { return r.First <= number+1 && number+1 <= r.Last })
			for expression := range strings.SplitSeq(after, ";") {
				expression = strings.TrimSpace(expression)
				if expression == "" {
					continue
				}
				p.expressions = append(p.expressions, &autotest{cell: c, line: number, probe: len(p.cells), written: expression, hidden: hidden})
				if strings.Contains(before, n.release.Hashed) {
					salt++
					expression = fmt.Sprintf(`(value-digest %s "%x")`, expression, salt)
				}
				add(expression)
			}
		}
		add(strings.Join(lines[start:], "\n"))
	}
	return p, nil
}

// firstSalt depends only on the cell, so that a release can be repeated.
func firstSalt(source string, index int) int64 {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s%d", source, index))
	n := new(big.Int).SetBytes(sum[:])
	return n.Mod(n, big.NewInt(1_000_000)).Int64()
}

// instantiate turns the AUTOTEST lines into checks.
func (n *Notebook) instantiate(ctx context.Context) (err error) {
	p := &n.probes
	*p, err = n.probe()
	if err != nil || len(p.expressions) == 0 {
		return err
	}
	notebook := n.trustNotebook(p.cells)
	p.outcomes, err = notebook.Survey(ctx)
	if err == nil && p.seedRandomExpressions(n.Running.Seed) {
		p.outcomes, err = notebook.Survey(ctx)
	}
	if err != nil {
		return err
	}
	return n.writeChecks()
}

// writeChecks replaces each AUTOTEST line by checks against the values that its expressions gave.
func (n *Notebook) writeChecks() error {
	p := &n.probes
	checks := map[*Cell]map[int]string{}
	for _, a := range p.expressions {
		expression := p.cells[a.probe].Source
		outcome := p.outcomes[a.probe]
		value, shown := valueOf(outcome)
		if !outcome.Finished {
			return fmt.Errorf("%s: with the model answers, %s fails: %s", a.cell.Name, expression, outcome.Last().ErrorValue)
		} else if !shown {
			return fmt.Errorf("%s: %s has no value to compare with", a.cell.Name, expression)
		}
		if checks[a.cell] == nil {
			checks[a.cell] = map[int]string{}
		}
		checks[a.cell][a.line] += fmt.Sprintf("(check-expect %s '%s)\n", expression, value)
	}
	for c, byLine := range checks {
		lines := strings.Split(c.Original.Source, "\n")
		for number, text := range byLine {
			lines[number] = text
		}
		c.Original.Source = strings.Join(lines, "\n")
		if err := c.deriveTexts(n.release); err != nil {
			return fmt.Errorf("%s: %w", c.Name, err)
		}
	}
	return nil
}

func valueOf(o sandbox.Outcome) (text string, shown bool) {
	text, shown = o.Last().Data["text/plain"].(string)
	return text, shown
}

// seedRandomExpressions gives a seed to each expression that drew random numbers, and reports whether there were any.
func (p *probes) seedRandomExpressions(courseSeed uint64) (found bool) {
	for i, a := range p.expressions {
		if p.outcomes[a.probe].Report.DrewRandom {
			firstInCell := slices.IndexFunc(p.expressions, func(other *autotest) bool { return other.cell == a.cell })
			seed := trust.Seed(courseSeed, fmt.Sprint(a.cell.ID, " ", i-firstInCell)) % 1_000_000
			p.cells[a.probe].Source = fmt.Sprintf("(begin (random-seed %d) %s)", seed, p.cells[a.probe].Source)
			a.seeded = true
			found = true
		}
	}
	return found
}

// checkAutotests evaluates the expressions again, as grading and as a student's notebook will.
func (a *auditor) checkAutotests(ctx context.Context) error {
	const otherSeeds = 8
	p := a.probes
	if len(p.expressions) == 0 {
		return nil
	}
	runs := 1
	for _, o := range p.outcomes {
		if o.Report.DrewRandom {
			runs = 1 + otherSeeds
		}
	}
	if trust.Mentions(p.outcomes, "current-seconds") { // The other clocks are quick enough to differ by themselves.
		time.Sleep(time.Second)
	}
	refused := map[*autotest]bool{}
	for run := range runs {
		notebook := a.trustNotebook(p.cells)
		notebook.Job.Options.Seed += uint64(run)
		outcomes, err := notebook.Survey(ctx)
		if err != nil {
			return err
		}
		for _, test := range p.expressions {
			first, _ := valueOf(p.outcomes[test.probe])
			again, _ := valueOf(outcomes[test.probe])
			mustRepeat := run == 0 || !test.hidden // A hidden test runs only in grading, which has the first seed.
			if mustRepeat && again != first && !refused[test] {
				refused[test] = true
				a.add(true, test.cell, "the value of %s %s is not repeatable: it was %s, and then %s",
					a.release.Autotest, test.written, first, again)
			}
		}
	}
	for _, test := range p.expressions {
		if test.seeded && !refused[test] {
			a.add(false, test.cell, "%s %s draws random numbers, so its check sets a seed; only an answer that draws them as the model does will pass",
				a.release.Autotest, test.written)
		}
	}
	return nil
}
