package printer

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/equal"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// generator makes data with sharing and cycles, whose text is drawn from an alphabet.
type generator struct {
	*rand.Rand
	alphabet []rune
	made     []value.Value
}

func (g *generator) letter() rune { return g.alphabet[g.IntN(len(g.alphabet))] }

func (g *generator) text() string {
	letters := make([]rune, g.IntN(5))
	for i := range letters {
		letters[i] = g.letter()
	}
	return string(letters)
}

func (g *generator) atom() value.Value {
	switch g.IntN(10) {
	case 0:
		return value.Int64(g.Int64() >> g.IntN(64) * int64(1-2*g.IntN(2)))
	case 1:
		if f := math.Float64frombits(g.Uint64()); !math.IsNaN(f) {
			return value.Float(f)
		}
	case 2:
		return value.BigRat(big.NewRat(g.Int64N(200)-100, 1+g.Int64N(50)))
	case 3:
		return value.Char(g.letter())
	case 4:
		return value.Text(g.text())
	case 5:
		return value.Bytevector([]byte(g.text()))
	case 6:
		return value.Symbol([]string{"quote", "unquote", "unquote-splicing", "define", "let"}[g.IntN(5)])
	case 7:
		return value.Bool(g.IntN(2) == 0)
	}
	return value.Symbol(g.text())
}

func (g *generator) datum(depth int) value.Value {
	switch choice := g.IntN(20); {
	case choice == 0 && len(g.made) > 0:
		return g.made[g.IntN(len(g.made))]
	case choice < 8 || depth == 0:
		return g.atom()
	case choice < 10:
		vector := value.Vector(make([]value.Value, 1+g.IntN(3)))
		g.made = append(g.made, vector)
		for i := range vector.Vector() {
			vector.Vector()[i] = g.datum(depth - 1)
		}
		return vector
	}
	list := value.List(make([]value.Value, g.IntN(4))...)
	for rest := list; rest.IsPair(); rest = rest.Cdr() {
		g.made = append(g.made, rest)
		rest.Pair().Car = g.datum(depth - 1)
		if g.IntN(8) == 0 {
			rest.Pair().Cdr = g.datum(depth - 1)
			break
		}
	}
	return list
}

const awkwardLetters = "aAei01+-./@#|\\\"';,`()[{ \n\t\r\x00\x7f%:!λΣ“’−ﬁ…\u00a0\u200b\ufffd\U0001F600"

func checkRoundTrip(t *testing.T, seed uint64, alphabet string) {
	t.Helper()
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0)), alphabet: []rune(alphabet)}
	v := g.datum(4)
	for _, print := range []printFunc{Append, Pretty} {
		for _, opts := range []Options{{Write: true}, {Write: true, Shared: true}, {Write: true, MIT: true}} {
			text, _, _ := print(nil, v, opts)
			back, err := reader.Read(strings.NewReader(string(text)), &reader.Options{FoldCase: opts.MIT})
			same, _ := equal.Equal(new(limits.Meter), v, back)
			if err != nil || !same || opts.Shared && show(back, opts) != show(v, opts) {
				t.Fatalf("seed %d: %s reads back as %s, %v", seed, text, show(back, opts), err)
			}
			opts.MaxBytes = 1 + g.IntN(len(text)+1)
			if part, cut, _ := print(nil, v, opts); len(part) > opts.MaxBytes || !utf8.Valid(part) || !cut && string(part) != string(text) {
				t.Fatalf("seed %d: %s is cut at %d to %s", seed, text, opts.MaxBytes, part)
			}
		}
	}
}

func TestWriteThenRead(t *testing.T) {
	for seed := range uint64(3000) {
		checkRoundTrip(t, seed, awkwardLetters)
	}
}

func FuzzWriteThenRead(f *testing.F) {
	f.Add(uint64(1), awkwardLetters)
	f.Add(uint64(2), "+-inf.0")
	f.Fuzz(func(t *testing.T, seed uint64, alphabet string) { checkRoundTrip(t, seed, alphabet+"a") })
}
