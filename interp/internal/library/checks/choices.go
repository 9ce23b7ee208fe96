package checks

import (
	"math/rand/v2"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A generator is a procedure that builds a value from a sequence of whole numbers, its choices.
// Fewer and smaller choices give a simpler value. So a failure is shrunk by editing the choices and
// generating again, which works for every combination of generators, and never gives a value that
// the generator could not have given.

// generator wraps such a procedure.
type generator struct{ procedure value.Value }

func (*generator) TypeName() string { return "generator" }

// choices is the source of one trial's choices, and the record of them.
type choices struct {
	// random is nil while shrinking. The choices are then those of script, followed by zeros.
	random *rand.Rand
	script []int
	// size grows over a search from near 0 to 1, so that small values are tried first.
	size float64
	made []int
	// spans holds the ranges of made that each gave one value, or one element of a list.
	spans []span
	// shown describes the values of check-for-all's variables.
	shown []string
	// givenUp is set for a trial that says nothing: it took too long, or a generator found no value.
	givenUp bool
}

// span is the choices from start up to end.
type span struct{ start, end int }

func (*choices) TypeName() string { return "choices" }

// choose makes and records a choice from 0 to limit. In a random trial it comes from fresh, and while
// shrinking from the script.
func (c *choices) choose(limit int, fresh func() int) int {
	choice := 0
	switch at := len(c.made); {
	case c.random != nil:
		choice = fresh()
	case at < len(c.script):
		choice = min(c.script[at], limit)
	}
	c.made = append(c.made, choice)
	return choice
}

// integer chooses from low to high. The simplest is that nearest to zero, and the sign is a choice
// of its own. The ends of the range and small numbers come up often, since faults hide there.
func (c *choices) integer(low, high int) int {
	switch {
	case low >= 0:
		return low + c.magnitude(high-low)
	case high <= 0:
		return high - c.magnitude(high-low)
	case c.choose(1, func() int { return c.random.IntN(2) }) == 1:
		return -c.magnitude(-low)
	}
	return c.magnitude(high)
}

func (c *choices) magnitude(limit int) int {
	const small = 10
	return c.choose(limit, func() int {
		switch c.random.IntN(10) {
		case 0:
			return limit * c.random.IntN(2)
		case 1, 2:
			return c.random.IntN(min(limit, small) + 1)
		}
		return c.random.IntN(limit + 1)
	})
}

// more decides whether a list that has room for more elements gets another. At full size, lengths
// are spread evenly over what there is room for.
func (c *choices) more(room int) bool {
	return c.choose(1, func() int {
		if c.random.Float64() < 1/(1+float64(room)*c.size) {
			return 0
		}
		return 1
	}) == 1
}

// onChoices returns the row of a primitive whose first argument is a trial's choices.
func onChoices(signature, help string, do func(*choices, []value.Value) value.Value) builtin.Row {
	return builtin.Proc(signature, help, func(args []value.Value) (value.Value, error) {
		c, _ := value.As[*choices](args[0])
		return do(c, args[1:]), nil
	})
}

func generatorRows() []builtin.Row {
	type values = []value.Value
	return []builtin.Row{
		builtin.Proc("(%generator procedure)", "A generator that calls procedure with the choices.", func(args values) (value.Value, error) {
			return value.NewObject(&generator{args[0]}), nil
		}),
		builtin.Proc("(%generator-procedure obj)", "The procedure of a generator, or #f.", func(args values) (value.Value, error) {
			if g, ok := value.As[*generator](args[0]); ok {
				return g.procedure, nil
			}
			return value.False(), nil
		}),
		builtin.Proc("(%sample-choices index count)", "The choices for one of count samples.", func(args values) (value.Value, error) {
			index, count := args[0].Int(), args[1].Int()
			return value.NewObject(&choices{random: rand.New(rand.NewPCG(1, uint64(index))), size: sizeAt(index, count)}), nil
		}),
		onChoices("(%choose-index choices count)", "A number below count, each as likely.", func(c *choices, args values) value.Value {
			count := args[0].Int()
			return value.Int(c.choose(count-1, func() int { return c.random.IntN(count) }))
		}),
		onChoices("(%choose-integer choices low high)", "An integer from low to high.", func(c *choices, args values) value.Value {
			return value.Int(c.integer(args[0].Int(), args[1].Int()))
		}),
		onChoices("(%choose-more? choices room)", "Whether to go on.", func(c *choices, args values) value.Value {
			return value.Bool(c.more(args[0].Int()))
		}),
		onChoices("(%start-span choices)", "The number of choices so far.", func(c *choices, _ values) value.Value {
			return value.Int(len(c.made))
		}),
		onChoices("(%end-span choices start obj)", "Records that the choices since start gave obj, and returns it.", func(c *choices, args values) value.Value {
			if start := args[0].Int(); start < len(c.made) {
				c.spans = append(c.spans, span{start, len(c.made)})
			}
			return args[1]
		}),
		onChoices("(%miss! choices)", "Lets values grow after one was refused; #f if trying again cannot help.", func(c *choices, _ values) value.Value {
			const growth = 0.05
			c.size = min(1, c.size+growth)
			return value.Bool(c.random != nil || len(c.made) < len(c.script))
		}),
		onChoices("(%give-up-trial choices)", "Marks a trial as saying nothing.", func(c *choices, _ values) value.Value {
			c.givenUp = true
			return value.Unspecified()
		}),
	}
}

// sizeAt returns the size of one of count trials. The second half are all of full size.
func sizeAt(index, count int) float64 { return min(1, 2*float64(index+1)/float64(count)) }
