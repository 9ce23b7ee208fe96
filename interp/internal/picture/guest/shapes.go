package guest

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// choice keeps the best of the readings of one value. Of equals it keeps the first.
type choice struct {
	reader *Reader
	data   value.Value
	best   *link
}

// parent reads what encloses a frame. The link is nil at the end of the chain.
func (c *choice) parent(v value.Value) (next *link, ok bool) {
	if c.reader.IsEmptyEnvironment(v) {
		return nil, true
	}
	if isAtom(v) {
		return nil, false
	}
	next = c.reader.link(v)
	return next, next != nil
}

// offer scores one reading, and keeps it if it is the best so far. isFrame and next are those of a link.
// bonus is added to the score: callers lower it for shapes that are seldom environments.
func (c *choice) offer(b bindings, isFrame bool, next *link, bonus int) {
	const asDescribed, knownParent, changeOfFormat = 1000, 7, 3
	r := c.reader
	l := &link{data: c.data, bindings: b, isFrame: isFrame, next: next, score: bonus + r.evidenceScore(b)}
	if b.format != AnyFormat && b.format == r.Description.Format {
		l.score += asDescribed
	}
	if b.format == listedBindings && r.prefersListed {
		l.score++
	}
	if len(b.names) == 0 {
		l.format = AnyFormat
	}
	if next != nil {
		isEmptyOutermost := next.next == nil && len(next.names) == 0
		switch {
		case r.isStart(next.data):
			l.score += knownParent
		case isEmptyOutermost && (r.Evidence.Values != nil || slices.ContainsFunc(b.values, r.isPrimitive)):
			// The () in (frame ()) is more likely the end of the chain than an empty global frame.
			l.score--
		}
		if sameKind(c.data, next.data) {
			l.score++
		}
		if next.score > 0 {
			l.score++
		}
		if l.format == AnyFormat {
			l.format = next.format
		} else if next.format != AnyFormat && (l.format != next.format || isFrame != next.isFrame && len(next.names) > 0) {
			l.score -= changeOfFormat
		}
	}
	if c.best == nil || l.score > c.best.score {
		c.best = l
	}
}

// readAsDescribed uses the selectors of the description, and reports whether they took the value.
func (c *choice) readAsDescribed() bool {
	d := &c.reader.Description
	list, ok := d.try(d.Bindings, c.data)
	if !ok {
		return false
	}
	readings := c.reader.entries(list, associations)
	if table, isTable := value.As[value.Table](list); isTable {
		readings = c.reader.tableBindings(table)
	}
	if len(readings) == 0 {
		return false
	}
	var next *link
	if parent, ok := d.try(d.Parent, c.data); ok && !c.reader.IsEmptyEnvironment(parent) {
		next = c.reader.link(parent)
	}
	c.offer(readings[0], true, next, 0)
	c.best.described = true
	return true
}

// readAsPair reads (frame . parent), (binding . parent) and (tag . parent).
func (c *choice) readAsPair() {
	first, rest, isPair := asPair(c.data)
	if !isPair {
		return
	}
	first = c.reader.withPlainPairs(first, 2)
	frames := c.reader.readings(first)
	var singles []bindings
	for _, format := range []Format{associations, listedBindings, recordBindings} {
		if b, ok := entry(first, format); ok || b.Name.IsBool() {
			singles = append(singles, bindings{[]value.Value{b.Name}, []value.Value{b.Value}, format})
		}
	}
	isTag := first.IsSymbol() && (!rest.IsPair() || !rest.Car().IsSymbol())
	hasReading := len(frames) > 0 || len(singles) > 0 || isTag
	restIsOneSymbol := rest.IsPair() && rest.Car().IsSymbol() && rest.Cdr().IsNull()
	if !hasReading || restIsOneSymbol {
		return
	}
	next, ok := c.parent(rest)
	// A symbol such as the-empty-environment may end the chain.
	if !ok && (!rest.IsSymbol() || isTag) {
		return
	}
	for _, b := range frames {
		// (x) and (x 1) are more often one binding than a frame.
		bonus := 0
		if len(singles) > 0 && (len(b.names) == 0 || b.format == namesAndValues || b.format == propertyList) {
			bonus = -1
		}
		c.offer(b, true, next, bonus)
	}
	for _, b := range singles {
		c.offer(b, false, next, 0)
	}
	if isTag {
		c.offer(bindings{}, false, next, -1)
	}
}

// readAsRecord tries each field as the parent, and the others as the bindings.
func (c *choice) readAsRecord() {
	if _, _, isPair := asPair(c.data); isPair && !c.data.IsPair() {
		return
	}
	tag, fields := Parts(c.data)
	isPlainList := c.data.IsPair() && tag == ""
	if isPlainList && c.isListOfFrames(fields) {
		return
	}
	if isPlainList && len(fields) > 3 || len(fields) > maxFields {
		fields = nil
	}
	c.readFields(fields, tag != "")
	switch {
	case tag != "" && !c.data.Is(value.KindRecord) && len(fields) == 2:
		// What looked like a tag may be the name of a binding.
		c.readFields(append([]value.Value{value.Symbol(tag)}, fields...), false)
	case isPlainList:
		if next, ok := c.parent(c.data.Car()); ok && (next == nil || c.reader.isStart(next.data) || c.best == nil) {
			c.readBindingFields([]value.Value{c.data.Cdr()}, next, -1)
		}
	}
}

