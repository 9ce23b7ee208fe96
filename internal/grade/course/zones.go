package course

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// ParseTimestamp is ParseTime that also reads an abbreviated zone, such as PST, which is what
// nbgrader's exchange writes. It looks for the abbreviation in Exchange.timezone, then in the
// local zone, and then around the world. If that leaves several readings, it returns the earliest,
// and doubt says so.
func (c *Course) ParseTimestamp(text string) (t time.Time, doubt string, err error) {
	fields := strings.Fields(text)
	if len(fields) < 2 || !isAbbreviation(fields[len(fields)-1]) {
		t, err = ParseTime(text)
		return t, "", err
	}
	name := fields[len(fields)-1]
	clock, err := ParseTime(strings.Join(fields[:len(fields)-1], " "))
	if err != nil {
		return t, "", err
	}
	for _, zone := range []*time.Location{loadZone(c.ExchangeZone), time.Local} {
		if t, ok := readClock(clock, name, zone); ok {
			return t, "", nil
		}
	}
	t, err = ParseTime(text)
	if err == nil { // A few, such as EST and CET, are also names of zones.
		return t, "", nil
	}
	var readings []time.Time
	var places []string
	for _, place := range strings.Fields(worldZones) {
		if t, ok := readClock(clock, name, loadZone(place)); ok && !slices.ContainsFunc(readings, t.Equal) {
			readings = append(readings, t)
			places = append(places, place)
		}
	}
	if len(readings) == 0 {
		return t, "", err
	}
	t = slices.MinFunc(readings, time.Time.Compare)
	if len(readings) > 1 {
		doubt = fmt.Sprintf("the zone %s is ambiguous (%s), so the earliest reading, that of %s, was taken; set Exchange.timezone",
			name, strings.Join(places, ", "), places[slices.IndexFunc(readings, t.Equal)])
	}
	return t, doubt, nil
}

// worldZones has a zone for each meaning of the abbreviations that the time zone database uses today.
const worldZones = `America/Los_Angeles America/Denver America/Chicago America/New_York America/Halifax America/St_Johns
	America/Anchorage America/Adak America/Havana Pacific/Honolulu Pacific/Pago_Pago Pacific/Guam Pacific/Auckland
	Europe/London Europe/Dublin Europe/Lisbon Europe/Paris Europe/Athens Europe/Moscow
	Africa/Lagos Africa/Maputo Africa/Nairobi Africa/Johannesburg
	Asia/Jerusalem Asia/Karachi Asia/Kolkata Asia/Jakarta Asia/Makassar Asia/Jayapura Asia/Shanghai Asia/Hong_Kong
	Asia/Manila Asia/Seoul Asia/Tokyo Australia/Perth Australia/Adelaide Australia/Sydney`

func isAbbreviation(word string) bool {
	isLetters := strings.Trim(strings.ToUpper(word), "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "" && !strings.Contains(word, "/")
	return isLetters && len(word) >= 3 && len(word) <= 5
}

// loadZone returns UTC for a name that it does not know.
func loadZone(name string) *time.Location {
	zone, err := time.LoadLocation(name)
	if err != nil {
		return time.UTC
	}
	return zone
}

// readClock returns the moment at which a clock shows the given time, if the zone goes by that
// abbreviation then or in the other half of the year.
func readClock(clock time.Time, abbreviation string, zone *time.Location) (time.Time, bool) {
	for _, months := range []int{0, -3, 3, -6, 6} {
		if name, offset := clock.AddDate(0, months, 0).In(zone).Zone(); strings.EqualFold(name, abbreviation) {
			return clock.Add(-time.Duration(offset) * time.Second), true
		}
	}
	return time.Time{}, false
}
