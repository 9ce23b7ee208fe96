package visual

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const mostRows, mostColumns, entryColumns = 500, 40, 200

// firstItems returns up to most elements of a list or a vector, and whether there are more. What
// ends a dotted list counts as an element, so an association list is a list of rows.
func firstItems(v value.Value, most int) (items []value.Value, more, ok bool) {
	if v.IsVector() {
		return v.Vector()[:min(most, len(v.Vector()))], len(v.Vector()) > most, true
	}
	if !v.IsPair() && !v.IsNull() {
		return nil, false, false
	}
	for ; v.IsPair() && len(items) < most; v = v.Cdr() {
		items = append(items, v.Car())
	}
	if !v.IsPair() && !v.IsNull() {
		items = append(items, v)
	}
	return items, v.IsPair(), true
}

func (l *library) table(args []value.Value) (value.Value, error) {
	rows, long, ok := firstItems(args[0], mostRows)
	if !ok {
		return builtin.WrongType(0, "a list of rows")
	}
	hasHeader := len(args) > 1 && args[1].IsTrue()
	if hasHeader && !args[1].IsBool() {
		if _, _, ok := firstItems(args[1], 0); !ok {
			return builtin.WrongType(1, "a list of headings, or #t")
		}
		rows = append([]value.Value{args[1]}, rows...)
	}
	entries, wide, room := make([][]draw.Entry, len(rows)), false, mostRichBytes
	for r, row := range rows {
		cells, more, ok := firstItems(row, mostColumns)
		if !ok {
			cells = []value.Value{row}
		}
		wide = wide || more
		for _, cell := range cells {
			entries[r] = append(entries[r], l.entry(cell, &room))
		}
		if err := l.Work(len(cells)); err != nil {
			return builtin.Fail(err)
		}
	}
	note := ""
	if len(rows) == 0 {
		note = "An empty table"
	}
	if long {
		note = fmt.Sprintf("Only the first %d rows are shown.", mostRows)
	}
	if wide {
		note = label.Sentences(note, fmt.Sprintf("Only the first %d columns are shown.", mostColumns))
	}
	if room < 0 {
		note = label.Sentences(note, "Some pictures are left out, to keep the table small.")
	}
	return value.NewObject(rich{"table", draw.Table(entries, hasHeader, note)}), nil
}

// entry returns a cell of a table. Pictures and markup in it use up room.
func (l *library) entry(v value.Value, room *int) draw.Entry {
	if v.IsString() {
		s := v.Text()
		return draw.Entry{Text: draw.Shorten(s.Substring(0, min(s.Len(), entryColumns+1)).Text().String(), entryColumns)}
	}
	e := draw.Entry{Text: l.style().Value(v, entryColumns), Number: v.IsNumber(), Code: !v.IsNumber()}
	if content, ok := value.As[value.Rich](v); ok && *room >= 0 {
		forms := content.Bundle()
		*room -= len(forms["text/html"])
		switch e.HTML, e.Code = forms["text/html"], false; content.TypeName() {
		case "latex":
			e.HTML = draw.FormulaHTML(forms["text/latex"])
			fallthrough
		case "html", "markdown":
			e.Text = draw.Shorten(forms["text/plain"], entryColumns)
		}
	}
	return e
}
