package main

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lectern-scheme/lectern/interp"
)

// sessionFlags are the flags of every command that starts Scheme sessions.
type sessionFlags struct {
	// options is filled in as the command line is parsed; a flag left out leaves its zero value.
	options interp.Options
	set     *pflag.FlagSet
}

func addSessionFlags(cmd *cobra.Command) *sessionFlags {
	f := &sessionFlags{set: pflag.NewFlagSet("session", pflag.ContinueOnError)}
	limits := &f.options.Limits
	f.set.Var((*dialectFlag)(&f.options.Dialect), "dialect", "the Scheme to speak: "+strings.Join(interp.Dialects(), ", "))
	f.set.Var(count(&f.options.Seed), "seed", "make random repeatable, starting from this number")
	f.set.Var(size(&limits.Memory), "max-memory", "most memory to use, such as 512MiB")
	f.set.Var(count(&limits.Depth), "max-depth", "most calls that may wait for a result")
	f.set.Var(count(&limits.Steps), "max-steps", "most calls and loop rounds in one cell")
	f.set.Var(count(&limits.Nesting), "max-nesting", "deepest nesting of parentheses in source text")
	f.set.Var(size(&limits.CellBytes), "max-cell-size", "most source text in one cell or file")
	f.set.Var(size(&limits.OutputBytes), "max-output", "most text that one cell prints")
	f.set.Var(count(&limits.OutputLines), "max-output-lines", "most lines that one cell of a notebook prints")
	f.set.Var(size(&limits.ValueBytes), "max-value-size", "most text shown of a cell's value")
	f.set.Var(count(&limits.IntegerBits), "max-integer-bits", "most bits in an exact integer")
	cmd.Flags().AddFlagSet(f.set)
	return f
}

// argv returns the session flags that were given, as arguments for another lectern command.
func (f *sessionFlags) argv() []string {
	var args []string
	f.set.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed {
			args = append(args, "--"+flag.Name, flag.Value.String())
		}
	})
	return args
}

// dialectFlag is a flag that holds one of interp.Dialects.
type dialectFlag string

func (d *dialectFlag) Type() string   { return "name" }
func (d *dialectFlag) String() string { return string(*d) }

func (d *dialectFlag) Set(name string) error {
	name = strings.ToLower(name)
	if !slices.Contains(interp.Dialects(), name) {
		return errors.New("expected one of " + strings.Join(interp.Dialects(), ", "))
	}
	*d = dialectFlag(name)
	return nil
}

type integer interface{ int | int64 | uint64 }

// quantity is a flag that holds a positive whole number, perhaps written with a unit.
type quantity[T integer] struct {
	value *T
	bytes bool
}

// count and size make flags that store a number, or a number of bytes, in value.
func count[T integer](value *T) pflag.Value { return quantity[T]{value: value} }
func size[T integer](value *T) pflag.Value  { return quantity[T]{value: value, bytes: true} }

func (q quantity[T]) Type() string {
	if q.bytes {
		return "size"
	}
	return "n"
}

func (q quantity[T]) String() string {
	if q.bytes {
		return formatSize(uint64(*q.value))
	}
	return strconv.FormatUint(uint64(*q.value), 10)
}

func (q quantity[T]) Set(text string) error {
	n, ok := parseCount(text)
	expected := "expected a whole number above zero"
	if q.bytes {
		n, ok = parseSize(text)
		expected = "expected a size above zero, such as 64KiB, 512MiB or 2GiB"
	}
	if !ok {
		return errors.New(expected)
	}
	if T(n) < 0 || uint64(T(n)) != n {
		return errors.New("the number is too large")
	}
	*q.value = T(n)
	return nil
}

// parseCount reads 2000000, 2_000_000 or 2e6.
func parseCount(text string) (uint64, bool) {
	if n, err := strconv.ParseUint(strings.ReplaceAll(text, "_", ""), 10, 64); err == nil {
		return n, n > 0
	}
	x, err := strconv.ParseFloat(text, 64)
	return uint64(x), err == nil && x >= 1 && x < math.MaxUint64 && x == math.Trunc(x)
}

// parseSize reads a number of bytes. K and KiB are 1024 and KB is 1000; likewise M, G and T.
func parseSize(text string) (uint64, bool) {
	text = strings.ToUpper(text)
	number := strings.TrimRight(text, "KMGTIB")
	x, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if unit := text[len(number):]; unit != "" && unit != "B" {
		power := float64(strings.IndexByte("KMGT", unit[0]) + 1)
		switch {
		case power > 0 && (unit[1:] == "" || unit[1:] == "I" || unit[1:] == "IB"):
			x *= math.Pow(1024, power)
		case power > 0 && unit[1:] == "B":
			x *= math.Pow(1000, power)
		default:
			return 0, false
		}
	}
	return uint64(x), err == nil && x >= 1 && x < math.MaxUint64
}

// formatSize writes n in the largest binary unit that divides it.
func formatSize(n uint64) string {
	unit := ""
	for _, larger := range []string{"KiB", "MiB", "GiB", "TiB"} {
		if n == 0 || n%1024 != 0 {
			break
		}
		n, unit = n/1024, larger
	}
	return strconv.FormatUint(n, 10) + unit
}
