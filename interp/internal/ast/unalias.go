package ast

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Symbol returns the symbol behind an identifier.
func Symbol(identifier value.Value) value.Value {
	for identifier.Is(value.KindAlias) {
		identifier = identifier.Alias().Original
	}
	return identifier
}

// Unalias returns a datum with symbols for the aliases in it. Parts without aliases are kept,
// so shared and circular data stay as they are.
func Unalias(datum value.Value) value.Value {
	plain, _ := UnaliasWithin(new(limits.Meter), datum)
	return plain
}

// UnaliasWithin is Unalias for data of any size. The error is the meter's.
func UnaliasWithin(m *limits.Meter, datum value.Value) (value.Value, error) {
	if !datum.IsPair() && !datum.IsVector() {
		return Symbol(datum), nil
	}
	u := unaliaser{meter: m, results: map[value.Value]value.Value{}}
	plain := u.datum(datum, 0)
	return plain, u.err
}

// deepestAlias is beyond what expansion can reach; deeper data was built at run time.
const deepestAlias = 200_000

type unaliaser struct {
	meter *limits.Meter
	// results maps each container that was visited to what it becomes.
	results map[value.Value]value.Value
	rounds  int
	err     error
}

func (u *unaliaser) stopped() bool {
	u.rounds++
	if u.err == nil {
		u.err = u.meter.Tick(u.rounds)
	}
	return u.err != nil
}

func (u *unaliaser) datum(v value.Value, depth int) value.Value {
	if u.stopped() || !v.IsPair() && !v.IsVector() || depth > deepestAlias {
		return Symbol(v)
	}
	if done, ok := u.results[v]; ok {
		return done
	}
	if v.IsVector() {
		return u.vector(v, depth)
	}
	var spine []value.Value
	for ; v.IsPair() && !u.results[v].IsPair() && !u.stopped(); v = v.Cdr() {
		u.results[v] = v
		spine = append(spine, v)
	}
	rest := u.datum(v, depth+1)
	for i := len(spine) - 1; i >= 0 && u.err == nil; i-- {
		pair := spine[i]
		if car := u.datum(pair.Car(), depth+1); car != pair.Car() || rest != pair.Cdr() {
			rest = value.Cons(car, rest)
			u.results[pair] = rest
		} else {
			rest = pair
		}
	}
	return rest
}

func (u *unaliaser) vector(v value.Value, depth int) value.Value {
	result := v
	u.results[v] = v
	for i, item := range v.Vector() {
		if plain := u.datum(item, depth+1); u.err != nil {
			break
		} else if plain != item {
			if result == v {
				result = value.Vector(slices.Clone(v.Vector()))
			}
			result.Vector()[i] = plain
		}
	}
	u.results[v] = result
	return result
}
