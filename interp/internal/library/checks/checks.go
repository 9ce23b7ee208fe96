// Package checks has the forms that tests are written in. A failed check does not raise: the cell
// goes on, and ends in one error that lists every failure, which no handler can catch.
package checks

import (
	"crypto/sha256"
	_ "embed"
	"encoding/hex"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

//go:embed checks.scm
var source string

//go:embed generators.scm
var generatorSource string

// Topics returns the package's built-ins.
func Topics(m *vm.Machine) []builtin.Topic {
	rt := m.Runtime
	empty := ledger{Runtime: rt, machine: m, enclosing: &value.Parameter{Default: value.False(), Converter: value.False()}}
	l := new(empty)
	rt.BeforeCell = append(rt.BeforeCell, func() { *l = empty })
	rt.AfterCell = append(rt.AfterCell, l.finishCell)
	digest := builtin.Proc("(value-digest obj [salt])",
		"A hash of what write prints for obj, so that a test can check an answer without showing it.", l.digest)
	rows := slices.Concat(l.ledgerRows(), l.groupRows(), l.judgeRows(), l.searchRows(), l.usesRows(), []builtin.Row{digest})
	return []builtin.Topic{
		{Title: "Checks", Rows: rows, Scheme: source},
		{Title: "Generators for check-for-all", Rows: generatorRows(), Scheme: generatorSource},
	}
}

func (l *ledger) digest(args []value.Value) (value.Value, error) {
	const maxBytes = 16 << 20
	a := builtin.Check(args)
	salt := ""
	if a.Has(1) {
		salt = a.String(1)
	}
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	text, cut, err := printer.Append([]byte(salt), args[0], printer.Options{Write: true, MaxBytes: maxBytes, Poll: l.Poll})
	if err != nil {
		return builtin.Fail(err)
	} else if cut {
		return builtin.OutOfRange(0, "a value that prints in 16 MiB")
	}
	sum := sha256.Sum256(text)
	return value.Text(hex.EncodeToString(sum[:16])), l.Work(len(text))
}
