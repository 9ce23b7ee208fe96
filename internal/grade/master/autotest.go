package master

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// An AUTOTEST line becomes checks against the values that the model answers give. They are the
// checks that nbgrader writes with the sample course's autotests.yml.

// probes is a notebook in which each expression of an AUTOTEST line is a cell of its own.
type probes struct {
	cells []sandbox.Cell
	lines []autotestLine
}

// autotestLine is a line whose expressions are in probes.cells, from first on.
type autotestLine struct {
	cell         *Cell
	number       int
	first, count int
}

func (n *Notebook) probe() (p probes, err error) {
	for index, c := range n.Cells {
		salt := firstSalt(c.Original.Source, index)
		lines, start := strings.Split(c.Original.Source, "\n"), 0
		for number, line := range lines {
			before, after, found := strings.Cut(line, n.release.Autotest)
			if !found || c.Original.Type != ipynb.Code || !strings.HasPrefix(strings.TrimSpace(line), ";") {
				continue
			}
			if !c.IsTest() {
				return p, fmt.Errorf("%s: it has %s, but is not marked as a test", c.Name, n.release.Autotest)
			}
			p.cells, start = append(p.cells, c.Runnable(strings.Join(lines[start:number], "\n"))), number+1
			first := len(p.cells)
			for expression := range strings.SplitSeq(after, ";") {
				if expression = strings.TrimSpace(expression); expression == "" {
					continue
				}
				if strings.Contains(before, n.release.Hashed) {
					salt++
					expression = fmt.Sprintf(`(value-digest %s "%x")`, expression, salt)
				}
				p.cells = append(p.cells, c.Runnable(expression))
			}
			p.lines = append(p.lines, autotestLine{c, number, first, len(p.cells) - first})
		}
		p.cells = append(p.cells, c.Runnable(strings.Join(lines[start:], "\n")))
	}
	return p, nil
}

// firstSalt depends only on the cell, so that a release can be repeated.
func firstSalt(source string, index int) int64 {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s%d", source, index))
	n := new(big.Int).SetBytes(sum[:])
	return n.Mod(n, big.NewInt(1_000_000)).Int64()
}

func (n *Notebook) instantiate(p probes, outcomes []sandbox.Outcome) error {
	for i := len(p.lines) - 1; i >= 0; i-- { // Backwards, so that line numbers stay true.
		line := p.lines[i]
		var checks strings.Builder
		for j := line.first; j < line.first+line.count; j++ {
			expression, last := p.cells[j].Source, outcomes[j].Last()
			value, shown := last.Data["text/plain"].(string)
			if !outcomes[j].Finished {
				return fmt.Errorf("%s: with the model answers, %s fails: %s", line.cell.Name, expression, last.ErrorValue)
			} else if !shown {
				return fmt.Errorf("%s: %s has no value to compare with", line.cell.Name, expression)
			}
			fmt.Fprintf(&checks, "(check-expect %s '%s)\n", expression, value)
		}
		lines := strings.Split(line.cell.Original.Source, "\n")
		lines[line.number] = checks.String()
		line.cell.Original.Source = strings.Join(lines, "\n")
		if err := line.cell.derive(n.release); err != nil {
			return fmt.Errorf("%s: %w", line.cell.Name, err)
		}
	}
	return nil
}
