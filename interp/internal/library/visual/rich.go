package visual

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/library/ports"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/picture/rich"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) richRows() []builtin.Row {
	return []builtin.Row{
		l.markup("html", "Shows string as HTML.", rich.HTML),
		l.markup("markdown", "Shows string as Markdown.", rich.Markdown),
		l.markup("latex", "Shows string as LaTeX; without dollar signs, all of it is a formula.", rich.LaTeX),
		l.markup("svg", "Shows string as an SVG image.", rich.SVG),
		builtin.Proc("(image path)", "Shows a PNG, JPEG, GIF or SVG file.", l.image),
		builtin.Proc("(table rows [header])", "Shows a list of rows as a table; header is a list of headings, or #t for the first row.", l.table),
		builtin.Proc("(steps picture ...)", "Shows pictures, or a list of them, one at a time; a string among them is the caption of the next.", l.steps),
	}
}

func (l *library) markup(kind, help string, parse func(string) (rich.Content, error)) builtin.Row {
	return builtin.Proc("("+kind+" string)", help, func(args []value.Value) (value.Value, error) {
		if !args[0].IsString() {
			return builtin.WrongType(0, "a string")
		}
		if args[0].Text().Len() > rich.MaxBytes {
			return builtin.OutOfRange(0, fmt.Sprintf("at most %d characters long", rich.MaxBytes))
		}
		content, err := parse(args[0].Text().String())
		if err != nil {
			return builtin.Fail(err)
		}
		return value.NewObject(content), l.Work(args[0].Text().Len())
	})
}

func (l *library) image(args []value.Value) (value.Value, error) {
	if !args[0].IsString() {
		return builtin.WrongType(0, "the path of a file, as a string")
	}
	path := args[0].Text().String()
	data, err := ports.ReadFile(l.Runtime, path, rich.MaxBytes)
	if err != nil {
		return builtin.Fail(err)
	}
	content, ok := rich.Image(path, data)
	if !ok {
		return builtin.Errorf(value.FileError, "image: %q is not a PNG, JPEG, GIF or well-formed SVG file", path)
	}
	return value.NewObject(content), nil
}

func (l *library) table(args []value.Value) (value.Value, error) {
	if _, _, ok := label.FirstItems(args[0], 0); !ok {
		return builtin.WrongType(0, "a list of rows")
	}
	header := value.False()
	if len(args) > 1 {
		header = args[1]
	}
	if _, _, ok := label.FirstItems(header, 0); !ok && !header.IsBool() {
		return builtin.WrongType(1, "a list of headings, or #t")
	}
	content, err := rich.Table(&l.Meter, l.style(), args[0], header)
	return value.NewObject(content), err
}

func (l *library) steps(args []value.Value) (value.Value, error) {
	p := rich.Steps(l.style(), args)
	if p == nil {
		return builtin.Errorf(value.WrongType, "steps: there is no picture to show; give at least one, or a list of them")
	}
	return value.NewObject(rich.Picture{Picture: p}), l.Work(p.Steps())
}
