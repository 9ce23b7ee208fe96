package draw

import (
	"math"
	"slices"
	"strconv"
)

// axis maps a range of numbers onto 0 to 1, with ticks at round numbers.
type axis struct{ low, high, step float64 }

// maxMagnitude keeps the differences between plotted numbers finite.
const maxMagnitude = 1e300

// newAxis covers low to high with about the given number of ticks. With pad, it ends at ticks.
func newAxis(low, high float64, ticks int, pad bool) axis {
	if high-low <= max(1e-12*max(-low, high), 1/maxMagnitude) {
		spread := math.Abs(low) / 10
		if spread < 1/maxMagnitude {
			spread = 1
		}
		low, high = low-spread, high+spread
	}
	rough := (high - low) / float64(ticks)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	if pad {
		low, high = math.Floor(low/step+1e-9)*step, math.Ceil(high/step-1e-9)*step
	}
	return axis{low, high, step}
}

func (a axis) fraction(x float64) float64 { return (x - a.low) / (a.high - a.low) }

func (a axis) ticks() []float64 {
	var ticks []float64
	for k := math.Ceil(a.low/a.step - 1e-9); k <= a.high/a.step+1e-9; k++ {
		ticks = append(ticks, k*a.step+0)
	}
	return ticks
}

// label writes x with just the digits that tell neighbouring ticks apart.
func (a axis) label(x float64) string {
	size := max(-a.low, a.high)
	last := int(math.Floor(math.Log10(a.step) + 1e-9))
	switch {
	case x == 0:
		return "0"
	case size >= 1e7 || size < 1e-4:
		return strconv.FormatFloat(x, 'g', int(math.Log10(size))-last+2, 64)
	}
	return strconv.FormatFloat(x, 'f', max(0, -last), 64)
}

// plotRange returns the range of a function's values to plot. It leaves out the lowest or highest 4%
// if they lie far beyond the rest, as they do near a pole of tan. Steady growth is kept whole.
func plotRange(values []float64) (low, high float64) {
	sorted := slices.Sorted(slices.Values(values))
	n := len(sorted)
	low, high = sorted[0], sorted[n-1]
	innerLow, innerHigh := sorted[n/25], sorted[n-1-n/25]
	if spread := innerHigh - innerLow; spread > 0 {
		if innerLow-low > 3*spread {
			low = innerLow
		}
		if high-innerHigh > 3*spread {
			high = innerHigh
		}
	}
	return low, high
}
