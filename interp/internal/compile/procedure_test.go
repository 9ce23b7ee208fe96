package compile

import (
	"slices"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func TestAnInterruptedCompilationLeavesNothingBehind(t *testing.T) {
	isNull := new(env.Environment).Lookup(value.Symbol("null?"))
	isNull.Define((&value.Primitive{Name: "null?", MinArgs: 1, MaxArgs: 1, Standard: true}).Value())
	call := &ast.Call{Operator: &ast.Global{Var: isNull}, Operands: []ast.Node{&ast.Const{}}}
	lambda := &ast.Lambda{Scope: &ast.Scope{}, Body: &ast.Seq{Nodes: slices.Repeat([]ast.Node{call}, 20_000)}}
	ast.Analyse(lambda)
	p := Template(lambda).Code.(*Procedure)

	var meter limits.Meter
	for _, form := range []func(*limits.Meter) (*Code, error){p.Plain, p.Promote} {
		meter.Interrupt()
		if _, err := form(&meter); err == nil {
			t.Fatal("the interrupt was ignored")
		}
	}
	isNull.Define(value.False()) // This patches the code that inlined it.
	meter.Reset()
	if code, err := p.Promote(&meter); err != nil || len(code.instrs) < 20_000 {
		t.Errorf("the second try gave %v", err)
	}
}