// isListOfFrames reports whether a list that was read as (frame . parent) need not be tried in other
// ways. It must be tried if one of its elements is known to be an environment, or may end one.
func (c *choice) isListOfFrames(elements []value.Value) bool {
	r := c.reader
	mayBeParent := func(v value.Value) bool { return r.isStart(v) || r.OnlyGuestData && v.IsNull() }
	return c.best != nil && !slices.ContainsFunc(elements, mayBeParent) && !mayBeParent(c.data.Car())
}

// readFields offers the readings in which one of the fields is the parent. A lone field makes the value
// a wrapper around another environment.
func (c *choice) readFields(fields []value.Value, tagged bool) {
	if len(fields) == 1 && (tagged || !c.data.IsPair()) {
		if next, ok := c.parent(fields[0]); ok {
			c.offer(bindings{}, false, next, -1)
		}
		return
	}
	for i, field := range slices.Backward(fields) {
		others := slices.Delete(slices.Clone(fields), i, i+1)
		if field.IsSymbol() && i == len(fields)-1 && (tagged || len(fields) == 2) {
			// A symbol such as none may end the chain.
			c.readBindingFields(others, nil, -2)
		} else if len(c.bindingFields(others)) == 0 {
			continue
		} else if next, ok := c.parent(field); ok {
			c.readBindingFields(others, next, 0)
		}
	}
}

// fieldReading is a reading of the fields beside the parent.
type fieldReading struct {
	bindings
	isFrame bool
	bonus   int
}

func (c *choice) readBindingFields(fields []value.Value, next *link, bonus int) {
	for _, f := range c.bindingFields(fields) {
		c.offer(f.bindings, f.isFrame, next, bonus+f.bonus)
	}
}

// bindingFields reads a frame; names and values; one name and its value; or the name, parameters
// and body of a recursive procedure. A frame may have other fields beside it, such as a label.
func (c *choice) bindingFields(fields []value.Value) (all []fieldReading) {
	r := c.reader
	for i, field := range fields {
		if field.IsNull() && len(fields) > 1 && !slices.ContainsFunc(fields, value.Value.IsSymbol) && slices.ContainsFunc(fields, value.Value.IsPair) {
			continue
		}
		frames := r.readings(field)
		// With a parent in a field of its own, a frame is seldom a pair of names and values.
		if len(frames) > 1 && frames[0].format == namesAndValues {
			frames = append(frames[1:], frames[0])
		}
		for _, b := range frames {
			all = append(all, fieldReading{b, true, 1 - len(fields)})
		}
		if i+1 < len(fields) {
			for _, b := range r.parallelLists(field, Unboxed(fields[i+1]), twoLists) {
				all = append(all, fieldReading{b, true, 2 - len(fields)})
			}
		}
	}
	if len(fields) == 2 && fields[0].IsSymbol() {
		all = append(all, fieldReading{bindings{fields[:1], fields[1:], AnyFormat}, false, 0})
	}
	if len(fields) == 3 {
		all = append(all, c.recursiveProcedures(fields[0], fields[1], fields[2])...)
	}
	return all
}

// recursiveProcedures reads a frame that holds the text of one procedure, or of several, and makes
// a closure whenever one is looked up.
func (c *choice) recursiveProcedures(name, parameters, body value.Value) []fieldReading {
	if name.IsSymbol() && isParameterList(parameters) {
		procedure := c.reader.recursiveClosure(c.data, name, parameters, body)
		return []fieldReading{{bindings{[]value.Value{name}, []value.Value{procedure}, AnyFormat}, false, 0}}
	}
	names, _ := c.reader.items(name, maxFields*maxFields)
	parameterLists, _ := c.reader.items(parameters, len(names))
	bodies, ok := c.reader.items(body, len(names))
	if !ok || len(names) == 0 || len(parameterLists) != len(names) || len(bodies) != len(names) {
		return nil
	}
	b := bindings{names: names}
	for i, name := range names {
		if !name.IsSymbol() || !isParameterList(parameterLists[i]) {
			return nil
		}
		b.values = append(b.values, c.reader.recursiveClosure(c.data, name, parameterLists[i], bodies[i]))
	}
	return []fieldReading{{b, true, 0}}
}

// readAsTableWithParent reads a hash table that keeps the enclosing one among its entries.
func (c *choice) readAsTableWithParent() {
	table, ok := value.As[value.Table](c.data)
	if !ok {
		return
	}
	r := c.reader
	b := bindings{format: hashTable}
	var parents []value.Value
	for key, v := range table.Entries() {
		_, isTable := value.As[value.Table](v)
		r.work++
		switch {
		case isTable && !r.Evidence.Values[v] && (r.isStart(v) || !key.IsSymbol() || r.IsEnvironmentWithPrimitive(v)):
			parents = append(parents, v)
		case key.IsSymbol():
			b.names, b.values = append(b.names, key), append(b.values, v)
		}
	}
	if len(parents) == 1 {
		if next, ok := c.parent(parents[0]); ok {
			c.offer(b, true, next, 1)
		}
	}
}

// readAsLoneFrame reads a frame that has no parent. An association list is left to readAsPair.
func (c *choice) readAsLoneFrame() {
	if _, _, isPair := asPair(c.data); c.best != nil && (isPair && !c.best.isFrame || c.best.isWrapper()) {
		return
	}
	if label.UserLambda(c.data) != nil {
		if _, fields := Parts(c.data); len(fields) <= 2 {
			c.readBindingFields(fields, nil, -1)
		}
		return
	}
	for _, b := range c.reader.readings(c.data) {
		if len(b.names) > 0 || b.format == hashTable {
			c.offer(b, true, nil, 0)
		}
	}
}
