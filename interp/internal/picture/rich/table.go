package rich

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const maxRows, maxColumns, entryColumns = 500, 40, 200

// Table returns a list or a vector of rows as a table. header is a row, #t for the first of the
// rows, or #f. The error is the meter's.
func Table(meter *limits.Meter, style label.Style, body, header value.Value) (Content, error) {
	rows, long, _ := label.FirstItems(body, maxRows)
	hasHeader := header.IsTrue()
	if !header.IsBool() {
		rows = append([]value.Value{header}, rows...)
	}
	entries := make([][]draw.Entry, len(rows))
	wide := false
	room := MaxBytes
	for r, row := range rows {
		cells, more, ok := label.FirstItems(row, maxColumns)
		if !ok {
			cells = []value.Value{row}
		}
		wide = wide || more
		for _, cell := range cells {
			entries[r] = append(entries[r], entryOf(style, cell, &room))
		}
		if err := meter.Work(len(cells)); err != nil {
			return Content{}, err
		}
	}
	note := ""
	if len(rows) == 0 {
		note = "An empty table"
	}
	if long {
		note = fmt.Sprintf("Only the first %d rows are shown.", maxRows)
	}
	if wide {
		note = label.Sentences(note, fmt.Sprintf("Only the first %d columns are shown.", maxColumns))
	}
	if room < 0 {
		note = label.Sentences(note, "Some pictures are left out, to keep the table small.")
	}
	forms := draw.Table(entries, hasHeader, note)
	return Content{"table", forms, func() *draw.Picture { return draw.TablePicture(entries, hasHeader, forms["text/plain"], note) }}, nil
}

// entryOf returns a cell of a table. Pictures and markup in it use up room.
func entryOf(style label.Style, v value.Value, room *int) draw.Entry {
	if v.IsString() {
		s := v.Text()
		return draw.Entry{Text: draw.Shorten(s.Substring(0, min(s.Len(), entryColumns+1)).Text().String(), entryColumns)}
	}
	e := draw.Entry{Text: style.Value(v, entryColumns), Number: v.IsNumber(), Code: !v.IsNumber()}
	if content, ok := value.As[value.Rich](v); ok && *room >= 0 {
		forms := content.Bundle()
		*room -= len(forms["text/html"])
		e.HTML = forms["text/html"]
		e.Picture = PictureOf(v)
		e.Code = false
		switch content.TypeName() {
		case "latex":
			e.HTML = draw.FormulaHTML(forms["text/latex"])
			fallthrough
		case "html", "markdown":
			e.Text = draw.Shorten(forms["text/plain"], entryColumns)
		}
	}
	return e
}
