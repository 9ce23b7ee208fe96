package textfile

import (
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8 marked":    unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE":        utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
		"UTF-32BE":        utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
		"UTF-32LE marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE marked": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":    charmap.Windows1252,
	}
	texts := []string{"", "1", "(display \"café – “5 €”\")\n\n(newline)\n", "; 一二三の計算\n(λ (x) \"😀\")"}
	for name, e := range encodings {
		for _, want := range texts {
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				data, err := e.NewEncoder().Bytes([]byte(strings.ReplaceAll(want, "\n", lineEnd)))
				if err != nil && e == encoding.Encoding(charmap.Windows1252) {
					continue
				}
				if got, err := Decode(data); got != want || err != nil {
					t.Errorf("%s with %q: got %q, %v; want %q", name, lineEnd, got, err, want)
				}
			}
		}
	}
}

func TestStrayByteLeavesUTF8Alone(t *testing.T) {
	if got, _ := Decode([]byte("λ → caf\xE9")); got != "λ → café" {
		t.Errorf("got %q", got)
	}
}

func TestDamagedAndBinaryFilesAreRefused(t *testing.T) {
	for _, data := range []string{"\x7FELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00", "\xFF\xFEa\x00b", "\xFF\xFE\x00\xD8a\x00"} {
		if got, err := Decode([]byte(data)); err == nil {
			t.Errorf("%q was read as %q", data, got)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xFF\xFEa\x00\r\x00"))
	f.Add([]byte("caf\xE9\r\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Decode(data)
		if err != nil {
			return
		}
		if again, err := Decode([]byte(text)); !utf8.ValidString(text) || again != text || err != nil {
			t.Errorf("%q decodes to %q, and that to %q, %v", data, text, again, err)
		}
	})
}
