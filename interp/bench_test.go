package interp_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/lectern-scheme/lectern/interp"
)

func evalAll(b *testing.B, cells ...string) {
	session, _ := interp.New(interp.Options{})
	for _, cell := range cells {
		if _, err := session.Eval(b.Context(), interp.Cell{Source: cell}); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkPrograms runs the programs of make bench, for profiling.
func BenchmarkPrograms(b *testing.B) {
	paths, _ := filepath.Glob("../bench/programs/*.scm")
	for _, path := range paths {
		code, _ := os.ReadFile(path)
		if strings.Contains(string(code), ";; after:") {
			continue
		}
		size := regexp.MustCompile(`;; size: (\d+)`).FindSubmatch(code)[1]
		b.Run(strings.TrimSuffix(filepath.Base(path), ".scm"), func(b *testing.B) {
			for b.Loop() {
				evalAll(b, string(code), "(work "+string(size)+")")
			}
		})
	}
}

func BenchmarkFirstCell(b *testing.B) {
	for b.Loop() {
		evalAll(b, "(map square '(1 2 3))")
	}
}

// BenchmarkScaling reports what ten times the size costs, as a multiple: about 10 is linear.
func BenchmarkScaling(b *testing.B) {
	repeat := func(n int, format string) (parts []string) {
		for i := range n {
			parts = append(parts, fmt.Sprintf(format, i))
		}
		return parts
	}
	one := func(parts ...string) []string { return []string{strings.Join(parts, "\n")} }
	for _, test := range []struct {
		name  string
		size  int
		cells func(n int) []string
	}{
		{"cells", 5000, func(n int) []string { return repeat(n, "(define (f x) (car x)) (f '(%d))") }},
		{"definitions", 5000, func(n int) []string { return one(repeat(n, "(define (f%d x) (+ x 1))")...) }},
		{"cell-length", 5000, func(n int) []string {
			return one("(define (f)", strings.Join(repeat(n, "(define v%[1]d (if (< %[1]d 5) 1 2))"), "\n"), "1) (f)")
		}},
		{"recursion", 200_000, func(n int) []string {
			return one(fmt.Sprintf("(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f %d)", n))
		}},
		{"continuations", 100_000, func(n int) []string {
			return one(fmt.Sprintf("(define (f n) (if (= n 0) 0 (+ (call/cc (lambda (k) 1)) (f (- n 1)) (call/cc (lambda (k) (k 1)))))) (f %d)", n))
		}},
	} {
		b.Run(test.name, func(b *testing.B) {
			small, large := test.cells(test.size), test.cells(10*test.size)
			var inSmall, inLarge float64
			for b.Loop() {
				start := b.Elapsed()
				evalAll(b, small...)
				middle := b.Elapsed()
				evalAll(b, large...)
				inSmall, inLarge = inSmall+(middle-start).Seconds(), inLarge+(b.Elapsed()-middle).Seconds()
			}
			b.ReportMetric(inLarge/inSmall, "tenfold-cost")
		})
	}
}

// BenchmarkInterrupt reports the longest wait for a cell to end, over interrupts at several moments.
func BenchmarkInterrupt(b *testing.B) {
	for _, test := range [][2]string{
		{"loop", "(let loop () (loop))"},
		{"recursion", "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (let loop () (f 2000000) (loop))"},
		{"growing-heap", "(let loop ((items '())) (loop (cons items (make-vector 20 items))))"},
		{"doubling-string", `(let again () (let loop ((s "a")) (if (< (string-length s) 500000000) (loop (string-append s s)) (again))))`},
		{"doubling-vector", "(let again () (let loop ((v #(a))) (if (< (vector-length v) 30000000) (loop (vector-append v v)) (again))))"},
		{"bignums", "(let loop ((n 3)) (loop (guard (e (#t 3)) (number->string n) (* n n))))"},
		{"largest-cell", "(define (f x) " + strings.Repeat("(list x (+ x 1)) ", 900_000) + ") (let loop () (f 1) (loop))"},
	} {
		b.Run(test[0], func(b *testing.B) {
			var longest time.Duration
			for b.Loop() {
				for delay := 50 * time.Millisecond; delay < 8*time.Second; delay += delay / 2 {
					session, _ := interp.New(interp.Options{})
					ctx, cancel := context.WithTimeout(b.Context(), delay)
					_, _ = session.Eval(ctx, interp.Cell{Source: test[1]})
					deadline, _ := ctx.Deadline()
					longest = max(longest, time.Since(deadline))
					cancel()
				}
			}
			b.ReportMetric(longest.Seconds()*1000, "longest-ms")
		})
	}
}
