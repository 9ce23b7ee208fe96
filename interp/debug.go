package interp

import (
	"context"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
	"github.com/lectern-scheme/lectern/interp/internal/debugging"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Debuggee returns an opaque handle by which a kernel's debugger reaches the session.
// Once the kernel has it, all cells must come through that kernel.
func (s *Session) Debuggee() debuggee.Program {
	d := &debugged{session: s}
	d.view = debugging.View{
		Machine: s.machine, Global: s.user.env, Evaluate: d.evaluate, Show: d.show,
		Explain: func(err error) error { return s.newError(err) },
	}
	return d
}

// debugged is a session as a debugger sees it.
type debugged struct {
	session *Session
	view    debugging.View
}

func (d *debugged) Observe(observe func(debuggee.Event)) { d.view.Observe(observe) }

func (d *debugged) Top() debuggee.Frame { return d.view.Frame(nil) }

func (d *debugged) CodeLines(text string) []int {
	return debugging.CodeLines(text, d.session.runtime.Limits.Nesting)
}

// outsideCell does work between cells, or in the middle of one that is stopped. The work has a console
// and a meter of its own, so that ctx ends it and not the cell.
func (d *debugged) outsideCell(ctx context.Context, console Console, work func() error) error {
	s := d.session
	rt := d.session.runtime
	if !d.view.Stopped {
		s.running.Lock()
		defer s.running.Unlock()
	}
	cell, steps := rt.Cell, rt.Steps
	rt.Cell = s.connect(ctx, Cell{Console: console})
	stop := s.startMeter(ctx)
	err := recovering(work)
	stop()
	rt.Reset()
	rt.Cell, rt.Steps = cell, steps
	if d.view.Stopped && cell.Context.Err() != nil { // Reset has cleared an interrupt that was meant for the cell.
		rt.Interrupt()
	}
	if err != nil {
		return s.newError(err)
	}
	return nil
}

// evaluate gives what the code printed, followed by its value.
func (d *debugged) evaluate(ctx context.Context, in *vm.Frame, code string) (result debuggee.Variable, err error) {
	var printed strings.Builder
	err = d.outsideCell(ctx, Console{Stdout: &printed, Stderr: &printed}, func() error {
		v, err := d.run(in, code)
		if err == nil && v != value.Unspecified() {
			result = d.view.Variable("", v)
		}
		return err
	})
	lines := []string{strings.TrimSuffix(printed.String(), "\n"), result.Value}
	result.Value = strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")
	return result, err
}

func (d *debugged) run(in *vm.Frame, code string) (value.Value, error) {
	s := d.session
	v := value.Unspecified()
	program, err := s.parse(&source.File{Name: "debugger", Text: code}, s.user.dialect)
	if err != nil {
		return v, err
	}
	if in == nil || len(program.Forms) == 0 {
		for _, form := range program.Forms {
			v, err = s.evaluate(program, form, &s.user)
			if err != nil {
				break
			}
		}
		return v, err
	}
	thunk, err := debugging.ThunkWithin(in, program, s.expander, s.user.env)
	if err != nil {
		return v, err
	}
	v, err = s.machine.Call(thunk)
	return v, s.leaveWinds(err)
}

// show gives a procedure's source, a structure's boxes and pointers, and any other value as a cell would.
func (d *debugged) show(ctx context.Context, name string, v value.Value) (data map[string]string) {
	s := d.session
	err := d.outsideCell(ctx, Console{}, func() (err error) {
		if v.IsProcedure() {
			data = Bundle{"text/plain": s.describeOwn(name, v)}
			return nil
		}
		if v.IsPair() || v.IsVector() {
			draw, _ := s.catalog.Library("%box-diagram")
			v, err = s.machine.Call(draw, value.List(value.Symbol(name)), value.List(v))
			if err != nil {
				return err
			}
		}
		data, err = s.bundle(v)
		return err
	})
	if err != nil {
		return Bundle{"text/plain": err.Error()}
	}
	return data
}
