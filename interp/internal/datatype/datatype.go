// Package datatype holds the types with variants that define-datatype and define-type make, and
// chooses the clause of a cases or a type-case. A variant is an ordinary record type, whose parent
// has the datatype's name.
package datatype

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Type is a datatype.
type Type struct {
	// Parent is the record type that all the variants extend.
	Parent   *value.RecordType
	Variants []*value.RecordType
}

// TypeName implements value.Object.
func (*Type) TypeName() string { return "datatype" }

// Detail implements printer.Detailed.
func (t *Type) Detail() string { return t.Parent.Name }

// New returns a datatype with no variants yet.
func New(name string) *Type {
	return &Type{Parent: &value.RecordType{Name: name, Extensible: true, Style: value.TransparentStruct}}
}

// Add gives the datatype another variant.
func (t *Type) Add(name string, fields []string) {
	t.Variants = append(t.Variants, &value.RecordType{Name: name, Fields: fields, Parent: t.Parent, Style: value.TransparentStruct})
}

// Clause is the head of a clause that takes a variant apart.
type Clause struct {
	Variant string
	Fields  int
}

// Choice is one cases or type-case form.
//
// It knows types and variants by their names. So it may stand before the definition of its type,
// and it still takes the values that were made before that definition's cell was run again.
type Choice struct {
	Keyword, Type string
	Clauses       []Clause
	HasElse       bool
	// cache holds the variants that the form has been given, with the index of the clause for each.
	cache []cachedClause
}

type cachedClause struct {
	variant *value.RecordType
	clause  int
}

// TypeName implements value.Object.
func (*Choice) TypeName() string { return "clauses" }

// Choose returns the index of the clause for a value, which is -1 for else.
// It reports false if the value does not belong to the type.
func (c *Choice) Choose(v value.Value) (clause int, belongs bool, err error) {
	if !v.Is(value.KindRecord) {
		return 0, false, nil
	}
	variant := v.RecordType()
	for _, m := range c.cache {
		if m.variant == variant {
			return m.clause, true, nil
		}
	}
	if variant.Parent == nil || variant.Parent.Name != c.Type {
		return 0, false, nil
	}
	clause = c.clauseFor(variant)
	if problem := c.problemWith(variant, clause); problem != nil {
		return 0, true, &value.Condition{Kind: value.GeneralError, Message: problem.Message, Hint: problem.Hint}
	}
	// A datatype that is defined inside a procedure has new variants on each call.
	const maxRemembered = 200
	if len(c.cache) == maxRemembered {
		c.cache = nil
	}
	c.cache = append(c.cache, cachedClause{variant, clause})
	return clause, true, nil
}

func (c *Choice) clauseFor(variant *value.RecordType) int {
	return slices.IndexFunc(c.Clauses, func(clause Clause) bool { return clause.Variant == variant.Name })
}

// Problem is a way in which the clauses do not fit their type.
type Problem struct {
	// Clause is the index of the clause at fault, or -1 if one is missing.
	Clause        int
	Message, Hint string
}

// Check compares the clauses with the type, and returns the first problem or nil.
func (c *Choice) Check(t *Type) *Problem {
	names := make([]string, len(t.Variants))
	for i, variant := range t.Variants {
		names[i] = variant.Name
	}
	for i, clause := range c.Clauses {
		if !slices.Contains(names, clause.Variant) {
			return &Problem{
				Clause: i, Message: fmt.Sprintf("%s: %s is not a variant of %s", c.Keyword, clause.Variant, c.Type),
				Hint: "Its variants are " + strings.Join(names, ", ") + ".",
			}
		}
	}
	for _, variant := range t.Variants {
		if problem := c.problemWith(variant, c.clauseFor(variant)); problem != nil {
			return problem
		}
	}
	return nil
}

func (c *Choice) problemWith(variant *value.RecordType, clause int) *Problem {
	shape := fmt.Sprintf("(%s (%s) ...)", variant.Name, strings.Join(variant.Fields, " "))
	switch {
	case clause < 0 && !c.HasElse:
		return &Problem{
			Clause: clause, Message: fmt.Sprintf("%s: there is no clause for the variant %s of %s", c.Keyword, variant.Name, c.Type),
			Hint: "Add " + shape + ", or an else clause.",
		}
	case clause >= 0 && c.Clauses[clause].Fields != len(variant.Fields):
		return &Problem{
			Clause: clause, Hint: "Write " + shape + ".",
			Message: fmt.Sprintf("%s: %s has %s, but its clause names %d", c.Keyword, variant.Name, countFields(variant), c.Clauses[clause].Fields),
		}
	}
	return nil
}

func countFields(variant *value.RecordType) string {
	if len(variant.Fields) == 1 {
		return "1 field"
	}
	return fmt.Sprintf("%d fields", len(variant.Fields))
}
