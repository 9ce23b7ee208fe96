package interp

import (
	"cmp"
	"errors"
	"math"
	"os"
	"path"
	"runtime"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/number"
)

// DefaultLimits returns the limits that a zero field of Limits stands for.
func DefaultLimits() Limits {
	return Limits{
		// A quarter of a container's memory is left for what is not heap.
		Memory:      min(2<<30, containerMemory()/4*3),
		Depth:       2_200_000,
		Nesting:     10_000,
		CellBytes:   16 << 20,
		OutputBytes: 1 << 20,
		ValueBytes:  64 << 10,
		IntegerBits: number.DefaultMaxBits,
		OutputLines: 10_000,
	}
}

// maxNesting is the most for which Go's stack has room, in the passes that recurse over a program.
const maxNesting = 20_000

func (l Limits) withDefaults() (Limits, error) {
	switch {
	case min(l.Memory, l.Steps) < 0 || min(l.Depth, l.Nesting, l.CellBytes, l.OutputBytes, l.ValueBytes, l.IntegerBits, l.OutputLines) < 0:
		return l, errors.New("a limit cannot be negative")
	case l.Nesting > maxNesting:
		return l, errors.New("the limit on nesting can be at most " + strconv.Itoa(maxNesting))
	}
	d := DefaultLimits()
	return Limits{
		Memory: cmp.Or(l.Memory, d.Memory), Depth: min(cmp.Or(l.Depth, d.Depth), 1<<29), Steps: l.Steps,
		Nesting: cmp.Or(l.Nesting, d.Nesting), CellBytes: min(cmp.Or(l.CellBytes, d.CellBytes), math.MaxInt32-1),
		OutputBytes: cmp.Or(l.OutputBytes, d.OutputBytes), ValueBytes: cmp.Or(l.ValueBytes, d.ValueBytes),
		IntegerBits: cmp.Or(l.IntegerBits, d.IntegerBits),
		OutputLines: cmp.Or(l.OutputLines, d.OutputLines*max(1, l.OutputBytes/d.OutputBytes)),
	}, nil
}

// containerMemory returns the least memory limit of the control groups that hold this process.
func containerMemory() int64 {
	if runtime.GOOS != "linux" {
		return math.MaxInt64
	}
	files := []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}
	groups, _ := os.ReadFile("/proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		group, unified := strings.CutPrefix(strings.TrimSpace(line), "0::")
		for ; unified && len(group) > 1; group = path.Dir(group) {
			files = append(files, path.Join("/sys/fs/cgroup", group, "memory.max"))
		}
	}
	smallest := int64(math.MaxInt64)
	for _, file := range files {
		text, _ := os.ReadFile(file)
		if n, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && n > 0 {
			smallest = min(smallest, n)
		}
	}
	return smallest
}
