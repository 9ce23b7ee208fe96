package text

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// These make and fill strings within the limits. A string may be as large as the memory limit.

// charSize returns the bytes that each character of s takes.
func charSize(s *value.String) int {
	if _, ok := s.ASCII(); ok {
		return 1
	}
	return utf8.UTFMax
}

func (l library) newString(s string) (value.Value, error) {
	if err := l.Reserve(len(s), 1); err != nil {
		return builtin.Fail(err)
	}
	return value.Text(s), nil
}

// tabulate returns a new string of char(0) to char(n-1).
func (l library) tabulate(n int, char func(i int) rune) (value.Value, error) {
	ascii, err := limits.Make[byte](&l.Meter, n)
	if err != nil {
		return builtin.Fail(err)
	}
	result := value.ASCIIText(ascii)
	return result, l.store(result.Text(), 0, n, char)
}

// store puts char(0) to char(n-1) in s from index at on. The caller charges for the work.
func (l library) store(s *value.String, at, n int, char func(i int) rune) error {
	for i := range n {
		r := char(i)
		if !isASCII(r) && charSize(s) == 1 {
			wide, err := l.joinWide([]value.Value{s.Value()}, s.Len())
			if err != nil {
				return err
			}
			s.Widen(wide.Text().Wide())
		}
		s.Set(at+i, r)
		if err := l.Tick(i); err != nil {
			return err
		}
	}
	return nil
}

// slice returns a new string of the characters of s from start up to end.
func (l library) slice(s *value.String, start, end int) (value.Value, error) {
	if (end-start)*charSize(s) <= limits.ChunkBytes {
		return s.Substring(start, end), l.Work(end - start)
	}
	if ascii, ok := s.ASCII(); ok {
		part, err := limits.Clone(&l.Meter, ascii[start:end])
		return value.ASCIIText(part), err
	}
	return l.tabulate(end-start, func(i int) rune { return s.At(start + i) })
}

// joinASCII joins strings that are held as ASCII, and have n characters in all.
func (l library) joinASCII(texts []value.Value, n int) (value.Value, error) {
	parts := slices.Grow(make([][]byte, 0, 8), len(texts))
	for _, text := range texts {
		ascii, _ := text.Text().ASCII()
		parts = append(parts, ascii)
	}
	if n <= limits.ChunkBytes {
		// This is quicker than limits.Join, since it does not zero the slice first.
		return value.ASCIIText(bytes.Join(parts, nil)), l.Work(n)
	}
	joined, err := limits.Join(&l.Meter, n, parts...)
	return value.ASCIIText(joined), err
}

// joinWide joins strings that have n characters in all, into one that takes four bytes for each.
func (l library) joinWide(texts []value.Value, n int) (value.Value, error) {
	joined, err := limits.Make[rune](&l.Meter, n)
	if err != nil {
		return builtin.Fail(err)
	}
	at := 0
	for _, text := range texts {
		for s, i := text.Text(), 0; i < s.Len(); i++ {
			joined[at] = s.At(i)
			if err := l.Tick(at); err != nil {
				return builtin.Fail(err)
			}
			at++
		}
	}
	return value.WideText(joined), nil
}
