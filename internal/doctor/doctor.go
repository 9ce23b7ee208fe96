// Package doctor finds out why Jupyter does not see or start the kernel. It asks the user's own
// Jupyter wherever it can, so that the answer is about what really happens.
package doctor

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Setup is what is known before the examination.
type Setup struct {
	// Program and Version are those of the running lectern.
	Program, Version string
	// Likely lists kernel folders that "lectern install" or pip may have written to.
	Likely []string
}

// Examine writes a finding a line, with advice under each problem, and reports whether all is well.
func Examine(ctx context.Context, setup Setup, w io.Writer) bool {
	e := &examination{ctx: ctx, setup: setup, w: w}
	e.report("ok", "", "Lectern %s is %s", setup.Version, setup.Program)
	searched := e.askJupyter()
	dirs := slices.Concat(searched, setup.Likely)
	kernels := findKernels(dirs)
	if !slices.ContainsFunc(kernels, func(k installed) bool { return k.ours }) {
		e.problem("Run: lectern install", "no Lectern kernel is registered; looked in\n%s", indented(unique(dirs)))
	}
	for _, k := range kernels {
		if !k.ours {
			continue
		}
		// Of several kernels with one name, Jupyter takes the first on its path.
		first := kernels[slices.IndexFunc(kernels, func(other installed) bool { return other.name == k.name })]
		switch {
		case first.folder != k.folder && first.ours:
			e.report("note", "", "%s is not used: %s comes first", k.folder, first.folder)
		case first.folder != k.folder:
			e.problem("Remove that one, or install under another --name.", "%s is hidden by another kernel, %s", k.folder, first.folder)
		case searched != nil && !slices.Contains(searched, filepath.Dir(k.folder)):
			e.problem("Run the Jupyter of that environment, or register for every Jupyter of yours: lectern install --user",
				"this Jupyter does not look in %s, where the kernel %s is", filepath.Dir(k.folder), k.name)
		default:
			if e.checkSpec(k) && searched != nil {
				e.tryKernel(k)
			}
		}
	}
	return e.problems == 0
}

type examination struct {
	ctx      context.Context
	setup    Setup
	w        io.Writer
	jupyter  string
	problems int
}

const margin = "         "

func (e *examination) report(verdict, advice, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if advice != "" {
		text += "\n" + advice
	}
	_, _ = fmt.Fprintf(e.w, "%-*s%s\n", len(margin), verdict, strings.ReplaceAll(text, "\n", "\n"+margin))
}

func (e *examination) problem(advice, format string, args ...any) {
	e.problems++
	e.report("PROBLEM", advice, format, args...)
}

// askJupyter gives the folders in which Jupyter looks for kernels, or nil if it cannot be asked.
func (e *examination) askJupyter() []string {
	var err error
	e.jupyter, err = exec.LookPath("jupyter")
	if err != nil {
		// pip puts the two side by side, in an environment that need not be active.
		e.jupyter, err = exec.LookPath(filepath.Join(filepath.Dir(e.setup.Program), "jupyter"))
	}
	if err != nil {
		e.problem("Activate the environment that has it, or run: pip install jupyterlab", "there is no jupyter command on PATH")
		return nil
	}
	var paths struct {
		Data []string `json:"data"`
	}
	output, err := e.run("", e.jupyter, "--paths", "--json")
	if err == nil && (json.Unmarshal([]byte(output), &paths) != nil || len(paths.Data) == 0) {
		err = errors.New(`"jupyter --paths --json" listed no folders`)
	}
	if err != nil {
		e.problem("Install Jupyter again.", "%s does not work: %v", e.jupyter, err)
		return nil
	}
	e.report("ok", "", "Jupyter is %s", e.jupyter)
	for i, dir := range paths.Data {
		paths.Data[i], _ = filepath.Abs(filepath.Join(dir, "kernels"))
	}
	return paths.Data
}

// tryKernel has Jupyter start the kernel and run a cell in it.
func (e *examination) tryKernel(k installed) {
	output, err := e.run("(* 6 7)", e.jupyter, "run", "--kernel="+k.name)
	if err == nil && !strings.Contains(output, "42") {
		err = fmt.Errorf("(* 6 7) gave %q", output)
	}
	if err != nil {
		e.problem(k.reinstallAdvice(), "Jupyter cannot run a cell in the kernel %s: %v", k.name, err)
		return
	}
	e.report("ok", "", "Jupyter starts the kernel %s, and it answers", k.name)
}

const commandTimeout = 90 * time.Second

// run gives a command's output. If the command fails, the error is one line of its standard error:
// the kernel's own message if there is one, or else the last line.
func (e *examination) run(input, program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(e.ctx, commandTimeout)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdin = strings.NewReader(input)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	cmd.WaitDelay = time.Second
	err := cmd.Run()
	if pathError, ok := errors.AsType[*os.PathError](err); ok {
		err = pathError.Err
	}
	if err == nil || stderr.Len() == 0 {
		return stdout.String(), err
	}
	lines := strings.Split(strings.TrimSpace(stderr.String()), "\n")
	cause := lines[len(lines)-1] // The end of a Python traceback.
	if i := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "lectern: ") }); i >= 0 {
		cause = strings.TrimPrefix(lines[i], "lectern: ")
	}
	return "", errors.New(strings.TrimSpace(cause))
}

func unique(items []string) (kept []string) {
	for _, item := range items {
		if !slices.Contains(kept, item) {
			kept = append(kept, item)
		}
	}
	return kept
}

func indented(lines []string) string { return "  " + strings.Join(lines, "\n  ") }
