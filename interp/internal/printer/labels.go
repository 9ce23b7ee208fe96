package printer

import (
	"math/bits"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// isCompound reports whether printing v prints other values.
func (o Options) isCompound(v value.Value) bool {
	if v.Is(value.KindRecord) {
		return !o.Racket || v.RecordType().Style != value.OpaqueStruct
	}
	_, isCollection := value.As[value.Collection](v)
	return v.IsPair() || v.IsVector() || v.Is(value.KindValues) || isCollection
}

// part returns the part of a compound value that is printed at index i. The second part of a
// stream is its tail, once that has been forced.
func part(v value.Value, i int) (part value.Value, ok bool) {
	var parts []value.Value
	switch {
	case v.IsPair() && i == 0:
		return v.Car(), true
	case v.IsStream():
		tail := v.Cdr().Promise()
		return tail.Content, i == 1 && tail.State == value.Forced
	case v.IsPair():
		return v.Cdr(), i == 1
	case v.IsVector():
		parts = v.Vector()
	case v.Is(value.KindRecord) && v.RecordType().Print != nil:
	case v.Is(value.KindRecord):
		parts = v.Fields()
	case v.Is(value.KindValues):
		parts = v.Values()
	default:
		collection, _ := value.As[value.Collection](v)
		parts = collection.Items()
	}
	if i >= len(parts) {
		return part, false
	}
	return parts[i], true
}

// visit is a compound value on the path of a walk, and the index of its next part.
type visit struct {
	v    value.Value
	next int
}

// stepsPerByte bounds the steps of a walk for each byte of text: a pair's two parts, and leaving it.
const stepsPerByte = 4

// provesAcyclic reports whether a walk of v that ignores sharing ends within the budget, which
// spares most values a table. An endless walk goes round in a circle, so it soon meets again what it
// saw at a depth that is a power of two.
func provesAcyclic(v value.Value, opts Options) (bool, error) {
	budget := 1 << 25
	if opts.MaxBytes > 0 {
		budget = min(budget/stepsPerByte, opts.MaxBytes) * stepsPerByte
	}
	type level struct {
		visit
		depth uint
	}
	var room [16]level
	var landmarks [32]value.Value
	path := append(room[:0], level{visit{v: v}, 1})
	landmarks[1] = v
	for steps := 1; steps <= budget; steps++ {
		if err := opts.pollAt(steps); err != nil {
			return false, err
		}
		top := &path[len(path)-1]
		child, ok := part(top.v, top.next)
		top.next++
		switch {
		case !ok && len(path) == 1:
			return true, nil
		case !ok:
			path = path[:len(path)-1]
		case !opts.isCompound(child):
		case child == landmarks[bits.Len(top.depth)]:
			return false, nil
		default:
			next := level{visit{v: child}, top.depth + 1}
			if bits.OnesCount(next.depth) == 1 {
				landmarks[bits.Len(next.depth)] = child
			}
			if top.v.IsPair() && top.next == 2 {
				path = path[:len(path)-1]
			}
			path = append(path, next)
		}
	}
	return false, nil
}

func (o Options) pollAt(step int) error {
	if step%pollEvery != 0 || o.Poll == nil {
		return nil
	}
	return o.Poll()
}

// findLabels returns the parts of the compound value v that need labels, or nil. It walks in the
// order of printing, so it can stop where the text will be cut.
func findLabels(v value.Value, opts Options) (map[value.Value]int, error) {
	if opts.Simple {
		return nil, nil
	}
	if !opts.Shared {
		if acyclic, err := provesAcyclic(v, opts); acyclic || err != nil {
			return nil, err
		}
	}
	var labels map[value.Value]int
	onPath := map[value.Value]bool{v: true}
	path := []visit{{v: v}}
	for steps := 1; len(path) > 0 && (opts.MaxBytes == 0 || steps/stepsPerByte <= opts.MaxBytes); steps++ {
		if err := opts.pollAt(steps); err != nil {
			return nil, err
		}
		top := &path[len(path)-1]
		child, ok := part(top.v, top.next)
		top.next++
		if !ok {
			onPath[top.v] = false
			path = path[:len(path)-1]
			continue
		}
		if !opts.isCompound(child) {
			continue
		}
		switch cycle, seen := onPath[child]; {
		case !seen:
			onPath[child] = true
			path = append(path, visit{v: child})
		case cycle || opts.Shared:
			if labels == nil {
				labels = map[value.Value]int{}
			}
			labels[child] = unnumbered
		}
	}
	return labels, nil
}
