package limits

import "github.com/lectern-scheme/lectern/interp/internal/value"

// MakeList returns a new list of item(0) to item(n-1) that ends in tail, within the limits.
// It asks for the items in order.
func (m *Meter) MakeList(n int, tail value.Value, item func(i int) value.Value) (value.Value, error) {
	if err := m.Reserve(n, PairSize); err != nil {
		return value.Value{}, err
	}
	var list value.ListBuilder
	for i := range n {
		if err := m.Tick(i); err != nil {
			return value.Value{}, err
		}
		list.Add(item(i))
	}
	return list.WithTail(tail), nil
}

// ListOf returns a new list of the items, within the limits.
func (m *Meter) ListOf(items []value.Value) (value.Value, error) {
	return m.MakeList(len(items), value.Null(), func(i int) value.Value { return items[i] })
}
