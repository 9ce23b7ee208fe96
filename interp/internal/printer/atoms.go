package printer

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// atom prints a value that is not compound.
func (p *printer) atom(v value.Value) {
	switch v.Kind() {
	case value.KindFixnum:
		p.integer(v.Int(), 10)
	case value.KindBignum:
		p.bignum(v.Bignum())
	case value.KindFloat, value.KindRational, value.KindComplex:
		text := number.Format(v, 10, p.MIT)
		if p.Racket {
			text = number.ShortenExponents(text)
		}
		p.text(text)
	case value.KindFalse:
		p.text("#f")
	case value.KindTrue:
		p.text("#t")
	case value.KindNull:
		p.text("()")
	case value.KindChar:
		p.character(v.Char())
	case value.KindString:
		p.string(v.Text())
	case value.KindSymbol:
		p.symbol(v.Name())
	case value.KindAlias:
		for v.Is(value.KindAlias) {
			v = v.Alias().Original
		}
		p.symbol(v.Name())
	case value.KindBytevector:
		p.bytevector(v.Bytevector())
	default:
		p.opaque(v)
	}
}

func (p *printer) integer(n, radix int) { p.buf = strconv.AppendInt(p.buf, int64(n), radix) }

// bignum spares an error message the work on a million digits that would be cut.
func (p *printer) bignum(n *big.Int) {
	if p.MaxBytes > 0 {
		if digits, ok := number.LeadingDigits(n, p.MaxBytes+1); ok {
			p.text(digits)
			return
		}
	}
	p.buf = n.Append(p.buf, 10)
}

func (p *printer) character(r rune) {
	if !p.Write {
		p.buf = utf8.AppendRune(p.buf, r)
		return
	}
	p.text(`#\`)
	switch name := reader.CharacterName(r); {
	case p.Racket && racketCharacterName(r) != "":
		p.text(racketCharacterName(r))
	case name != "":
		p.text(name)
	case unicode.IsPrint(r):
		p.buf = utf8.AppendRune(p.buf, r)
	default:
		p.text("x")
		p.integer(int(r), 16)
	}
}

func (p *printer) string(s *value.String) {
	if p.Write {
		p.text(`"`)
		for i := 0; i < s.Len() && !p.full(); i++ {
			p.escaped(s.At(i), '"')
		}
		p.text(`"`)
		return
	}
	if ascii, ok := s.ASCII(); ok && (p.MaxBytes == 0 || len(ascii) <= p.MaxBytes) {
		p.buf = append(p.buf, ascii...)
		return
	}
	for i := 0; i < s.Len() && !p.full(); i++ {
		p.buf = utf8.AppendRune(p.buf, s.At(i))
	}
}

func (p *printer) symbol(name string) {
	if !p.Write || reader.IsPlainSymbol(name, p.MIT) {
		p.text(name)
		return
	}
	p.text("|")
	for _, r := range name {
		p.escaped(r, '|')
	}
	p.text("|")
}

// escaped prints a character that stands between two of the given quotes.
func (p *printer) escaped(r, quote rune) {
	const controls, letters = "\a\b\t\n\r", "abtnr"
	switch {
	case r == quote, r == '\\':
		p.buf = append(p.buf, '\\', byte(r))
	case unicode.IsPrint(r):
		p.buf = utf8.AppendRune(p.buf, r)
	case strings.ContainsRune(controls, r):
		p.buf = append(p.buf, '\\', letters[strings.IndexRune(controls, r)])
	case p.Racket && r == 0x1b:
		p.text(`\e`)
	case p.Racket && r <= 0xffff:
		p.buf = fmt.Appendf(p.buf, `\u%04X`, r)
	default:
		p.text(`\x`)
		p.integer(int(r), 16)
		p.text(";")
	}
}

func (p *printer) bytevector(bytes []byte) {
	p.text("#u8(")
	for i := 0; i < len(bytes) && !p.full(); i++ {
		if i > 0 {
			p.text(" ")
		}
		p.integer(int(bytes[i]), 10)
	}
	p.text(")")
}
