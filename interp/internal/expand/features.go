package expand

import "slices"

func (e *expansion) condExpand(u use) form { return e.build(u.form, "begin", e.chosenClause(u)) }

func (e *expansion) chosenClause(u use) []form {
	for _, clause := range u.args {
		parts := e.parts(u, clause, "a clause")
		if len(parts) == 0 {
			e.malformed(u, clause, "a clause cannot be empty")
		}
		if e.meetsRequirement(u, parts[0]) {
			return parts[1:]
		}
	}
	return nil
}

func (e *expansion) meetsRequirement(u use, requirement form) bool {
	if requirement.isIdentifier() {
		return requirement.String() == "else" || slices.Contains(e.Runtime.Dialect.Features(), requirement.String())
	}
	defer func(depth int) { e.depth = depth }(e.depth)
	e.descend(requirement, 1)
	parts := e.parts(u, requirement, "a requirement")
	word := ""
	if len(parts) > 0 {
		word, parts = parts[0].String(), parts[1:]
	}
	switch {
	case word == "and":
		return !slices.ContainsFunc(parts, func(f form) bool { return !e.meetsRequirement(u, f) })
	case word == "or":
		return slices.ContainsFunc(parts, func(f form) bool { return e.meetsRequirement(u, f) })
	case word == "not" && len(parts) == 1:
		return !e.meetsRequirement(u, parts[0])
	case word == "library" && len(parts) == 1:
		name := e.libraryName(u, parts[0])
		return isStandard(name) || e.findLibrary(parts[0], name) != nil
	}
	e.malformed(u, requirement, "expected a feature, and, or, not or library, but found %s", requirement)
	return false
}
