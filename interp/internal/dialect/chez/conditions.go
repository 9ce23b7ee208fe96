package chez

import (
	"errors"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// An R6RS condition is one of our error objects, so that reports and guard treat it like any other.
// Its Cause lists its simple conditions, which are records. For an error that R6RS code did not
// make, they are worked out from its kind and message.

// components lists the simple conditions of a condition. It is an error so that it can be a Cause.
type components []value.Value

func (components) Error() string { return "condition" }

// conditionTypes holds the standard types by name, without the &.
type conditionTypes map[string]*value.RecordType

func conditionRows() []builtin.Row {
	types := conditionTypes{}
	var rows []builtin.Row
	// Each line is a type, its parent, and its field if it has one.
	for _, line := range []string{
		"condition", "message condition message", "irritants condition irritants", "who condition who", "warning condition",
		"serious condition", "error serious", "violation serious", "assertion violation", "undefined violation",
	} {
		words := append(strings.Fields(line), "")
		t := &value.RecordType{Name: "&" + words[0], Parent: types[words[1]], Extensible: true}
		if len(words) > 3 {
			t.Fields = words[2:3]
		}
		types[words[0]] = t
		rows = append(rows, builtin.Constant(t.Name, "A standard type of condition, for define-condition-type to extend.", value.NewObject(t)))
	}
	return append(rows,
		builtin.Row{Signature: "(%simple-conditions obj)", Fn: func(args []value.Value) (value.Value, error) {
			return value.List(types.componentsOf(args[0])...), nil
		}},
		builtin.Row{Signature: "(%condition-of records)", Fn: func(args []value.Value) (value.Value, error) {
			return value.NewObject(types.condition(slices.Collect(value.Elements(args[0])))), nil
		}})
}

func (types conditionTypes) record(name string, fields ...value.Value) value.Value {
	record := value.NewRecord(types[name])
	copy(record.Fields(), fields)
	return record
}

// componentsOf returns the simple conditions of v, which are none if it is no condition.
func (types conditionTypes) componentsOf(v value.Value) components {
	if v.IsInstanceOf(types["condition"]) {
		return components{v}
	}
	c, ok := value.As[*value.Condition](v)
	if !ok {
		return nil
	}
	if known, ok := errors.AsType[components](c.Cause); ok {
		return known
	}
	kind := "error"
	switch c.Kind {
	case value.WrongType, value.OutOfRange, value.WrongArity, value.NotAProcedure, value.DivideByZero:
		kind = "assertion"
	case value.UnboundName:
		kind = "undefined"
	}
	found := components{types.record(kind)}
	message := c.Message
	if c.Who != "" {
		found = append(found, types.record("who", value.Symbol(c.Who)))
		message = strings.TrimPrefix(message, c.Who+": ")
	}
	return append(found, types.record("message", value.Text(message)), types.record("irritants", value.List(c.Irritants...)))
}

// condition returns the error object for some simple conditions, with the message that a report shows.
func (types conditionTypes) condition(parts components) *value.Condition {
	field := func(name string) value.Value {
		if i := slices.IndexFunc(parts, func(part value.Value) bool { return part.IsInstanceOf(types[name]) }); i >= 0 {
			return parts[i].Fields()[0]
		}
		return value.False()
	}
	c := &value.Condition{Kind: value.GeneralError, Cause: parts}
	c.Irritants, _ = value.Slice(field("irritants"))
	if message := field("message"); message.IsString() {
		c.Message = message.Text().String()
	} else {
		c.Message = "a condition was raised:"
		c.Irritants = slices.Clone(parts)
	}
	if who := field("who"); who.IsSymbol() {
		c.Message = who.Name() + ": " + c.Message
	} else if who.IsString() {
		c.Message = who.Text().String() + ": " + c.Message
	}
	return c
}
