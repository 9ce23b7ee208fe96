package number

import (
	"testing"
	"time"

	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// stopwatch is a meter that finds the longest time between two chances to interrupt.
type stopwatch struct {
	start, last time.Time
	longest     time.Duration
}

func (s *stopwatch) Reserve(int, int) error { return s.Work(0) }

func (s *stopwatch) Work(int) error {
	now := time.Now()
	s.longest, s.last = max(s.longest, now.Sub(s.last)), now
	if now.Sub(s.start) > 5*time.Second {
		return &limits.Stop{Reason: limits.Interrupted}
	}
	return nil
}

// BenchmarkInterruptDelay is the evidence for DefaultMaxBits.
func BenchmarkInterruptDelay(b *testing.B) {
	_, s := setUp()
	watch := &stopwatch{start: time.Now()}
	tower := NewTower(watch, DefaultMaxBits)
	all := operations(tower, s, DefaultMaxBits)
	largest := value.BigInt(s.ofSize(DefaultMaxBits - 4))
	text := Format(largest, 10, false)
	all["format"] = func() value.Value { return value.Int(len(Format(largest, 10, false))) }
	all["parse"] = func() value.Value { v, _ := Parse(text, 10); return v }
	all["parse a fraction"] = func() value.Value { v, _ := Parse(text[:1100000]+"/"+text[:maxFractionBits*3/10], 10); return v }
	for name, operation := range all {
		b.Run(name, func(b *testing.B) {
			watch.longest = 0
			for b.Loop() {
				watch.start, watch.last = time.Now(), time.Now()
				_, _ = tower.Result(operation())
				_ = watch.Work(0)
			}
			b.ReportMetric(watch.longest.Seconds()*1000, "ms-delay")
		})
	}
}

func BenchmarkSmallOperands(b *testing.B) {
	t, s := setUp()
	n, k := value.BigInt(s.ofSize(100)), value.Int(1000003)
	p, q := t.Div(value.Int(22), value.Int(7)), t.Div(value.Int(5), value.Int(113))
	for name, operation := range map[string]func(){
		"bignum+fixnum":   func() { t.Add(n, k) },
		"bignum*fixnum":   func() { t.Mul(n, k) },
		"bignum/fixnum":   func() { t.Quotient(n, k) },
		"bignum%fixnum":   func() { t.Modulo(n, k) },
		"ratio+ratio":     func() { t.Add(p, q) },
		"ratio<ratio":     func() { t.Compare(p, q) },
		"exp of a float":  func() { t.Exp(value.Float(1.25)) },
		"log of a float":  func() { t.Log(value.Float(1.25)) },
		"sine of a float": func() { Sin(value.Float(1.25)) },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				operation()
			}
		})
	}
}
