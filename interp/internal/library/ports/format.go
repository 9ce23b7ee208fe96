package ports

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) formatRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(format template obj ...)",
			"A string of template with ~a (display), ~s (write), ~% and so on filled in; #t or a port before template prints it instead.", l.format),
		builtin.Proc("(string obj ...)", "A new string of the characters given; any other obj is put in as display prints it.", l.concatenate),
		builtin.Proc("(printf template obj ...)", "Prints what format would return.", l.printf),
		builtin.Proc("(fprintf port template obj ...)", "Prints what format would return, to port.", l.fprintf),
	}
}

func (l *library) format(args []value.Value) (value.Value, error) {
	templateAt := 0
	switch first := args[0]; {
	case first.IsString():
	case len(args) == 1:
		return builtin.WrongType(0, "a string")
	case first.IsFalse():
		templateAt = 1
	case first.IsBool():
		return l.formatTo(args, len(args), 1)
	case is[*output](first):
		return l.fprintf(args)
	default:
		return builtin.WrongType(0, "a string, #f, #t or an output port")
	}
	text, err := l.fillIn(args, templateAt, false)
	if err != nil {
		return builtin.Fail(err)
	}
	return l.Text(text)
}

func (l *library) concatenate(args []value.Value) (value.Value, error) {
	text, err := l.displayAll(args)
	if err != nil {
		return builtin.Fail(err)
	}
	return l.Text(text)
}

func (l *library) printf(args []value.Value) (value.Value, error) {
	return l.formatTo(args, len(args), 0)
}

func (l *library) fprintf(args []value.Value) (value.Value, error) { return l.formatTo(args, 0, 1) }

func (l *library) formatTo(args []value.Value, portAt, templateAt int) (value.Value, error) {
	a := builtin.Check(args)
	out := l.output(&a, portAt, textual)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	text, err := l.fillIn(args, templateAt, out.midLine)
	return l.send(out, text, err)
}

// directive is one ~width,digits@letter of a template. All but the letter is optional.
type directive struct {
	width, digits int
	flipped       bool
	letter        rune
}

// maxField bounds a directive's width and digits.
const maxField = 10000

// parseDirective reads what follows a tilde. Absent numbers are -1.
func parseDirective(text string) (d directive, rest string, err error) {
	d.width, text = leadingNumber(text)
	d.digits = -1
	if after, ok := strings.CutPrefix(text, ","); ok {
		d.digits, text = leadingNumber(after)
	}
	text, d.flipped = strings.CutPrefix(text, "@")
	if text == "" {
		return d, "", portError("the template ends in the middle of a directive; write ~~ for a tilde")
	}
	if max(d.width, d.digits) > maxField {
		return d, "", portError(fmt.Sprintf("a directive's width and digits can be at most %d", maxField))
	}
	letter, size := utf8.DecodeRuneInString(text)
	d.letter = unicode.ToLower(letter)
	return d, text[size:], nil
}

func leadingNumber(text string) (n int, rest string) {
	for n = -1; text != "" && '0' <= text[0] && text[0] <= '9'; text = text[1:] {
		n = min(10*max(n, 0)+int(text[0]-'0'), maxField+1)
	}
	return n, text
}

// fillIn returns the template, argument templateAt, with the arguments after it filled in.
func (l *library) fillIn(args []value.Value, templateAt int, midLine bool) ([]byte, error) {
	a := builtin.Check(args)
	if a.Text(templateAt).Len() > l.printLimit() {
		return nil, l.tooLong()
	}
	template, text, next := a.String(templateAt), l.scratch, templateAt+1
	for err := a.Err; ; err = l.Work(8) {
		if err != nil {
			return nil, err
		}
		plain, rest, found := strings.Cut(template, "~")
		text = append(text, plain...)
		if !found {
			break
		}
		var d directive
		d, template, err = parseDirective(rest)
		if err != nil {
			return nil, err
		}
		switch d.letter {
		case '%', 'n':
			text = append(text, '\n')
		case '&':
			if len(text) == 0 && midLine || len(text) > 0 && text[len(text)-1] != '\n' {
				text = append(text, '\n')
			}
		case '~':
			text = append(text, '~')
		case 't':
			text = append(text, '\t')
		case '_':
			text = append(text, ' ')
		case '\n':
			template = strings.TrimLeft(template, " \t")
		default:
			text, err = l.appendField(text, d, args, next)
			if err != nil {
				return nil, err
			}
			next++
		}
	}
	if next < len(args) {
		return nil, portError(fmt.Sprintf("the template has directives for only %d of the %d values given",
			next-templateAt-1, len(args)-templateAt-1))
	}
	return text, nil
}

// appendField adds argument i as d says. Numbers are padded on the left and the rest on the
// right, unless d is flipped.
func (l *library) appendField(text []byte, d directive, args []value.Value, i int) (_ []byte, err error) {
	if !strings.ContainsRune("aswvecdboxf", d.letter) {
		return nil, portError(fmt.Sprintf("~%c is not a directive; there are ~a ~s ~c ~d ~b ~o ~x ~f ~%% ~& ~t ~_ and ~~", d.letter))
	}
	if i == len(args) {
		return nil, portError(fmt.Sprintf("no value is left for the template's ~%c", d.letter))
	}
	start, v := len(text), args[i]
	switch d.letter {
	case 'b', 'o', 'x':
		if !v.IsFixnum() && !v.Is(value.KindBignum) {
			return nil, &builtin.ArgumentError{Kind: value.WrongType, Index: i, Want: "an exact integer, for ~" + string(d.letter)}
		}
		text = exactRatio(v).Num().Append(text, map[rune]int{'b': 2, 'o': 8, 'x': 16}[d.letter])
	case 'f':
		text, err = l.appendFixed(text, v, d.digits)
	default:
		expression := l.Dialect.RacketValues && strings.ContainsRune("ve", d.letter)
		text, err = l.appendValue(text, v, printer.Options{Write: strings.ContainsRune("swve", d.letter), Expression: expression})
	}
	if err != nil {
		return nil, err
	}
	if len(text) > l.printLimit() {
		return nil, l.tooLong()
	}
	at := len(text)
	if strings.ContainsRune("dboxf", d.letter) != d.flipped {
		at = start
	}
	padding := max(d.width-utf8.RuneCount(text[start:]), 0)
	return slices.Insert(text, at, bytes.Repeat([]byte{' '}, padding)...), nil
}

// appendFixed adds a real number with the given digits after the point, and displays anything else.
func (l *library) appendFixed(text []byte, v value.Value, digits int) ([]byte, error) {
	switch {
	case digits < 0 || !v.IsReal() || v.IsFloat() && (math.IsInf(v.Float(), 0) || math.IsNaN(v.Float())):
		return l.appendValue(text, v, printer.Options{})
	case v.IsFloat():
		return strconv.AppendFloat(text, v.Float(), 'f', digits, 64), nil
	}
	return append(text, exactRatio(v).FloatString(digits)...), nil
}

func exactRatio(v value.Value) *big.Rat {
	switch {
	case v.IsFixnum():
		return big.NewRat(int64(v.Int()), 1)
	case v.Is(value.KindBignum):
		return new(big.Rat).SetInt(v.Bignum())
	}
	return v.Rational()
}
