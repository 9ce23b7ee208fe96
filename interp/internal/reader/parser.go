package reader

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// item is a finished datum and its range of bytes.
type item struct {
	datum      value.Value
	start, end int
}

// frame is an open bracket, or a prefix that waits for its datum.
type frame struct {
	token
	// first is the index in items of a list's first element, and tail that of the element after
	// its dot, or 0.
	first, tail int
	// infix is the index in items of the operator in Racket's (a . op . b), or 0.
	infix int
	// unquotes is the parser's count when the frame opened.
	unquotes int
}

// parser builds data from tokens, on stacks of its own.
type parser struct {
	scanner
	nesting   int
	infixDots bool
	literal   func(tag string, datum value.Value) (value.Value, error)
	// places is nil when nobody wants them.
	places source.Map
	frames []frame
	items  []item
	labels labels
	// unquotes counts the commas so far.
	unquotes int
	// last is the latest token.
	last token
	// poll is asked once in pollEvery tokens, and stopped is its error.
	poll    func() error
	tokens  int
	stopped error
}

const (
	pollEvery = 1 << 12
	// maxPlaces bounds the time and memory that places take. In what is read after that, an error
	// is placed no closer than its top-level form.
	maxPlaces = 1 << 19
)

// datum reads one top-level datum; found is false at the end of the input, or once stopped.
func (p *parser) datum() (result item, found bool, err *source.Error) {
	p.labels = labels{}
	for {
		p.tokens++
		if p.tokens%pollEvery == 0 && p.poll != nil {
			p.stopped = p.poll()
			if p.stopped != nil {
				return result, false, nil
			}
		}
		p.last, err = p.token()
		if err != nil {
			return result, false, err
		}
		t := p.last
		result, found = item{t.datum, t.start, t.end}, false
		switch t.kind {
		case tokenEnd:
			return result, false, inBrackets(p.atEnd())
		case tokenAtom:
			found = true
		case tokenReference:
			result.datum, err = p.reference(t)
			found = true
		case tokenClose:
			result, err = p.closeList(t)
			found = true
		case tokenDot:
			// STk programs write '. for the symbol.
			found = p.justQuoted(t)
			if found {
				result.datum = value.Symbol(".")
			} else {
				err = p.dot(t)
			}
		default:
			err = p.open(t)
		}
		if found && err == nil {
			result, found, err = p.deliver(result)
		}
		if found || err != nil {
			p.labels.resolve()
			return result, found, inBrackets(err)
		}
	}
}

func inBrackets(err *source.Error) *source.Error {
	if err != nil {
		err.InBrackets = true
	}
	return err
}

func (p *parser) open(t token) *source.Error {
	if p.nesting > 0 && len(p.frames) >= p.nesting {
		return p.errorAt(t.start, t.end, fmt.Sprintf("the text is nested more than %d levels deep", p.nesting), "")
	}
	if t.kind == tokenLabel {
		t.datum = p.labels.declare(t.datum.Int())
	}
	if t.mark == ',' {
		p.unquotes++
	}
	p.frames = append(p.frames, frame{token: t, first: len(p.items), unquotes: p.unquotes})
	return nil
}

// deliver hands a datum to the frames that wait for it; whole is set when none is left.
func (p *parser) deliver(it item) (result item, whole bool, err *source.Error) {
	for len(p.frames) > 0 {
		f := &p.frames[len(p.frames)-1]
		if f.opens() {
			return it, false, p.add(f, it)
		}
		p.frames = p.frames[:len(p.frames)-1]
		switch f.kind {
		case tokenSkip:
			return it, false, nil
		case tokenLiteral:
			it, err = p.makeLiteral(f.token, it)
			if err != nil {
				return it, false, err
			}
		case tokenLabel:
			if it.datum == f.datum {
				return it, false, p.errorAt(f.start, it.end, "this label stands for nothing but itself", "")
			}
			*f.datum.Box() = it.datum
			it.start = f.start
		default:
			keyword := item{f.datum, f.start, f.end}
			// Typesetting turns both ' and ` into ‘, so the commas must tell which was meant.
			if f.mark == '‘' && p.unquotes > f.unquotes {
				keyword.datum = value.Symbol("quasiquote")
			}
			it = p.list([]item{keyword, it}, value.Null(), f.start, it.end)
		}
	}
	return it, true, nil
}

func (p *parser) makeLiteral(tag token, it item) (item, *source.Error) {
	made := item{start: tag.start, end: it.end}
	if p.literal == nil {
		return made, p.errorAt(tag.start, tag.end, tag.datum.Name()+" is Racket's syntax, which is read only in programs", "")
	}
	var err error
	made.datum, err = p.literal(tag.datum.Name(), it.datum)
	if err != nil {
		return made, p.errorAt(made.start, made.end, tag.datum.Name()+": "+err.Error(), "")
	}
	return made, nil
}

func (p *parser) add(f *frame, it item) *source.Error {
	if f.tail > 0 && len(p.items) > f.tail {
		return p.errorAt(it.start, it.end, "only one item may follow the dot in a list", dotHint)
	}
	if f.kind == tokenBytevector && (!it.datum.IsFixnum() || uint(it.datum.Int()) > 255) {
		return p.errorAt(it.start, it.end, "a bytevector holds only integers from 0 to 255", "")
	}
	p.items = append(p.items, it)
	return nil
}

const dotHint = "A dot goes before the last item, as in (a . b) or (f x . rest)."

