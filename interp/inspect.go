package interp

import (
	"fmt"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/editing"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Inspect describes the name at the cursor, or else the operator of a call around it: a built-in's
// signature and help, a procedure's source, a variable's value. Unless detailed, long text is cut.
func (s *Session) Inspect(code string, cursor int, detailed bool) (Bundle, bool) {
	at := editing.At(code, cursor)
	for _, name := range append([]string{at.Name}, at.Operators()...) {
		if s.userDialect.Load().FoldCase {
			name = strings.ToLower(name)
		}
		text := s.describe(name)
		if text == "" {
			continue
		}
		const briefLines = 20
		if lines := strings.SplitN(text, "\n", briefLines+1); !detailed && len(lines) > briefLines {
			text = strings.Join(lines[:briefLines], "\n") + "\n  ..."
		}
		return Bundle{"text/plain": text}, true
	}
	return nil, false
}

func (s *Session) describe(name string) string {
	if s.running.TryLock() {
		defer s.running.Unlock()
		if g := s.user.env.Find(value.Symbol(name)); g != nil && g.Listed() && !g.Value.Is(value.KindUnbound) {
			return s.describeOwn(name, g.Value)
		}
		if e := s.builtinNamed(value.Symbol(name), s.user.env, s.user.dialect); e != nil {
			return e.Signature + "\n\n" + e.Help
		}
	}
	if e := s.catalog.Find(s.userDialect.Load().Name, name); e != nil {
		return e.Signature + "\n\n" + e.Help
	}
	return ""
}

func (s *Session) describeOwn(name string, v value.Value) string {
	options := printer.Options{Write: true, MIT: s.user.dialect.MITPrinting, MaxBytes: s.runtime.Limits.ValueBytes}
	l := vm.LambdaOf(v)
	switch {
	case v.Is(value.KindKeyword):
		return strings.TrimSpace(expand.Usage(v) + "\n\n" + name + " is a macro.")
	case v.Is(value.KindPrimitive) && v.Primitive().Record != nil:
		return v.Primitive().Signature + "\n\nA procedure of the record type " + v.Primitive().Record.Type.Name + "."
	case l == nil || l.Library:
		text, cut, _ := printer.Pretty([]byte(name+" = "), v, options)
		if cut {
			text = append(text, " ..."...)
		}
		return string(text)
	}
	signature := printer.Brief(value.Cons(value.Symbol(name), ast.Unalias(l.Formals)), false)
	if !l.Span.Known() {
		text, _, _ := printer.Pretty(nil, l.Source(), options)
		return signature + "\n\n" + string(text)
	}
	line, _ := l.Span.Position()
	return fmt.Sprintf("%s\n\nDefined in %s, line %d:\n%s", signature, l.Span.File.Name, line, l.Span.Text())
}
