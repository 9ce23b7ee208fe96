package course

import (
	"fmt"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // Windows and small containers have no list of zones.
)

// ParseTime reads a time as nbgrader and people write it: a date, a clock time, and perhaps a
// zone, as an offset or a name like Europe/Paris. Without a zone it is UTC.
func ParseTime(text string) (time.Time, error) {
	fields := strings.Fields(text)
	clocks := []string{"15:04:05", "15:04"}
	if len(fields) > 2 && (strings.EqualFold(fields[2], "AM") || strings.EqualFold(fields[2], "PM")) {
		fields = slices.Replace(fields, 1, 3, fields[1]+strings.ToUpper(fields[2]))
		clocks = []string{"3:04:05PM", "3:04PM"}
	}
	zone := time.UTC
	if n := len(fields) - 1; n > 0 {
		switch last := fields[n]; {
		case last[0] == '+' || last[0] == '-':
			fields = append(fields[:n-1], fields[n-1]+last)
		case last[0] > '9': // It starts with a letter, so it names a zone.
			var err error
			zone, err = time.LoadLocation(last)
			if err != nil && !slices.Contains([]string{"Z", "GMT", "UTC"}, strings.ToUpper(last)) {
				return time.Time{}, fmt.Errorf("%.60q has an unknown time zone: write UTC, an offset like -08:00 or a name like America/Chicago", text)
			} else if err != nil {
				zone = time.UTC
			}
			fields = fields[:n]
		}
	}
	joined := strings.Join(fields, "T")
	for _, clock := range clocks {
		for _, offset := range []string{"", "Z07:00", "Z0700", "Z07"} {
			if t, err := time.ParseInLocation("2006-1-2T"+clock+offset, joined, zone); err == nil && t.Year() >= 1970 && t.Year() < 9999 {
				return t.UTC().Truncate(time.Microsecond), nil
			}
		}
	}
	return time.Time{}, fmt.Errorf("%.60q is not a date and time like \"2030-01-15 23:59 UTC\"", strings.TrimSpace(text))
}

// FormatTime writes a time as timestamp.txt holds it.
func FormatTime(t time.Time) string { return t.UTC().Format("2006-01-02 15:04:05.999999 UTC") }
