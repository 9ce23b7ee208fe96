package course

import (
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/pyconfig"
)

// Override is a setting from the command line. Its value has a type that encoding/json gives.
type Override struct {
	Name  string
	Value any
}

// ParseOverride reads "Class.name=value", where value is a Python literal or else bare text.
func ParseOverride(text string) (Override, bool) {
	name, source, ok := strings.Cut(text, "=")
	value, isLiteral := pyconfig.Literal(source)
	if !isLiteral {
		value = source
	}
	return Override{strings.TrimPrefix(strings.TrimSpace(name), "c."), value}, ok
}

// RunningOverrides returns an Override for the dialect, the seed, each limit and the time for a cell,
// leaving out those that are zero.
func RunningOverrides(r Running, timeoutSeconds int) (overrides []Override) {
	for _, o := range []Override{
		{"Lectern.dialect", r.Dialect},
		{"Lectern.seed", float64(r.Seed)},
		{"Lectern.max_steps", float64(r.Limits.Steps)},
		{"Lectern.max_depth", float64(r.Limits.Depth)},
		{"Lectern.max_memory", float64(r.Limits.Memory)},
		{"Lectern.max_output", float64(r.Limits.OutputBytes)},
		{"Execute.timeout", float64(timeoutSeconds)},
	} {
		if o.Value != "" && o.Value != 0.0 {
			overrides = append(overrides, o)
		}
	}
	return overrides
}

// LateOverride returns the Override for a late rule, written as ParseLatePolicy reads it.
func LateOverride(rule string) Override { return Override{"Lectern.late_penalty", rule} }
