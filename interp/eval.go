package interp

import (
	"cmp"
	"context"
	"errors"
	"io"
	"runtime/debug"
	"time"

	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Eval runs a cell. A cell that does not parse runs nothing; after any other error, what it had
// defined stays. Cancelling ctx interrupts it. The error is always an *Error.
func (s *Session) Eval(ctx context.Context, cell Cell) (Result, error) { return s.eval(ctx, cell, nil) }

// eval runs a cell. graded is nil unless a grader runs it.
func (s *Session) eval(ctx context.Context, cell Cell, graded *gradedCell) (Result, error) {
	s.running.Lock()
	defer s.running.Unlock()
	rt := s.runtime
	rt.Cell = s.connect(ctx, cell)
	defer func() { rt.Cell = session.Cell{} }()
	defer s.startMeter(ctx)()

	var result Result
	err := recovering(func() (err error) {
		for _, before := range rt.BeforeCell {
			before()
		}
		result.Data, err = s.run(cell, graded)
		return err
	})
	rt.Cell.Failed = err != nil
	for _, after := range rt.AfterCell {
		err = cmp.Or(err, recovering(after))
	}
	result.Credit, result.CreditOffered = rt.Cell.Credit, rt.Cell.CreditOffered
	if err == nil {
		return result, nil
	}
	failure := s.newError(err)
	if failure.Name == string(limits.OutOfMemory) || failure.Name == string(limits.TooDeep) {
		go debug.FreeOSMemory()
	}
	result.Data = nil
	return result, failure
}

// recovering turns a panic into an error, so that a bug of ours does not end the session.
func recovering(f func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = vm.Fault("", r)
		}
	}()
	return f()
}

// startMeter starts a goroutine that interrupts the machine when ctx ends, and has it check the size of the
// heap now and then. stop ends that goroutine.
func (s *Session) startMeter(ctx context.Context) (stop func()) {
	const heapInterval = 10 * time.Millisecond
	rt := s.runtime
	rt.Reset()
	if ctx.Err() != nil {
		rt.Interrupt()
	}
	finished, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		ticker := time.NewTicker(heapInterval)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				// An alert that nobody has taken means that the cell is waiting, perhaps for hours.
				if rt.Alert.Swap(true) {
					ticker.Reset(10 * heapInterval)
				} else {
					ticker.Reset(heapInterval)
				}
			case <-ctx.Done():
				rt.Interrupt()
				return
			case <-finished:
				return
			}
		}
	}()
	return func() {
		close(finished)
		<-stopped
	}
}

func (s *Session) run(cell Cell, graded *gradedCell) (Bundle, error) {
	if cell.Redraw != nil {
		return nil, s.redraw(cell.Redraw)
	}
	in := &s.user
	switch {
	case graded != nil && graded.rules.OnModelSide:
		in = &s.model
	case cell.Trusted && cell.Private:
		in = &s.trusted
		s.sides.private = []*env.Global{}
		defer s.publishPrivate()
	case cell.Trusted:
		in = &s.trusted
	}
	file := &source.File{Name: cmp.Or(cell.Name, "input"), Path: cell.Path, Text: cell.Source}
	program, d, err := s.readCell(file, in.dialect)
	if err != nil {
		return nil, err
	}
	s.useDialect(in, d)
	if graded != nil {
		graded.begin(file)
		defer graded.end()
	}
	return s.runForms(cell, program, in, d, graded)
}

// runForms runs the forms of a cell, and returns how the value of the last one shows. Earlier values are
// shown as they come if they are pictures, or if the dialect echoes those of a program file.
func (s *Session) runForms(cell Cell, program *expand.Program, in *side, d dialect.Dialect, graded *gradedCell) (Bundle, error) {
	for i, form := range program.Forms {
		if graded != nil && !graded.start(i, form) {
			continue
		}
		v, err := s.evaluate(program, form, in)
		if stop, ok := errors.AsType[*limits.Stop](err); ok && stop.Reason == limits.InputEnded && !cell.Trusted {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		_, rich := value.As[value.Rich](v)
		last := i == len(program.Forms)-1 && cell.Path == ""
		echo := cell.Path != "" && d.EchoTopLevel
		if !last && !rich && !echo {
			continue
		}
		data, err := s.bundle(v)
		switch {
		case err != nil:
			return nil, err
		case last:
			return data, nil
		case rich:
			s.runtime.Cell.Show(data, "", false)
		case data != nil:
			_, _ = io.WriteString(s.runtime.Cell.Stdout, data["text/plain"]+"\n")
		}
	}
	return nil, nil
}

// useDialect makes d the dialect of this cell and later ones. A trusted cell sets it for all.
func (s *Session) useDialect(in *side, d dialect.Dialect) {
	s.runtime.Dialect = d
	if in.dialect == d {
		return
	}
	if in == &s.model {
		in.dialect = d
		in.env.Resupply()
		return
	}
	for _, r := range []*side{in, &s.user} {
		if r.dialect != d {
			r.dialect = d
			r.env.Resupply()
		}
	}
	s.userDialect.Store(&d)
}

// evaluate runs one top-level form.
func (s *Session) evaluate(program *expand.Program, form source.Form, in *side) (value.Value, error) {
	top, err := s.expander.Expand(program, form, in.env)
	if err != nil {
		return value.Value{}, s.leaveWinds(err) // A module or a macro may have failed inside some.
	}
	if c := s.sides.graded; c != nil {
		c.expanded(top)
	}
	s.machine.BeginForm()
	v, returned, err := s.machine.CallChecked(s.machine.Thunk(top))
	if err == nil && !returned && in == &s.trusted {
		err = &value.Condition{Kind: value.GeneralError, Message: "this test did not finish: a continuation jumped out of it"}
	}
	return v, s.leaveWinds(err)
}

// leaveWinds runs the dynamic-wind exits that an error has passed. The first error is the one
// that is reported, unless the cell is stopped on the way.
func (s *Session) leaveWinds(err error) error {
	failure, _ := errors.AsType[*vm.Failure](err)
	for failure != nil && failure.Stop == nil && failure.Winds.IsPair() {
		leave, _ := s.catalog.Library("%leave-winds")
		_, again := s.machine.Call(leave, failure.Winds)
		failure, _ = errors.AsType[*vm.Failure](again)
		if failure != nil && failure.Stop != nil {
			return failure
		}
	}
	return err
}
