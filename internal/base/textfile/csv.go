package textfile

import (
	"bytes"
	"encoding/csv"
	"errors"
	"iter"
	"strings"
)

// CSVReadings decodes a CSV, and yields its rows as split by each common separator in turn. The file
// does not say which separator it uses, so the caller takes the first reading whose headings it knows.
func CSVReadings(data []byte) (iter.Seq2[rune, [][]string], error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return nil, errors.New("it is a spreadsheet's own format; save it as CSV")
	}
	text, err := Decode(data)
	if err != nil {
		return nil, err
	}
	return func(yield func(rune, [][]string) bool) {
		for _, separator := range ",;\t|" {
			reader := csv.NewReader(strings.NewReader(text))
			reader.Comma = separator
			reader.FieldsPerRecord = -1
			reader.LazyQuotes = true
			rows, _ := reader.ReadAll() // With these settings, any text is a CSV.
			if !yield(separator, rows) {
				return
			}
		}
	}, nil
}

// CutQuotedFormula returns 007 and true for the field ="007", which is how a spreadsheet is made to
// keep leading zeros. Any other field comes back as it is, with false.
func CutQuotedFormula(field string) (text string, found bool) {
	if rest, ok := strings.CutPrefix(field, `="`); ok && strings.Count(rest, `"`) == 1 && strings.HasSuffix(rest, `"`) {
		return strings.TrimSuffix(rest, `"`), true
	}
	return field, false
}
