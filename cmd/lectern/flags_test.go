package main

import (
	"reflect"
	"testing"

	"github.com/spf13/cobra"
)

func parseSessionFlags(args ...string) (*sessionFlags, error) {
	cmd := &cobra.Command{}
	flags := addSessionFlags(cmd)
	return flags, cmd.ParseFlags(args)
}

func TestEveryLimitHasAFlagThatSurvivesArgv(t *testing.T) {
	flags, err := parseSessionFlags("--dialect=mit", "--seed=7", "--max-memory=1.5G", "--max-depth=2e6",
		"--max-steps=1_000", "--max-nesting=9", "--max-cell-size=1MB", "--max-output=10", "--max-value-size=2kib",
		"--max-integer-bits=64", "--max-output-lines=5")
	if err != nil {
		t.Fatal(err)
	}
	for field, value := range reflect.ValueOf(flags.options.Limits).Fields() {
		if value.IsZero() {
			t.Errorf("no flag sets Limits.%s", field.Name)
		}
	}
	again, err := parseSessionFlags(flags.argv()...)
	if err != nil || !reflect.DeepEqual(again.options, flags.options) {
		t.Errorf("%v gives %+v, %v; want %+v", flags.argv(), again.options, err, flags.options)
	}
	if none, _ := parseSessionFlags(); len(none.argv()) != 0 {
		t.Errorf("no flags give %v", none.argv())
	}
}

func TestSizes(t *testing.T) {
	good := map[string]int64{"100": 100, "100B": 100, "512MiB": 512 << 20, "512m": 512 << 20, "2 GB": 2e9, "0.5Gi": 1 << 29}
	for text, want := range good {
		if flags, err := parseSessionFlags("--max-memory", text); err != nil || flags.options.Limits.Memory != want {
			t.Errorf("%q: got %d, %v; want %d", text, flags.options.Limits.Memory, err, want)
		}
	}
	for _, text := range []string{"", "0", "-1M", "MiB", "1BB", "1MM", "12 parsecs", "NaN", "Inf", "1e19", "1e30"} {
		if _, err := parseSessionFlags("--max-memory", text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
