package printer

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// custom prints what the printer of a record's type gives: a string as its characters, and any other
// value as usual. It reports whether there was such a printer, and it gave something.
func (p *printer) custom(record value.Value) bool {
	const deepest = 1000
	t := record.RecordType()
	if t.Print == nil || len(p.enclosing) == deepest || slices.Contains(p.enclosing, record) {
		return false
	}
	shown, ok := t.Print(record)
	if !ok {
		return false
	}
	inner := printer{Options: p.Options, buf: p.buf, start: p.start, enclosing: append(p.enclosing, record)}
	inner.Simple, inner.Expression = false, false
	if shown.IsString() {
		inner.Write = false
	}
	if inner.isCompound(shown) {
		// An error is Poll's, which will give it again to the printer that called this one.
		_ = inner.compound(shown)
	} else {
		inner.atom(shown)
	}
	p.buf = inner.buf
	return true
}
