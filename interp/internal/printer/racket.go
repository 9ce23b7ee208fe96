package printer

import (
	"fmt"
	"path/filepath"
	"unicode"

	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Racket's print shows a value as an expression that would make it. Data that can be quoted gets one
// quote, at its outermost part. A struct cannot, and so neither can the data around it:
//
//	'(1 (2 a))        (list 1 (point 2 'a))

// isUnquotable reports whether v itself, whatever it holds, prints as a call of its constructor.
func isUnquotable(v value.Value) bool {
	if c, ok := value.As[value.Collection](v); ok {
		return !c.Keyed()
	}
	if !v.Is(value.KindRecord) {
		return false
	}
	style := v.RecordType().Style
	return style == value.TransparentStruct || style == value.MutablePair
}

// findUnquotable returns the compound parts of v that are unquotable or hold something that is.
func findUnquotable(v value.Value, opts Options) (map[value.Value]bool, error) {
	found := map[value.Value]bool{v: isUnquotable(v)}
	path := []visit{{v: v}}
	for steps := 1; len(path) > 0; steps++ {
		if err := opts.pollAt(steps); err != nil {
			return nil, err
		}
		top := &path[len(path)-1]
		child, ok := part(top.v, top.next)
		top.next++
		if opts.MaxBytes > 0 && steps/stepsPerByte > opts.MaxBytes {
			ok = false // The rest will be cut.
		}
		switch unquotable, seen := found[child]; {
		case !ok:
			finished := top.v
			path = path[:len(path)-1]
			if len(path) > 0 && found[finished] {
				found[path[len(path)-1].v] = true
			}
		case unquotable:
			found[top.v] = true
		case !seen && opts.isCompound(child):
			found[child] = isUnquotable(child)
			path = append(path, visit{v: child})
		}
	}
	return found, nil
}

// needsQuote reports whether v, which can be quoted, would not evaluate to itself.
func (o Options) needsQuote(v value.Value) bool {
	if v.Is(value.KindRecord) {
		return o.isCompound(v) && v.RecordType().Style != value.PlainRecord
	}
	return v.IsSymbol() || v.IsNull() || o.isCompound(v) && !v.Is(value.KindValues) && !v.IsStream()
}

// listing is a compound value that prints as an opener, its parts with gaps between, and a closer.
type listing struct {
	parts []value.Value
	// first goes before the first part, and last, unless empty, before the last one.
	first, last, closer string
	// keyed puts each two parts in parentheses, with a dot between.
	keyed bool
}

func (p *printer) nextListed(o *opened) (next value.Value, ok bool) {
	l := o.listing
	switch {
	case o.index == len(l.parts):
		if l.keyed && o.index > 0 {
			p.text(")")
		}
		p.text(l.closer)
		return next, false
	case l.keyed && o.index == 0:
		p.text("(")
	case l.keyed && o.index%2 == 0:
		p.text(") (")
	case l.keyed:
		p.text(" . ")
	case o.index == 0:
		p.text(l.first)
	case o.index == len(l.parts)-1 && l.last != "":
		p.text(l.last)
	default:
		p.text(" ")
	}
	return l.parts[o.index], true
}

// beginCall starts the call of a constructor that would make v.
func (p *printer) beginCall(v value.Value) *listing {
	name, parts := "vector", []value.Value(nil)
	switch c, isCollection := value.As[value.Collection](v); {
	case isCollection:
		name, parts = c.TypeName(), c.Items()
	case v.Is(value.KindRecord):
		name, parts = v.RecordType().Name, v.Fields()
	case v.IsVector():
		parts = v.Vector()
	default:
		var tail value.Value
		parts, tail = p.chain(v, value.Value.IsPair)
		switch {
		case tail.IsNull():
			name = "list"
		case len(parts) == 1:
			name, parts = "cons", append(parts, tail)
		default:
			name, parts = "list*", append(parts, tail)
		}
	}
	p.text("(" + name)
	return &listing{parts: parts, first: " ", closer: ")"}
}

// chain returns the first parts of v and of the links that follow it, and what ends them.
func (p *printer) chain(v value.Value, isLink func(value.Value) bool) (firsts []value.Value, tail value.Value) {
	for {
		first, _ := part(v, 0)
		firsts = append(firsts, first)
		v, _ = part(v, 1)
		_, labelled := p.labels[v]
		if labelled || !isLink(v) || v.IsStream() || p.MaxBytes > 0 && len(firsts) > p.MaxBytes {
			return firsts, v
		}
	}
}

func isMutablePair(v value.Value) bool {
	return v.Is(value.KindRecord) && v.RecordType().Style == value.MutablePair
}

// beginWritten starts the written form of a collection or of one of Racket's records. It returns
// nil for any other value.
func (p *printer) beginWritten(v value.Value) *listing {
	if c, ok := value.As[value.Collection](v); ok {
		if c.Keyed() {
			p.text("#" + c.TypeName() + "(")
			return &listing{parts: c.Items(), keyed: true, closer: ")"}
		}
		p.text("#<" + c.TypeName() + ":")
		return &listing{parts: c.Items(), first: " ", closer: ">"}
	}
	if !v.Is(value.KindRecord) {
		return nil
	}
	switch t := v.RecordType(); {
	case t.Style == value.BoxRecord:
		p.text("#&")
		return &listing{parts: v.Fields()}
	case t.Style == value.MutablePair:
		p.text("{")
		parts, tail := p.chain(v, isMutablePair)
		if tail.IsNull() {
			return &listing{parts: parts, closer: "}"}
		}
		return &listing{parts: append(parts, tail), last: " . ", closer: "}"}
	case t.Style == value.PrefabStruct:
		p.text("#s(" + t.Name)
	case t.Style == value.TransparentStruct && p.Racket:
		p.text("#(struct:" + t.Name)
	default:
		return nil
	}
	return &listing{parts: v.Fields(), first: " ", closer: ")"}
}

// nameByPlace returns Racket's name for an anonymous procedure from a file: the end of the file's
// path, with the line and the column. For any other procedure it returns "".
func nameByPlace(procedure value.Value) string {
	const longestPath = 19
	if !procedure.Is(value.KindClosure) {
		return ""
	}
	code, ok := procedure.Template().Code.(interface{ Place() source.Span })
	if !ok || !code.Place().Known() || code.Place().File.Path == "" {
		return ""
	}
	path, _ := filepath.Abs(code.Place().File.Path)
	if runes := []rune(path); len(runes) > longestPath {
		path = "..." + string(runes[len(runes)-longestPath:])
	}
	line, column := code.Place().Position()
	return fmt.Sprintf("%s:%d:%d", path, line, column-1)
}

// racketCharacterName returns what follows #\ for a character that Racket writes in its own way, or "".
func racketCharacterName(r rune) string {
	switch {
	case r == 0:
		return "nul"
	case r == 0x7f:
		return "rubout"
	case r == '\v':
		return "vtab"
	case r == '\f':
		return "page"
	case unicode.IsPrint(r), r == '\n', r == '\t', r == '\r', r == '\b', r > 0xffff:
		return ""
	}
	return fmt.Sprintf("u%04X", r)
}
