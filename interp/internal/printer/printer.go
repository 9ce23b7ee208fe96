// Package printer turns values into text. It recurses only through the printers of records, and ends on any structure: cycles get
// datum labels, and the caller can bound the size and the time.
package printer

import (
	"strconv"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Options say how to print. The zero Options are display's.
type Options struct {
	// Write prints strings, characters and symbols so that they read back.
	Write bool
	// Shared labels every part that occurs twice, and Simple labels none. Otherwise cycles alone
	// get labels.
	Shared, Simple bool
	// MIT uses MIT Scheme's forms for floats and for objects that have no written form.
	MIT bool
	// Racket uses Racket's forms for floats, characters, structs and the unspecified value.
	Racket bool
	// Expression, with Write and Racket, prints an expression that would make the value, as Racket's print does.
	Expression bool
	// RacketLayout makes Pretty break lines as Racket does, which Expression implies.
	RacketLayout bool
	// abbreviate writes (quote x) as 'x, as inside an Expression's quote.
	abbreviate bool
	// Number gives the number that MIT's forms show for an object. When nil, all are number 12.
	Number func(value.Value) int
	// MaxBytes, unless 0, is where the text is cut.
	MaxBytes int
	// Width, unless 0, is the number of columns that Pretty fills.
	Width int
	// Poll, unless nil, is called now and then; its error stops the printing.
	Poll func() error
}

// pollEvery is the number of steps or bytes between two calls of Poll.
const pollEvery = 1 << 12

// Append adds the text of v to buf. When that would add more than opts.MaxBytes, it stops at a
// character's boundary and reports the cut.
func Append(buf []byte, v value.Value, opts Options) (out []byte, cut bool, err error) {
	p := printer{Options: opts, buf: buf, start: len(buf)}
	if p.isCompound(v) {
		err = p.compound(v)
	} else {
		p.begin(nil, v)
	}
	out, cut = p.finish()
	return out, cut, err
}

func (p *printer) finish() (out []byte, cut bool) {
	if !p.full() {
		return p.buf, false
	}
	end := p.start + p.MaxBytes
	for end > p.start && !utf8.RuneStart(p.buf[end]) {
		end--
	}
	return p.buf[:end], true
}

// Brief returns the written form of v, cut to fit a line of an error message.
func Brief(v value.Value, mit bool) string { return brief(v, Options{Write: true, MIT: mit}) }

// BriefExpression is Brief for Racket's messages, which show a value as print does.
func BriefExpression(v value.Value) string {
	return brief(v, Options{Write: true, Racket: true, Expression: true})
}

func brief(v value.Value, opts Options) string {
	opts.MaxBytes = 100
	text, cut, _ := Append(nil, v, opts)
	if cut {
		text = append(text, "..."...)
	}
	return string(text)
}

type printer struct {
	Options
	buf []byte
	// start is where in buf the text begins.
	start int
	// labels holds the values that need a label: unnumbered until they are first printed.
	labels    map[value.Value]int
	nextLabel int
	// unquotable serves Expression.
	unquotable map[value.Value]bool
	// enclosing lists the records whose own printers gave what is being printed.
	enclosing []value.Value
}

const unnumbered = -1

// opened is a compound value whose parts are being printed.
type opened struct {
	// v is the value itself, or what is left of a list or stream.
	v value.Value
	// index counts the parts printed.
	index int
	// closer ends the value; for a list or stream it also tells which of them it is.
	closer byte
	// dotted is set once a list's tail has been printed.
	dotted, sequence bool
	// quoted is set inside the quote that Expression puts before data.
	quoted bool
	// listing, when set, says how the value prints, in place of closer.
	listing *listing
}

func (p *printer) full() bool { return p.MaxBytes > 0 && len(p.buf)-p.start > p.MaxBytes }

func (p *printer) text(s string) { p.buf = append(p.buf, s...) }

func (p *printer) compound(v value.Value) (err error) {
	p.labels, err = findLabels(v, p.Options)
	if err != nil {
		return err
	}
	if p.Expression {
		p.unquotable, err = findUnquotable(v, p.Options)
		if err != nil {
			return err
		}
	}
	var room [16]opened
	stack := p.begin(room[:0], v)
	for polled := len(p.buf); len(stack) > 0 && !p.full(); {
		if len(p.buf)-polled >= pollEvery && p.Poll != nil {
			if err := p.Poll(); err != nil {
				return err
			}
			polled = len(p.buf)
		}
		top := &stack[len(stack)-1]
		if part, ok := p.nextPart(top); ok {
			top.index++
			stack = p.begin(stack, part)
			continue
		}
		if top.closer != 0 {
			p.buf = append(p.buf, top.closer)
		}
		stack = stack[:len(stack)-1]
	}
	return nil
}

// begin prints an atom, or the start of a compound value, which it pushes.
func (p *printer) begin(stack []opened, v value.Value) []opened {
	if p.labels != nil && p.label(v) {
		return stack
	}
	if v.Is(value.KindRecord) && p.custom(v) {
		return stack
	}
	o := opened{v: v, quoted: p.abbreviate || len(stack) > 0 && stack[len(stack)-1].quoted}
	if p.Expression && !o.quoted && p.needsQuote(v) {
		if p.unquotable[v] {
			return append(stack, opened{listing: p.beginCall(v)})
		}
		p.text("'")
		o.quoted = true
	}
	o.listing = p.beginWritten(v)
	switch {
	case o.listing != nil:
	case !p.isCompound(v):
		p.atom(v)
		return stack
	case o.quoted && abbreviation(v) != "" && p.labels == nil:
		p.text(abbreviation(v))
		o.listing = &listing{parts: []value.Value{v.Cdr().Car()}}
	case v.IsStream():
		p.text("{")
		o.closer, o.sequence = '}', true
	case v.IsPair():
		p.text("(")
		o.closer, o.sequence = ')', true
	case v.IsVector():
		p.text("#(")
		o.closer = ')'
	case v.Is(value.KindRecord):
		o.closer = p.beginRecord(v)
	}
	return append(stack, o)
}

// label prints v's label, if it has one, and reports whether that stands for all of v.
func (p *printer) label(v value.Value) (reference bool) {
	n, ok := p.labels[v]
	if !ok {
		return false
	}
	mark := byte('#')
	if n == unnumbered {
		n, mark = p.nextLabel, '='
		p.labels[v] = n
		p.nextLabel++
	}
	p.buf = append(strconv.AppendInt(append(p.buf, '#'), int64(n), 10), mark)
	return mark == '#'
}

// nextPart prints what goes before the next part of o, and returns that part.
func (p *printer) nextPart(o *opened) (next value.Value, ok bool) {
	if o.listing != nil {
		return p.nextListed(o)
	}
	if o.sequence {
		return p.nextElement(o)
	}
	next, ok = part(o.v, o.index)
	switch {
	case !ok:
	case o.v.Is(value.KindRecord):
		p.text(" ")
		p.text(o.v.RecordType().Fields[o.index])
		p.text(": ")
	case o.index > 0:
		p.text(" ")
	}
	return next, ok
}

func (p *printer) nextElement(o *opened) (next value.Value, ok bool) {
	if o.index == 0 {
		return o.v.Car(), true
	}
	if o.dotted {
		return next, false
	}
	rest, known := part(o.v, 1)
	if !known {
		p.text(" ...")
	}
	if !known || rest.IsNull() {
		return next, false
	}
	if _, labelled := p.labels[rest]; labelled || !rest.IsPair() || rest.IsStream() != (o.closer == '}') ||
		o.quoted && abbreviation(rest) != "" {
		p.text(" . ")
		o.dotted = true
		return rest, true
	}
	p.text(" ")
	o.v = rest
	return rest.Car(), true
}
