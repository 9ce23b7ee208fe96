// Package library lists the built-ins, by topic.
package library

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/berkeley"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/calysto"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/chez"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/common"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/eopl"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/mit"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/plai"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/racket"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/sicp"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/library/checks"
	"github.com/lectern-scheme/lectern/interp/internal/library/control"
	"github.com/lectern-scheme/lectern/interp/internal/library/equivalence"
	"github.com/lectern-scheme/lectern/interp/internal/library/faults"
	"github.com/lectern-scheme/lectern/interp/internal/library/interact"
	"github.com/lectern-scheme/lectern/interp/internal/library/lists"
	"github.com/lectern-scheme/lectern/interp/internal/library/numbers"
	"github.com/lectern-scheme/lectern/interp/internal/library/ports"
	"github.com/lectern-scheme/lectern/interp/internal/library/streams"
	"github.com/lectern-scheme/lectern/interp/internal/library/system"
	"github.com/lectern-scheme/lectern/interp/internal/library/tables"
	"github.com/lectern-scheme/lectern/interp/internal/library/text"
	"github.com/lectern-scheme/lectern/interp/internal/library/vectors"
	"github.com/lectern-scheme/lectern/interp/internal/library/visual"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Topics returns all the built-ins of a session, in the order of the language reference.
// global is the environment of the user's cells.
func Topics(m *vm.Machine, expander *expand.Expander, global *env.Environment) []builtin.Topic {
	rt := m.Runtime
	return slices.Concat(
		expand.Topics(),
		control.Topics(m, expander, global),
		equivalence.Topics(rt),
		numbers.Topics(rt),
		lists.Topics(rt),
		text.Topics(rt),
		vectors.Topics(rt),
		tables.Topics(rt),
		streams.Topics(),
		ports.Topics(rt),
		system.Topics(rt),
		visual.Topics(m, expander),
		[]builtin.Topic{interact.Topic(rt)},
		checks.Topics(m),
		faults.Topics(m),
		common.Topics(m),
		chez.Topics(m),
		eopl.Topics(rt, expander),
		plai.Topics(),
		sicp.Topics(),
		racket.Topics(m),
		berkeley.Topics(rt),
		calysto.Topics(),
		mit.Topics(rt),
	)
}
