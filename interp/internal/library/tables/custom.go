package tables

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/equal"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A primitive cannot call the procedures of a table that has its own. It hands over to Scheme,
// which finds the stored key that matches, and calls the primitive again with that as a hashedKey.
type hashedKey struct {
	key  value.Value
	hash uint32
}

// TypeName implements value.Object.
func (*hashedKey) TypeName() string { return "key" }

func (l library) customRows() []builtin.Row {
	return []builtin.Row{
		{Signature: "(%hash-of table key)", Fn: callHash},
		{Signature: "(%keys-with-hash table hash)", Fn: l.keysWithHash},
		{Signature: "(%hashed-key key hash)", Fn: newHashedKey},
	}
}

func (l library) hashInScheme(name string, args []value.Value) (value.Value, error) {
	primitive, err := l.Library(name)
	if err != nil {
		return builtin.Fail(err)
	}
	return l.Delegate("%with-hashed-key", append([]value.Value{primitive}, args...)...)
}

// callHash gives a bound to a hash function that insists on one, as SRFI 69 lets it.
func callHash(args []value.Value) (value.Value, error) {
	t, _ := value.As[*table](args[0])
	if t.hash.Is(value.KindClosure) && t.hash.Template().Arity == 2 {
		return builtin.Call(t.hash, args[1], value.Int(defaultBound))
	}
	return builtin.Call(t.hash, args[1])
}

func (l library) keysWithHash(args []value.Value) (value.Value, error) {
	t, _ := value.As[*table](args[0])
	hash, keys, chain := uint32(equal.EqvHash(args[1])), value.Null(), 0
	if t.size == 0 {
		return keys, nil
	}
	for at := t.bucket(hash); *at != 0; at = &t.at(at).next {
		chain++
		if t.at(at).hash == hash {
			keys = value.Cons(t.at(at).key, keys)
		}
	}
	return keys, l.Work(chain)
}

func newHashedKey(args []value.Value) (value.Value, error) {
	return value.NewObject(&hashedKey{args[0], uint32(equal.EqvHash(args[1]))}), nil
}
