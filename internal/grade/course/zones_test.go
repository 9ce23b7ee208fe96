package course

import (
	"testing"
	"time"
)

// TestTimestampsFromTheExchange writes times as the exchange does, on both sides of a change of clocks.
func TestTimestampsFromTheExchange(t *testing.T) {
	zones := []string{
		"America/Los_Angeles", "America/New_York", "America/Chicago", "America/Sao_Paulo", "Europe/Berlin", "Europe/London", "Europe/Dublin",
		"Asia/Singapore", "Asia/Shanghai", "Asia/Kolkata", "Asia/Kathmandu", "Asia/Manila", "Australia/Sydney", "Pacific/Guam", "UTC",
	}
	for _, zone := range zones {
		c := &Course{Settings: Settings{ExchangeZone: zone}}
		for _, moment := range []string{"2030-01-15T12:00:00Z", "2030-07-15T12:00:00Z", "2030-11-03T08:30:00Z", "2030-11-03T09:30:00Z"} {
			want, _ := time.Parse(time.RFC3339, moment)
			text := want.In(loadZone(zone)).Format("2006-01-02 15:04:05.000000 MST")
			if got, doubt, err := c.ParseTimestamp(text); !got.Equal(want) || doubt != "" || err != nil {
				t.Errorf("%s in %s: got %v, %q, %v", text, zone, got, doubt, err)
			}
		}
	}
}

func TestAbbreviationsOfOtherZones(t *testing.T) {
	c := &Course{}
	for text, want := range map[string]string{
		"2030-07-15 12:00 EDT": "16:00", "2030-07-15 12:00 CEST": "10:00", "2030-07-15 12:00 BST": "11:00", "2030-07-15 1:00 PM JST": "04:00",
	} {
		if got, doubt, err := c.ParseTimestamp(text); got.Format("15:04") != want || doubt != "" || err != nil {
			t.Errorf("%s: got %v, %q, %v", text, got, doubt, err)
		}
	}
	if got, _, err := c.ParseTimestamp("2030-07-15 12:00 XYZ"); err == nil {
		t.Errorf("an unknown zone gives %v", got)
	}
}
