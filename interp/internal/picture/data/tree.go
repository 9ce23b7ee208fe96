// Package data describes values as the pictures that need no evaluation: syntax trees and memory.
package data

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const maxNodes, maxChildren, labelColumns = 150, 24, 28

// The colours of nodes, as draw.Call numbers them.
const innerGroup, leafGroup = 0, 1

// subtree is a value that is to be drawn at a node.
type subtree struct {
	value value.Value
	field string
	// whole keeps the value in one leaf, and isField says that it is the field of a record.
	whole, isField bool
	node           *draw.Call
	parent         *subtree
}

// Tree draws an expression, or records, as a syntax tree. It goes breadth first, so that what is
// cut is what lies deepest.
func Tree(style label.Style, datum value.Value) *draw.Picture {
	root := &subtree{value: datum, node: &draw.Call{}}
	nodes, note := 1, ""
	for queue := []*subtree{root}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		text, parts := s.split(style)
		*s.node = draw.Call{Datum: true, Label: text, Field: draw.Shorten(s.field, labelColumns), Group: innerGroup}
		if len(parts) == 0 {
			s.node.Group = leafGroup
		}
		for i, part := range parts {
			if nodes == maxNodes || i == maxChildren {
				s.node.Cut = true
				note = fmt.Sprintf("A dashed box has further parts: there is room for %d nodes, and %d below each.", maxNodes, maxChildren)
				break
			}
			nodes++
			part.node, part.parent = &draw.Call{}, s
			s.node.Children = append(s.node.Children, part.node)
			queue = append(queue, part)
		}
	}
	return draw.SyntaxTree(root.node, note)
}

// split returns the label of a node, and its children.
func (s *subtree) split(style label.Style) (text string, parts []*subtree) {
	v := s.value
	for above := s.parent; above != nil; above = above.parent {
		if above.value == v {
			return "back to " + above.node.Label, nil
		}
	}
	switch {
	case s.whole:
	case v.Is(value.KindRecord):
		for i, field := range v.Fields()[:min(len(v.Fields()), maxChildren+1)] {
			parts = append(parts, &subtree{value: field, field: v.RecordType().Fields[i], isField: true})
		}
		return draw.Shorten(strings.Trim(v.RecordType().Name, "<>"), labelColumns), parts
	case v.IsVector():
		for _, item := range v.Vector()[:min(len(v.Vector()), maxChildren+1)] {
			parts = append(parts, &subtree{value: item})
		}
		return "#( )", parts
	case v.IsPair() && !v.IsStream():
		return s.splitList(style)
	}
	return style.Value(v, labelColumns), nil
}

func (s *subtree) splitList(style label.Style) (text string, parts []*subtree) {
	rest := s.value
	for ; rest.IsPair() && len(parts) <= maxChildren+1; rest = rest.Cdr() {
		parts = append(parts, &subtree{value: rest.Car()})
	}
	if !rest.IsPair() && !rest.IsNull() {
		parts = append(parts, &subtree{value: rest, field: "cdr"})
	}
	head := parts[0].value
	isFlat := !slices.ContainsFunc(parts, func(p *subtree) bool { return p.value.IsCompoundData() })
	switch {
	// A record's list of names is parameters, and no call.
	case s.isField && isFlat, head.IsNamed("quote") && len(parts) == 2, len(parts) == 1 && isFlat:
		return style.Expression(s.value, labelColumns), nil
	// A list that starts with a number is data, unless it is a tree with numbers in its nodes.
	case head.IsCompoundData() || head.IsNull() || !head.IsSymbol() && slices.ContainsFunc(parts[1:], isNoList):
		return "( )", parts
	case len(parts) > 2 && (head.IsNamed("lambda") || head.IsNamed("λ") || head.IsNamed("define")):
		parts[1].whole = true
	}
	return style.Value(head, labelColumns), parts[1:]
}

func isNoList(s *subtree) bool { return !s.value.IsPair() && !s.value.IsNull() }
