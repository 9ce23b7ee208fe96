package guest

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Format is a way to keep the bindings of one frame.
type Format uint8

// The formats. The examples bind x to 1 and y to 2.
const (
	AnyFormat      Format = iota
	namesAndValues        // ((x y) 1 2)
	associations          // ((x . 1) (y . 2))
	listedBindings        // ((x 1) (y 2))
	twoLists              // ((x y) (1 2)), or two fields of a record
	recordBindings        // a record or a vector for each binding
	propertyList          // (x 1 y 2)
	hashTable
)

// FormatNames lists the names of the formats that can be mistaken for each other, in their order.
func FormatNames() []string {
	return []string{"names-and-values", "association-list", "name-value-lists", "two-lists"}
}

// FormatNamed returns the format that a symbol names, or AnyFormat.
func FormatNamed(name value.Value) Format {
	return Format(1 + slices.IndexFunc(FormatNames(), name.IsNamed))
}

// bindings is one reading of a frame.
type bindings struct {
	names, values []value.Value
	format        Format
}

// readings returns all the ways to read a frame, the more usual first.
func (r *Reader) readings(frame value.Value) (all []bindings) {
	frame = r.withPlainPairs(Unboxed(frame), 2)
	if table, ok := value.As[value.Table](frame); ok {
		return r.tableBindings(table)
	}
	if frame.IsPair() {
		all = append(all, r.parallelLists(frame.Car(), frame.Cdr(), namesAndValues)...)
	}
	tag, fields := Parts(frame)
	isRecord := frame.Is(value.KindRecord)
	if isRecord && len(fields) == 1 && !fields[0].Is(value.KindRecord) {
		return r.readings(fields[0])
	}
	entries := frame
	if frame.IsPair() && frame.Car().IsSymbol() {
		entries = frame.Cdr()
	}
	for _, format := range []Format{associations, listedBindings, recordBindings} {
		all = append(all, r.entries(entries, format)...)
	}
	if len(fields) == 2 {
		all = append(all, r.parallelLists(fields[0], fields[1], twoLists)...)
	}
	if tag != "" && len(fields) == 1 && !isAtom(fields[0]) && !fields[0].IsPair() {
		if table, ok := value.As[value.Table](fields[0]); ok {
			all = append(all, r.tableBindings(table)...)
		}
	}
	return append(all, r.propertyBindings(frame)...)
}

func (r *Reader) tableBindings(table value.Table) []bindings {
	b := bindings{format: hashTable}
	for key, v := range table.Entries() {
		key = AsName(key)
		r.work++
		if !key.IsSymbol() || r.work > maxWork {
			return nil
		}
		b.names, b.values = append(b.names, key), append(b.values, v)
	}
	return []bindings{b}
}

// parallelLists reads a sequence of names and one of values, such as (x y) and (1 2). It returns one reading
// or none. The names may end in a rest parameter. An evaluator that does not count arguments leaves
// the two with different lengths: that is accepted only if it was seen to compute all the values.
func (r *Reader) parallelLists(names, values value.Value, format Format) []bindings {
	b := bindings{format: format}
	var ok bool
	b.names, ok = r.items(names, maxBindings)
	if !ok {
		return r.withRestParameter(names, values, format)
	}
	// Some evaluators bind #t and #f as if they were names, but never only those.
	isNoName := func(v value.Value) bool { return !v.IsSymbol() && !v.IsBool() }
	onlyBooleans := len(b.names) > 0 && !slices.ContainsFunc(b.names, value.Value.IsSymbol)
	if slices.ContainsFunc(b.names, isNoName) || onlyBooleans {
		return nil
	}
	const maxSurplus = 8
	b.values, ok = r.items(values, len(b.names)+maxSurplus)
	if !ok {
		return nil
	}
	if len(b.names) != len(b.values) && !r.isParametersWithArguments(b) {
		return nil
	}
	b.values = slices.Clone(b.values[:min(len(b.values), len(b.names))])
	for len(b.values) < len(b.names) {
		b.values = append(b.values, value.Unassigned())
	}
	return []bindings{b}
}

func (r *Reader) isParametersWithArguments(b bindings) bool {
	return r.Evidence.Values != nil && !slices.ContainsFunc(b.values, func(v value.Value) bool { return !r.Evidence.Values[v] })
}

