package vectors

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// sequence has the operations that vectors and bytevectors share.
type sequence[T any] struct {
	*session.Runtime
	// is and elements test and open a value; want names its type.
	is       func(value.Value) bool
	elements func(value.Value) []T
	want     string
	wrap     func([]T) value.Value
}

// chunk is how many elements are written between two polls.
const chunk = 1 << 16

// argument returns the elements of argument i.
func (s *sequence[T]) argument(a *builtin.Args, i int) []T {
	if !a.Require(s.is(a.Values[i]), i, s.want) {
		return nil
	}
	return s.elements(a.Values[i])
}

// slice returns the part of argument i that the optional arguments from rangeAt on select.
func (s *sequence[T]) slice(a *builtin.Args, i, rangeAt int) []T {
	items := s.argument(a, i)
	start, end := a.Range(rangeAt, len(items))
	return items[start:end]
}

// make returns a new sequence of n elements that starts with the parts.
func (s *sequence[T]) make(n int, parts ...[]T) ([]T, error) {
	return limits.Join(&s.Meter, n, parts...)
}

func (s *sequence[T]) fill(items []T, item T) error {
	for len(items) > 0 {
		part := items[:min(len(items), chunk)]
		for i := range part {
			part[i] = item
		}
		if err := s.Work(len(part)); err != nil {
			return err
		}
		items = items[len(part):]
	}
	return nil
}

func (s *sequence[T]) makeFilled(n int, item T) (value.Value, error) {
	items, err := s.make(n)
	if err != nil {
		return builtin.Fail(err)
	}
	return s.wrap(items), s.fill(items, item)
}

func (s *sequence[T]) length(args []value.Value) (value.Value, error) {
	if !s.is(args[0]) {
		return builtin.WrongType(0, s.want)
	}
	return value.Int(len(s.elements(args[0]))), nil
}

func (s *sequence[T]) copy(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	part := s.slice(&a, 0, 1)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	items, err := limits.Clone(&s.Meter, part)
	return s.wrap(items), err
}

func (s *sequence[T]) copyInto(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	to := s.argument(&a, 0)
	at := a.Int(1, 0, len(to))
	from := s.slice(&a, 2, 3)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	if len(from) > len(to)-at {
		return builtin.OutOfRange(0, fmt.Sprintf("at least %d long, to hold what is copied", at+len(from)))
	}
	if err := s.Work(len(from)); err != nil {
		return builtin.Fail(err)
	}
	return value.Unspecified(), limits.Copy(&s.Meter, to[at:], from)
}

func (s *sequence[T]) append(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	parts, n := make([][]T, len(args)), 0
	for i := range args {
		parts[i] = s.argument(&a, i)
		n += len(parts[i])
	}
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	items, err := s.make(n, parts...)
	return s.wrap(items), err
}
