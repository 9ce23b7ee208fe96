package mark

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
)

// sheetRow is a row of a marker's sheet.
type sheetRow struct {
	// number counts rows as a spreadsheet does.
	number int
	// fields is by heading, and lacks the columns that the sheet lacks.
	fields map[string]string
}

// readSheet reads a CSV as spreadsheets save it: in any common encoding, with any common separator,
// and perhaps with titles and empty rows added.
func readSheet(data []byte) ([]sheetRow, error) {
	readings, err := textfile.CSVReadings(data)
	if err != nil {
		return nil, err
	}
	for _, records := range readings {
		for i, record := range records {
			if headings := readHeadings(record); headings != nil {
				return readRows(headings, records[i+1:], i+2)
			}
		}
	}
	return nil, fmt.Errorf("it has no row with the headings %s, %s and %s; start from a sheet that --export wrote",
		questionColumn, studentColumn, scoreColumn)
}

// readHeadings returns nil unless the record is the sheet's headings.
func readHeadings(record []string) []string {
	headings := make([]string, len(record))
	for i, field := range record {
		headings[i] = strings.ToLower(plainField(field))
	}
	has := func(heading string) bool { return slices.Contains(headings, heading) }
	if has(questionColumn) && has(scoreColumn) && (has(studentColumn) || has(stampColumn)) {
		return headings
	}
	return nil
}

func readRows(headings []string, records [][]string, firstNumber int) (rows []sheetRow, err error) {
	used := []string{questionColumn, studentColumn, scoreColumn, commentColumn, reasonColumn, stampColumn}
	for i, heading := range headings {
		if slices.Contains(used, heading) && slices.Index(headings, heading) != i {
			return nil, fmt.Errorf("two columns have the heading %s", heading)
		}
	}
	for i, record := range records {
		row := sheetRow{number: firstNumber + i, fields: map[string]string{}}
		for column, heading := range headings {
			row.fields[heading] = ""
			if column < len(record) {
				row.fields[heading] = plainField(record[column])
			}
		}
		if len(record) > len(headings) && strings.TrimSpace(strings.Join(record[len(headings):], "")) != "" {
			return nil, fmt.Errorf("row %d has more fields than there are headings; is a comma in it not quoted?", row.number)
		}
		// A row that names nobody is empty, or a total; and joined sheets repeat the headings.
		if row.fields[studentColumn]+row.fields[stampColumn] != "" && readHeadings(record) == nil {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// plainField undoes the two ways of keeping a spreadsheet from interpreting text: ="007" and '=text.
func plainField(field string) string {
	field = strings.TrimSpace(field)
	if text, ok := textfile.CutQuotedFormula(field); ok {
		return text
	}
	if text, ok := strings.CutPrefix(field, "'"); ok && text != "" && strings.ContainsAny(text[:1], "=+-@") {
		return text
	}
	return field
}