// withRestParameter reads names such as (x . more), whose last stands for the remaining values.
func (r *Reader) withRestParameter(names, values value.Value, format Format) []bindings {
	if !isParameterList(names) {
		return nil
	}
	b := bindings{format: format}
	for ; names.IsPair() && values.IsPair(); names, values = names.Cdr(), values.Cdr() {
		b.names, b.values = append(b.names, names.Car()), append(b.values, values.Car())
	}
	if !values.IsPair() && !values.IsNull() || !r.Evidence.Lookups[Binding{names, values}] {
		return nil
	}
	b.names, b.values = append(b.names, names), append(b.values, values)
	return []bindings{b}
}

// entries reads a sequence with one element for each binding.
func (r *Reader) entries(sequence value.Value, format Format) []bindings {
	if sequence.IsPair() {
		if e, ok := entry(sequence.Car(), format); !ok && !e.Name.IsBool() {
			return nil
		}
	}
	items, ok := r.items(sequence, maxBindings)
	if !ok {
		return nil
	}
	b := bindings{format: format}
	for _, item := range items {
		e, ok := entry(item, format)
		if !ok && !e.Name.IsBool() {
			return nil
		}
		b.names, b.values = append(b.names, e.Name), append(b.values, e.Value)
	}
	return []bindings{b}
}

// AsName returns the symbol for a short string, as some guests name their variables by strings, and
// any other value as it is.
func AsName(v value.Value) value.Value {
	const maxLength = 100
	if v.IsString() && v.Text().Len() <= maxLength {
		return value.Symbol(v.Text().String())
	}
	return v
}

// entry reads one binding.
func entry(v value.Value, format Format) (b Binding, ok bool) {
	switch {
	case format == associations && v.IsPair():
		b = Binding{v.Car(), v.Cdr()}
	case format == listedBindings && v.IsPair() && v.Cdr().IsPair() && v.Cdr().Cdr().IsNull():
		b = Binding{v.Car(), v.Cdr().Car()}
	case format != recordBindings:
	case v.Is(value.KindRecord) && len(v.Fields()) == 2:
		b = Binding{v.Fields()[0], v.Fields()[1]}
	case v.IsVector() && len(v.Vector()) == 2:
		b = Binding{v.Vector()[0], v.Vector()[1]}
	default:
		if tag, fields := Parts(v); tag != "" && len(fields) == 2 {
			b = Binding{fields[0], fields[1]}
		}
	}
	b.Name = AsName(b.Name)
	return b, b.Name.IsSymbol()
}

// propertyBindings reads names and values that alternate, such as (x 1 y 2). Much other data has that shape,
// so the evaluator must have been seen to compute one of the values.
func (r *Reader) propertyBindings(frame value.Value) []bindings {
	if r.Evidence.Lookups == nil || frame.IsPair() && !frame.Car().IsSymbol() {
		return nil
	}
	items, ok := r.items(frame, 2*maxBindings)
	if !ok || len(items)%2 != 0 {
		return nil
	}
	b := bindings{format: propertyList}
	seen := false
	for pair := range slices.Chunk(items, 2) {
		if !pair[0].IsSymbol() {
			return nil
		}
		seen = seen || r.Evidence.Values[pair[1]]
		b.names, b.values = append(b.names, pair[0]), append(b.values, pair[1])
	}
	if !seen {
		return nil
	}
	return []bindings{b}
}

// evidenceScore scores the evidence for a reading, from 0 to 6: 4 if one of its bindings was looked up, 1 if
// some value is plausible, and 1 if all are. The score does not grow with the number of bindings, or
// misreading a whole chain of frames as one long frame would win.
func (r *Reader) evidenceScore(b bindings) (score int) {
	const seenInUse = 4
	plausible := 0
	for i, v := range b.values {
		v = Unboxed(v)
		if r.Evidence.Lookups[Binding{b.names[i], v}] {
			score = seenInUse
		}
		if r.Evidence.Values[v] || resemblesProcedure(v) {
			plausible++
		}
	}
	if plausible > 0 {
		score++
	}
	if plausible > 0 && plausible == len(b.values) {
		score++
	}
	return score
}
