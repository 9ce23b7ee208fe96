// Package textfile reads text the way editors and spreadsheets save it.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Decode returns data as UTF-8 with "\n" line ends and no byte-order mark. It accepts UTF-8,
// UTF-16 and UTF-32 (either byte order, marked or not) and Windows-1252, with LF, CRLF or CR
// line ends. Binary data and text cut off inside a character are errors.
func Decode(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte(`#reader(lib"read.ss""wxme")`)) {
		return "", errors.New("not a text file: DrRacket saved it with images or comment boxes; there, choose File > Save Other > Save Definitions As Text")
	}
	text, err := toUTF8(data)
	if err != nil {
		return "", err
	}
	if strings.IndexByte(text, 0) >= 0 {
		return "", errors.New("not a text file: it contains zero bytes")
	}
	text = strings.TrimLeft(text, "\uFEFF")
	if strings.IndexByte(text, '\r') >= 0 {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	return text, nil
}

func toUTF8(data []byte) (string, error) {
	if width, order := wideEncoding(data); width > 1 {
		return decodeWide(data, width, order)
	}
	if utf8.Valid(data) {
		return string(data), nil
	}
	return decodeLegacy(data), nil
}

// wideEncoding returns the size in bytes of data's code units, and their byte order.
func wideEncoding(data []byte) (width int, order binary.ByteOrder) {
	switch {
	case bytes.HasPrefix(data, []byte("\xFF\xFE\x00\x00")):
		return 4, binary.LittleEndian
	case bytes.HasPrefix(data, []byte("\x00\x00\xFE\xFF")):
		return 4, binary.BigEndian
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		return 2, binary.LittleEndian
	case bytes.HasPrefix(data, []byte("\xFE\xFF")):
		return 2, binary.BigEndian
	}
	// Without a mark, go by where the zero bytes are. Programs and tables are mostly ASCII, and "A" is
	// 41 00 in little-endian UTF-16, 00 41 in big-endian, and 41 00 00 00 or 00 00 00 41 in UTF-32.
	sample := data[:min(len(data), 4096)]
	var zeros [4]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%4]++
		}
	}
	quads, even, odd := len(sample)/4, zeros[0]+zeros[2], zeros[1]+zeros[3]
	switch {
	case even+odd <= len(sample)/32:
		return 1, nil
	case quads > 0 && zeros[3] == quads && 2*zeros[2] > quads:
		return 4, binary.LittleEndian
	case quads > 0 && zeros[0] == quads && 2*zeros[1] > quads:
		return 4, binary.BigEndian
	case odd > 2*even && len(data)%2 == 0:
		return 2, binary.LittleEndian
	case even > 2*odd && len(data)%2 == 0:
		return 2, binary.BigEndian
	}
	return 1, nil
}

func decodeWide(data []byte, width int, order binary.ByteOrder) (string, error) {
	if len(data)%width != 0 {
		return "", fmt.Errorf("the UTF-%d text ends in the middle of a character", 8*width)
	}
	text := make([]byte, 0, len(data)/width)
	for i := 0; i < len(data); i += width {
		var r rune
		if width == 4 {
			r = rune(order.Uint32(data[i:]))
		} else {
			r = rune(order.Uint16(data[i:]))
		}
		if width == 2 && utf16.IsSurrogate(r) && i+2 < len(data) {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[i+2:]))); pair != utf8.RuneError {
				r = pair
				i += 2
			}
		}
		if !utf8.ValidRune(r) {
			return "", fmt.Errorf("not a text file: byte %d is not valid UTF-%d", i+1, 8*width)
		}
		text = utf8.AppendRune(text, r)
	}
	return string(text), nil
}

// decodeLegacy reads data that is not UTF-8 as Windows-1252. A file that is mostly UTF-8 keeps
// those characters, so one stray byte does not garble the rest.
func decodeLegacy(data []byte) string {
	data, marked := bytes.CutPrefix(data, []byte("\uFEFF"))
	mixed := marked || mostlyUTF8(data)
	text := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 || !mixed {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text = utf8.AppendRune(text, r)
		data = data[size:]
	}
	return string(text)
}

// mostlyUTF8 reports whether data has at least as many valid multi-byte characters as invalid bytes.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}
