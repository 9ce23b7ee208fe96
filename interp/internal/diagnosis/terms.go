package diagnosis

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// term is a program, or a part of one, as plain data. Terms are never changed.
type term = value.Value

// readAll reads the package's own text. A failure is a bug of ours, and panics.
func readAll(text string) []term {
	forms, _, err := reader.Program(&source.File{Name: "probe", Text: text, Library: true}, reader.Options{})
	if err != nil {
		panic(err)
	}
	terms := make([]term, len(forms))
	for i, form := range forms {
		terms[i] = form.Datum
	}
	return terms
}

func read(text string) term { return readAll(text)[0] }

func write(t term) string {
	text, _, _ := printer.Append(nil, t, printer.Options{Write: true})
	return string(text)
}

// items returns the elements of a proper list, and nil for anything else.
func items(t term) []term {
	if elements, ok := value.Slice(t); ok {
		return elements
	}
	return nil
}

func form(keyword string, parts ...term) term {
	return value.Cons(value.Symbol(keyword), value.List(parts...))
}

// size counts the atoms and lists of a term.
func size(t term) int {
	n := 1
	for ; t.IsPair(); t = t.Cdr() {
		n += size(t.Car())
	}
	return n
}

// rewrite returns a copy of t with change applied to every part, innermost first. It does not look
// inside quotations.
func rewrite(t term, change func(term) term) term {
	if !t.IsPair() || guest.Head(t) == "quote" {
		return change(t)
	}
	var list value.ListBuilder
	for ; t.IsPair(); t = t.Cdr() {
		list.Add(rewrite(t.Car(), change))
	}
	if !t.IsNull() {
		t = change(t)
	}
	return change(list.WithTail(t))
}

// substitute puts replacement in place of a symbol. A replacement (splice x ...) stands for
// several elements of a list.
func substitute(t term, name string, replacement term) term {
	return rewrite(t, func(part term) term {
		if part.IsNamed(name) {
			return replacement
		}
		elements := items(part)
		isSplice := func(element term) bool { return element == replacement && guest.Head(element) == "splice" }
		for i := slices.IndexFunc(elements, isSplice); i >= 0; i = slices.IndexFunc(elements, isSplice) {
			elements = slices.Replace(elements, i, i+1, items(replacement.Cdr())...)
			part = value.List(elements...)
		}
		return part
	})
}

// rename returns a copy of t with each symbol renamed, in quotations too.
func rename(t term, newName func(string) string) term {
	switch {
	case t.IsPair():
		return value.Cons(rename(t.Car(), newName), rename(t.Cdr(), newName))
	case t.IsSymbol():
		return value.Symbol(newName(t.Name()))
	}
	return t
}

// topLevelForms returns what is given to the evaluator, one call each.
func topLevelForms(program term) []term {
	if guest.Head(program) == guest.InTurn {
		return items(program.Cdr())
	}
	return []term{program}
}
