package limits

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Text returns a new string of the characters that data encodes, within the limits. A byte that is
// not UTF-8 becomes U+FFFD.
func (m *Meter) Text(data []byte) (value.Value, error) {
	if isASCII(data) {
		ascii, err := Clone(m, data)
		return value.ASCIIText(ascii), err
	}
	runes, err := Make[rune](m, len(data))
	if err != nil {
		return value.Value{}, err
	}
	n := 0
	for ; len(data) > 0; n++ {
		if err := m.Tick(n); err != nil {
			return value.Value{}, err
		}
		r, size := utf8.DecodeRune(data)
		runes[n], data = r, data[size:]
	}
	return value.WideText(runes[:n]), nil
}

func isASCII(data []byte) bool {
	var bits uint64
	for ; len(data) >= 8; data = data[8:] {
		bits |= binary.LittleEndian.Uint64(data)
	}
	for _, b := range data {
		bits |= uint64(b)
	}
	const topBits = 0x8080808080808080
	return bits&topBits == 0
}
