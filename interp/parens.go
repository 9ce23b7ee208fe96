package interp

import (
	"errors"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/parens"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/report"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// adviseOnParentheses improves the report of a syntax error that a parenthesis may have caused.
func (s *Session) adviseOnParentheses(err error, r *report.Report) {
	if failure, ok := errors.AsType[*vm.Failure](err); ok {
		if condition, ok := value.As[*value.Condition](failure.Raised); ok {
			err = condition.Cause // The error is in a file that was being loaded.
		}
	}
	fault, ok := errors.AsType[*source.Error](err)
	if !ok || !fault.Span.Known() || fault.Span.File.Library {
		return
	}
	if !fault.InBrackets {
		if advice := parens.Misplaced(fault.Span, s.vocabulary()); advice != nil {
			r.Hints = append(r.Hints, advice.Hints...)
		}
	} else if advice := parens.Unbalanced(fault.Span.File, s.vocabulary()); advice != nil {
		r.Message, r.Span, r.Hints = advice.Message, advice.Span, advice.Hints
	}
}

// vocabulary describes the user's global names.
func (s *Session) vocabulary() parens.Vocabulary {
	meaning := func(name string) parens.Meaning {
		if g := s.user.env.Find(value.Symbol(name)); g != nil && g.Listed() && !g.Value.Is(value.KindUnbound) {
			return meaningOf(name, g.Value)
		}
		if e := s.catalog.Find(s.user.dialect.Name, name); e != nil {
			return parens.Meaning{Signature: e.Signature, IsSyntax: e.IsSyntax(), IsBuiltin: true}
		}
		return parens.Meaning{}
	}
	return parens.Vocabulary{FoldCase: s.user.dialect.FoldCase, Meaning: meaning}
}

func meaningOf(name string, v value.Value) parens.Meaning {
	switch l := vm.LambdaOf(v); {
	case v.Is(value.KindKeyword):
		return parens.Meaning{IsSyntax: true}
	case l != nil:
		header := printer.Brief(value.Cons(value.Symbol("procedure"), ast.Unalias(l.Formals)), false)
		if strings.HasSuffix(header, ")") { // A long one is cut.
			return parens.Meaning{Signature: header}
		}
	case v.Is(value.KindPrimitive):
		return parens.Meaning{Signature: v.Primitive().Signature}
	case !v.IsProcedure():
		return parens.Meaning{Signature: name}
	}
	return parens.Meaning{}
}
