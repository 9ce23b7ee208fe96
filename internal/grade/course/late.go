package course

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"
)

// LatePolicy says what late work loses. The zero value takes nothing off.
type LatePolicy struct {
	// PercentPerDay is the share of the score lost for each day, or part of one.
	PercentPerDay float64
	// ByPlugin is set when Python code decides, so that penalties in the gradebook must stay.
	ByPlugin bool
	// Stated is set when a setting or a flag gave the policy, and FromFlag when a flag did.
	Stated, FromFlag bool
}

// ParseLatePolicy reads "none", "zero", or a share such as "10%".
func ParseLatePolicy(text string) (LatePolicy, error) {
	number, isPercent := strings.CutSuffix(text, "%")
	percent, err := strconv.ParseFloat(number, 64)
	switch {
	case text == "none":
		percent = 0
	case text == "zero":
		percent = 100
	case !isPercent || err != nil || math.IsNaN(percent) || percent < 0 || percent > 100:
		return LatePolicy{}, errors.New(`it must be "none", "zero", or the share lost each day, such as "10%"`)
	}
	return LatePolicy{PercentPerDay: percent, Stated: true}, nil
}

// String writes the policy as ParseLatePolicy reads it.
func (p LatePolicy) String() string {
	switch p.PercentPerDay {
	case 0:
		return "none"
	case 100:
		return "zero"
	}
	return strconv.FormatFloat(p.PercentPerDay, 'f', -1, 64) + "%"
}

func (p *LatePolicy) set(value any) error {
	text, _ := value.(string)
	parsed, err := ParseLatePolicy(text)
	if err == nil {
		*p = parsed
	}
	return err
}

// Penalty returns what a score loses for being handed in so late.
func (p LatePolicy) Penalty(score float64, late time.Duration) float64 {
	if late <= 0 || score <= 0 {
		return 0
	}
	percent := math.Ceil(late.Hours()/24) * p.PercentPerDay
	if percent >= 100 {
		return score
	}
	return math.Round(score*percent*1e4) / 1e6
}
