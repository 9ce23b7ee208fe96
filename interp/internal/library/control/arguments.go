package control

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// signature describes a procedure that has optional or keyword parameters. The expander writes it
// as the list (name taken required most rest? (keyword required?) ...).
type signature struct {
	name string
	// taken counts the arguments that the procedure has bound already. required and most include them.
	taken, required, most int
	rest                  bool
	keywords              []value.Value
}

func signatureOf(list value.Value) signature {
	parts, _ := value.Slice(list)
	return signature{parts[0].Text().String(), parts[1].Int(), parts[2].Int(), parts[3].Int(), parts[4].IsTrue(), parts[5:]}
}

// sortArguments takes a list of arguments and a signature. It gives a vector of the other positional
// arguments, those of the keywords, and the rest. What was not given is #!default.
func sortArguments(args []value.Value) (value.Value, error) {
	s := signatureOf(args[1])
	positional := s.most - s.taken
	sorted := slices.Repeat([]value.Value{value.Default()}, positional+len(s.keywords))
	var rest value.ListBuilder
	count := 0
	for list := args[0]; list.IsPair(); list = list.Cdr() {
		switch argument := list.Car(); {
		case len(s.keywords) > 0 && argument.IsSymbol() && strings.HasPrefix(argument.Name(), "#:") && list.Cdr().IsPair():
			i := slices.IndexFunc(s.keywords, func(k value.Value) bool { return k.Car() == argument })
			if i < 0 {
				return builtin.Errorf(value.WrongArity, "%s does not take the keyword %s; it takes %s", s.name, argument.Name(), s.keywordNames())
			}
			list = list.Cdr()
			sorted[positional+i] = list.Car()
		case count < positional:
			sorted[count] = argument
			count++
		default:
			rest.Add(argument)
			count++
		}
	}
	if given := s.taken + count; given < s.required || given > s.most && !s.rest {
		return builtin.Errorf(value.WrongArity, "%s takes %s, but was given %d", s.name, s.counts(), given)
	}
	for i, k := range s.keywords {
		if k.Cdr().Car().IsTrue() && sorted[positional+i] == value.Default() {
			return builtin.Errorf(value.WrongArity, "%s needs the keyword %s, with its value", s.name, k.Car().Name())
		}
	}
	return value.Vector(append(sorted, rest.List())), nil
}

func (s signature) keywordNames() string {
	var names []string
	for _, k := range s.keywords {
		names = append(names, k.Car().Name())
	}
	return strings.Join(names, " ")
}

func (s signature) counts() string {
	text := fmt.Sprintf("%d to %d arguments", s.required, s.most)
	if s.rest || s.required == s.most {
		text = fmt.Sprintf("%d arguments", s.required)
		if s.required == 1 {
			text = "1 argument"
		}
	}
	if s.rest {
		text = "at least " + text
	}
	if len(s.keywords) > 0 {
		text += " besides its keywords"
	}
	return text
}