// justQuoted reports whether t comes straight after a quotation mark.
func (p *parser) justQuoted(t token) bool {
	if len(p.frames) == 0 {
		return false
	}
	f := p.frames[len(p.frames)-1]
	return f.mark == '\'' && f.end == t.start
}

func (p *parser) dot(t token) *source.Error {
	if len(p.frames) > 0 {
		if f := &p.frames[len(p.frames)-1]; f.kind == tokenList && f.tail == 0 && len(p.items) > f.first {
			f.tail = len(p.items)
			return nil
		} else if p.infixDots && f.tail > 0 && f.tail == len(p.items)-1 && f.infix == 0 {
			f.infix, f.tail = f.tail, 0
			return nil
		}
	}
	return p.errorAt(t.start, t.end, "a dot cannot stand here", dotHint)
}

func (p *parser) closeList(t token) (item, *source.Error) {
	if len(p.frames) == 0 {
		return item{}, p.errorAt(t.start, t.end, fmt.Sprintf("this %c closes nothing", t.mark), "Remove it.")
	}
	f := p.frames[len(p.frames)-1]
	switch {
	case !f.opens():
		return item{}, p.danglingPrefix(f)
	case Closer(f.mark) != t.mark:
		return item{}, p.errorAt(t.start, t.end, fmt.Sprintf("this %c does not match the %c before it", t.mark, f.mark),
			fmt.Sprintf("The %c%s needs a %c first.", f.mark, p.where(f.start), Closer(f.mark)))
	case f.tail > 0 && f.tail == len(p.items), f.infix > 0 && f.infix == len(p.items)-1:
		return item{}, p.errorAt(t.start, t.end, "an item must follow the dot in a list", dotHint)
	}
	items := p.items[f.first:]
	if f.infix > 0 {
		operator := p.items[f.infix]
		copy(items[1:], p.items[f.first:f.infix])
		items[0] = operator
	}
	p.frames, p.items = p.frames[:len(p.frames)-1], p.items[:f.first]
	switch {
	case f.kind == tokenVector && f.datum.Int() > 0 && f.datum.Int() != len(items):
		return item{}, p.errorAt(f.start, t.end, "this vector does not have the length that is written before it", "Write all its elements, as in #(0 0 0).")
	case f.kind == tokenVector:
		return item{p.vector(items), f.start, t.end}, nil
	case f.kind == tokenBytevector:
		return item{bytevector(items), f.start, t.end}, nil
	case f.tail > 0:
		return p.list(items[:len(items)-1], items[len(items)-1].datum, f.start, t.end), nil
	}
	return p.list(items, value.Null(), f.start, t.end), nil
}

// Closer returns the bracket that closes an opening one.
func Closer(opener rune) rune {
	switch opener {
	case '[':
		return ']'
	case '{':
		return '}'
	}
	return ')'
}

func (p *parser) list(items []item, tail value.Value, start, end int) item {
	for i := len(items) - 1; i >= 0; i-- {
		pair := &value.Pair{Car: items[i].datum, Cdr: tail}
		p.labels.watch(&pair.Car)
		p.labels.watch(&pair.Cdr)
		if p.places != nil && len(p.places) < maxPlaces {
			places := source.Places{Car: p.span(items[i].start, items[i].end)}
			if i == 0 {
				places.List = p.span(start, end)
			}
			p.places[pair] = places
		}
		tail = pair.Value()
	}
	return item{tail, start, end}
}

func (p *parser) vector(items []item) value.Value {
	elements := make([]value.Value, len(items))
	for i, it := range items {
		elements[i] = it.datum
		p.labels.watch(&elements[i])
	}
	return value.Vector(elements)
}

func bytevector(items []item) value.Value {
	bytes := make([]byte, len(items))
	for i, it := range items {
		bytes[i] = byte(it.datum.Int())
	}
	return value.Bytevector(bytes)
}

// atEnd returns the error for input that ends here, or nil when nothing is open.
func (p *parser) atEnd() *source.Error {
	if len(p.frames) == 0 {
		return nil
	}
	f := p.frames[len(p.frames)-1]
	if !f.opens() {
		err := p.danglingPrefix(f)
		err.Incomplete = true
		return err
	}
	var closers []rune
	for i := len(p.frames) - 1; i >= 0; i-- {
		if p.frames[i].opens() {
			closers = append(closers, Closer(p.frames[i].mark))
		}
	}
	return p.unfinished(f.start, f.end, fmt.Sprintf("this %c is never closed", f.mark),
		fmt.Sprintf("The text ends with %s still missing.", excerpt(string(closers))))
}

func (p *parser) danglingPrefix(f frame) *source.Error {
	switch {
	case f.kind == tokenSkip:
		return p.errorAt(f.start, f.end, "#; has no expression after it to comment out", "")
	case f.kind == tokenLabel:
		return p.errorAt(f.start, f.end, "this label has no datum after it", "")
	case f.mark == ',':
		return p.errorAt(f.start, f.end, "this comma has nothing after it", "Items are separated by spaces alone.")
	}
	return p.errorAt(f.start, f.end, "this quotation mark has nothing after it",
		`A symbol takes one mark, before it: 'hello. A string takes double quotes: "hello".`)
}

// where says where an offset is, as words to follow a noun; a stream has no places.
func (p *parser) where(offset int) string {
	if p.file == nil {
		return ""
	}
	line, column := p.span(offset, offset).Position()
	return fmt.Sprintf(" at line %d, column %d", line, column)
}
