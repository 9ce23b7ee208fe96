package label

import "github.com/lectern-scheme/lectern/interp/internal/value"

// FirstItems returns up to limit elements of a list or a vector, and whether there are more. What
// ends a dotted list counts as an element, so an association list is a list of rows.
func FirstItems(v value.Value, limit int) (items []value.Value, more, ok bool) {
	if v.IsVector() {
		return v.Vector()[:min(limit, len(v.Vector()))], len(v.Vector()) > limit, true
	}
	if !v.IsPair() && !v.IsNull() {
		return nil, false, false
	}
	for ; v.IsPair() && len(items) < limit; v = v.Cdr() {
		items = append(items, v.Car())
	}
	if !v.IsPair() && !v.IsNull() {
		items = append(items, v)
	}
	return items, v.IsPair(), true
}

// Name returns the text of a symbol or a string.
func Name(v value.Value) string {
	if v.IsString() {
		return v.Text().String()
	}
	return v.Name()
}
