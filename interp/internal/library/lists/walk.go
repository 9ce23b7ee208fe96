package lists

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// walk counts the steps along a list and notices when they go in a circle.
type walk struct {
	steps, markedAt int
	mark            value.Value
}

// repeats steps to pair, and reports whether the walk has been there, one period ago.
func (w *walk) repeats(pair value.Value) bool {
	w.steps++
	if pair == w.mark {
		return true
	}
	if w.steps >= 2*w.markedAt {
		w.mark, w.markedAt = pair, w.steps
	}
	return false
}

func (w *walk) period() int { return w.steps - w.markedAt }

// count returns the length of argument i, a proper list.
func (l library) count(args []value.Value, i int) (int, error) {
	n, ok := value.Length(args[i])
	if !ok {
		return 0, notAList(args, i)
	}
	return n, l.Work(n)
}

// spine returns the number of pairs in argument i, a proper or dotted list, and what ends them.
func (l library) spine(args []value.Value, i int) (n int, tail value.Value, err error) {
	n, tail = value.Spine(args[i])
	if tail.IsPair() {
		return 0, tail, notAList(args, i)
	}
	return n, tail, l.Work(n)
}

func notAList(args []value.Value, i int) error {
	want := "a list"
	if _, tail := value.Spine(args[i]); tail.IsPair() {
		want = "a list that is not circular"
	} else if args[i].IsPair() {
		want = "a list that ends in ()"
	}
	return &builtin.ArgumentError{Kind: value.WrongType, Index: i, Want: want}
}

// skip follows up to k cdrs, and returns where it stopped and how many it could not follow.
func (l library) skip(list value.Value, k int) (rest value.Value, missing int, err error) {
	var w walk
	for ; k > 0 && list.IsPair(); k-- {
		if w.repeats(list) {
			k %= w.period()
			if k == 0 {
				break
			}
		}
		list = list.Cdr()
	}
	return list, k, l.Work(w.steps)
}

// copyFront returns a copy of the first n pairs of list that ends in tail.
func (l library) copyFront(list value.Value, n int, tail value.Value) (value.Value, error) {
	if err := l.Reserve(n, limits.PairSize); err != nil {
		return builtin.Fail(err)
	}
	var front value.ListBuilder
	for i := range n {
		if err := l.Tick(i); err != nil {
			return builtin.Fail(err)
		}
		front.Add(list.Car())
		list = list.Cdr()
	}
	return front.WithTail(tail), nil
}
