package printer

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Detailed is an object that prints with more than its type's name, as in #<hash-table 3 entries>.
type Detailed interface {
	value.Object
	// Detail returns a few words on one line.
	Detail() string
}

// Written is an object that has a notation of its own, as in #rx"a*".
type Written interface {
	value.Object
	Written() string
}

// opaque prints a value that has no form that reads back.
func (p *printer) opaque(v value.Value) {
	switch {
	case v == value.Unspecified() && p.Racket:
		p.text("#<void>")
	case v == value.Unspecified():
		p.either("#<unspecified>", "#!unspecific")
	case v == value.EOF():
		p.either("#<eof>", "#[eof]")
	case v == value.Default():
		p.text("#!default")
	case v.IsProcedure():
		p.procedure(v)
	case v.Is(value.KindRecord):
		p.tagged(v, v.RecordType().Name, "")
	case v.Is(value.KindPromise):
		p.tagged(v, "promise", "")
	case v.Is(value.KindKeyword):
		p.tagged(v, "syntax", v.Keyword().Name)
	case v.Is(value.KindObject):
		p.object(v)
	default:
		p.either("#<unassigned>", "#!unassigned")
	}
}

func (p *printer) either(usual, mit string) {
	if p.MIT {
		usual = mit
	}
	p.text(usual)
}

func (p *printer) procedure(v value.Value) {
	name := v.ProcedureName()
	if name == "" && p.Racket {
		name = nameByPlace(v)
	}
	switch closure := v.Is(value.KindClosure); {
	case closure && v.Template().Continuation:
		p.tagged(v, "continuation", "")
	case v.Is(value.KindParameter):
		p.tagged(v, "parameter", "")
	case !p.MIT && name == "":
		p.text("#<procedure>")
	case !p.MIT:
		p.text("#<procedure:" + name + ">")
	case closure && !v.Template().Builtin:
		p.tagged(v, "compound-procedure", name)
	default:
		p.tagged(v, "compiled-procedure", name)
	}
}

func (p *printer) object(v value.Value) {
	object, _ := value.As[value.Object](v)
	switch o := object.(type) {
	case *value.Condition:
		if p.MIT {
			p.tagged(v, "condition", `"simple-error"`)
		} else {
			p.tagged(v, "error", Brief(value.Text(o.Message), false))
		}
	case *value.RecordType:
		p.tagged(v, o.TypeName(), bareName(o))
	case Written:
		p.text(o.Written())
	case Detailed:
		p.tagged(v, o.TypeName(), o.Detail())
	default:
		p.tagged(v, o.TypeName(), "")
	}
}

// tagged prints #<kind detail>, or MIT's #[kind 12 detail].
func (p *printer) tagged(v value.Value, kind, detail string) {
	p.beginTag(v, kind)
	if detail != "" {
		p.text(" " + detail)
	}
	p.either(">", "]")
}

func (p *printer) beginTag(v value.Value, kind string) {
	p.either("#<", "#[")
	p.text(kind)
	switch {
	case p.MIT && p.Number != nil:
		p.text(" ")
		p.integer(p.Number(v), 10)
	case p.MIT:
		p.text(" 12")
	}
}

func (p *printer) beginRecord(v value.Value) (closer byte) {
	p.beginTag(v, bareName(v.RecordType()))
	if p.MIT {
		return ']'
	}
	return '>'
}

// bareName drops the angle brackets that record types are customarily named with.
func bareName(t *value.RecordType) string {
	return strings.TrimSuffix(strings.TrimPrefix(t.Name, "<"), ">")
}
