package faults_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/interp/internal/diagnosis"
)

var pairs = flag.Bool("pairs", false, "also plant the faults two at a time, and report how many are named")

// style is an evaluator under testdata. It has a fault wherever it asks (planted? 'name).
type style struct {
	name, source string
	faults       []string
}

func styles(t testing.TB) (all []style) {
	paths, _ := filepath.Glob("testdata/*.scm")
	for _, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		s := style{name: strings.TrimSuffix(filepath.Base(path), ".scm"), source: string(source)}
		for _, name := range diagnosis.FaultNames() {
			if strings.Contains(s.source, "(planted? '"+name+")") {
				s.faults = append(s.faults, name)
			}
		}
		all = append(all, s)
	}
	return all
}

// diagnose returns the report on a style with some faults planted, within a graded cell's steps.
func (s style) diagnose(t testing.TB, planted []string, words string) string {
	t.Helper()
	session, err := interp.New(interp.Options{Limits: interp.Limits{Steps: 20_000_000}})
	if err != nil {
		t.Fatal(err)
	}
	program := fmt.Sprintf("(define (planted? name) (memq name '(%s)))\n%s\n(diagnose-evaluator run %s)", strings.Join(planted, " "), s.source, words)
	result, err := session.Eval(context.Background(), interp.Cell{Source: program})
	if err != nil {
		t.Fatal(err)
	}
	return result.Data["text/plain"]
}

// named returns the faults in a report, sorted, with "unnamed" for each finding that has no name.
func named(report string) (names []string) {
	for _, match := range regexp.MustCompile(`(?m)^(\S+): the evaluator|^The evaluator differs`).FindAllStringSubmatch(report, -1) {
		if match[1] == "" {
			match[1] = "unnamed"
		}
		names = append(names, match[1])
	}
	slices.Sort(names)
	return names
}

func TestRightEvaluatorsRaiseNoAlarm(t *testing.T) {
	for _, s := range styles(t) {
		if report := s.diagnose(t, nil, ""); !strings.HasPrefix(report, "No fault found") {
			t.Errorf("%s:\n%s", s.name, report)
		}
	}
}

func TestEachPlantedFaultIsNamedAndNoOther(t *testing.T) {
	for _, s := range styles(t) {
		for _, fault := range s.faults {
			t.Run(s.name+"/"+fault, func(t *testing.T) {
				t.Parallel()
				report := s.diagnose(t, []string{fault}, "")
				t.Log(report)
				if got := named(report); !slices.Equal(got, []string{fault}) {
					t.Errorf("named %v", got)
				}
			})
		}
	}
}

func TestEveryFaultIsPlantedSomewhere(t *testing.T) {
	all := styles(t)
	for _, name := range diagnosis.FaultNames() {
		if !slices.ContainsFunc(all, func(s style) bool { return slices.Contains(s.faults, name) }) {
			t.Errorf("no evaluator under testdata can have %s", name)
		}
	}
}

func TestAnIntendedDifferenceHidesNoOtherFault(t *testing.T) {
	for _, s := range styles(t) {
		for _, intended := range []string{"dynamic-scope", "delayed-operands"} {
			if !slices.Contains(s.faults, intended) {
				continue
			}
			if report := s.diagnose(t, []string{intended}, "'"+intended); !strings.HasPrefix(report, "No fault found") {
				t.Errorf("%s, %s:\n%s", s.name, intended, report)
			}
			other := "sequential-let"
			if !slices.Contains(s.faults, other) {
				other = "local-assignment"
			}
			report := s.diagnose(t, []string{intended, other}, "'"+intended)
			if !slices.Equal(named(report), []string{other}) {
				t.Errorf("%s, %s:\n%s", s.name, intended, report)
			}
		}
	}
}

// TestPairsOfFaults mostly measures: one fault can hide another, or keep it from happening, and two
// together can behave as a third does.
func TestPairsOfFaults(t *testing.T) {
	if !*pairs {
		t.Skip("it takes minutes; give -pairs")
	}
	total, both, withAnother := 0, 0, 0
	for _, s := range styles(t) {
		for i, first := range s.faults {
			for _, second := range s.faults[:i] {
				got := named(s.diagnose(t, []string{first, second}, ""))
				hasFirst, hasSecond := slices.Contains(got, first), slices.Contains(got, second)
				total++
				if hasFirst && hasSecond {
					both++
				} else if !hasFirst && !hasSecond {
					t.Errorf("%s: planted %s and %s, named %v", s.name, first, second, got)
				}
				if slices.ContainsFunc(got, func(name string) bool { return name != "unnamed" && name != first && name != second }) {
					withAnother++
					t.Logf("%s: planted %s and %s, named %v", s.name, first, second, got)
				}
			}
		}
	}
	t.Logf("of %d pairs, %d had both faults named, and %d a fault that was not planted", total, both, withAnother)
}

func BenchmarkDiagnose(b *testing.B) {
	for _, s := range styles(b) {
		for _, planted := range [][]string{nil, {"dynamic-scope"}} {
			b.Run(s.name+"/"+strings.Join(planted, ""), func(b *testing.B) {
				for b.Loop() {
					s.diagnose(b, planted, "")
				}
			})
		}
	}
}
