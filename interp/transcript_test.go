package interp_test

import (
	"context"
	"errors"
	"flag"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lectern-scheme/lectern/interp"
)

var update = flag.Bool("update", false, "rewrite the expected text of transcripts and of the manual's examples")

// TestTranscripts runs each file under testdata in a session of its own. The format is in
// docs/architecture.md. Each runs again with every procedure optimised at once, unless it says
// "; optimised: no" because it shows frames or tail calls.
func TestTranscripts(t *testing.T) {
	playFolder(t, "testdata", "")
	playFolder(t, "internal/dialect/testdata", "dialects-")
}

// playFolder starts a subtest for each transcript under folder, named by prefix and its path.
func playFolder(t *testing.T, folder, prefix string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".txt" || strings.HasPrefix(name, "fuzz/") {
			return err
		}
		t.Run(prefix+strings.ReplaceAll(strings.TrimSuffix(name, ".txt"), "/", "-"), func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(folder, name)
			want := readFile(t, path)
			compare(t, path, want, newPlayer(t, want).play(want), *update)
			if *update || setting(want, "optimised") == "no" {
				return
			}
			p := newPlayer(t, want)
			p.session.SetThreshold(0)
			got := p.play(want)
			if p.fullErrors { // Optimised code keeps fewer callers, so only the first line of a report must be the same.
				details := regexp.MustCompile(`(?m)^ .*\n`)
				want, got = details.ReplaceAllString(want, ""), details.ReplaceAllString(got, "")
			}
			compare(t, path+" (optimised)", want, got, false)
		})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

// TestManual runs the transcripts in each page of the manual, in one session a page.
func TestManual(t *testing.T) {
	pages, _ := filepath.Glob("../docs/*.md")
	example := regexp.MustCompile("(?ms)^```scheme\n((?:;[^\n]*\n)*> .*?)^```$")
	for _, path := range append(pages, "../README.md") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			page, p := readFile(t, path), newPlayer(t, "")
			got := example.ReplaceAllStringFunc(page, func(block string) string {
				transcript := example.FindStringSubmatch(block)[1]
				if setting(transcript, "dialect") != "" {
					p = newPlayer(t, transcript)
				}
				p.fullErrors = regexp.MustCompile(`(?m)^  cell \d+, line`).MatchString(transcript)
				return "```scheme\n" + p.play(transcript) + "```"
			})
			compare(t, path, page, got, *update)
		})
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func compare(t *testing.T, path, want, got string, rewrite bool) {
	t.Helper()
	if got == want {
		return
	}
	if rewrite {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	wantCells, gotCells := strings.Split(want, "\n> "), strings.Split(got, "\n> ")
	for i := range min(len(wantCells), len(gotCells)) {
		if wantCells[i] != gotCells[i] {
			t.Errorf("%s:\n--- want\n> %s\n--- got\n> %s", path, wantCells[i], gotCells[i])
		}
	}
	if len(wantCells) != len(gotCells) {
		t.Errorf("%s: got %d cells, want %d", path, len(gotCells), len(wantCells))
	}
}

// setting returns the value in a line such as "; dialect: mit".
func setting(transcript, name string) string {
	if found := regexp.MustCompile(`(?m)^; ` + name + `: (\S+)$`).FindStringSubmatch(transcript); found != nil {
		return found[1]
	}
	return ""
}

type player struct {
	t          *testing.T
	session    *interp.Session
	fullErrors bool
	cells      int
}

func newPlayer(t *testing.T, transcript string) *player {
	t.Helper()
	steps, _ := strconv.ParseInt(setting(transcript, "steps"), 10, 64)
	depth, _ := strconv.Atoi(setting(transcript, "depth"))
	session, err := interp.New(interp.Options{
		Dialect: setting(transcript, "dialect"), Dir: t.TempDir(), Seed: 1, Limits: interp.Limits{Steps: steps, Depth: depth},
	})
	if err != nil {
		t.Fatal(err)
	}
	return &player{t: t, session: session, fullErrors: setting(transcript, "errors") == "full"}
}

// play returns the transcript as the session gives it.
func (p *player) play(transcript string) string {
	var out strings.Builder
	lines := strings.Split(strings.TrimSuffix(transcript, "\n"), "\n")
	for len(lines) > 0 {
		if !strings.HasPrefix(lines[0], "> ") {
			out.WriteString(lines[0] + "\n")
			lines = lines[1:]
			continue
		}
		code, n := p.cellAt(lines)
		out.WriteString(strings.Join(lines[:n], "\n") + "\n")
		lines = lines[n:]
		var typed []string
		for ; len(lines) > 0 && (strings.HasPrefix(lines[0], "< ") || lines[0] == "<"); lines = lines[1:] {
			typed = append(typed, strings.TrimPrefix(lines[0][1:], " "))
			out.WriteString(lines[0] + "\n")
		}
		out.WriteString(p.run(code, typed))
		lines = lines[outputLength(lines):]
	}
	return out.String()
}

// cellAt returns the code of the cell that starts the lines, and how many it takes. A line that
// starts with ">>" belongs to the cell even where that looks complete.
func (p *player) cellAt(lines []string) (code string, n int) {
	code = lines[0][2:]
	for n = 1; n < len(lines); n++ {
		line := lines[n]
		if readiness, _ := p.session.Ready(code); strings.HasPrefix(line, ">>") {
			code += "\n" + strings.TrimPrefix(line[2:], " ")
		} else if readiness == interp.Incomplete && strings.HasPrefix(line, "  ") {
			code += "\n" + line[2:]
		} else {
			break
		}
	}
	return code, n
}

// outputLength counts the lines of a cell's output. Comments may follow it, after a blank line.
func outputLength(lines []string) int {
	end := 0
	for end < len(lines) && !strings.HasPrefix(lines[end], "> ") {
		end++
	}
	for i := end - 1; i >= 0 && (lines[i] == "" || lines[i][0] == ';'); i-- {
		if lines[i] == "" {
			end = i
		}
	}
	return end
}

func (p *player) run(code string, typed []string) string {
	var out strings.Builder
	endLine := func() {
		if text := out.String(); text != "" && !strings.HasSuffix(text, "\n") {
			out.WriteString("\n")
		}
	}
	ask := func(context.Context, string) (line string, err error) {
		if len(typed) == 0 {
			return "", io.EOF
		}
		line, typed = typed[0], typed[1:]
		return line, nil
	}
	ctx, cancel := context.WithTimeout(p.t.Context(), 2*time.Minute)
	defer cancel()
	p.cells++
	result, err := p.session.Eval(ctx, interp.Cell{
		Name: "cell " + strconv.Itoa(p.cells), Source: code, Console: interp.Console{Stdout: &out, Stderr: &out, Ask: ask},
	})
	endLine()
	out.WriteString(result.Data["text/plain"])
	if failure, ok := errors.AsType[*interp.Error](err); ok {
		if failure.Unwrap() != nil {
			p.t.Errorf("%s: %v", code, failure.Unwrap())
		}
		if p.fullErrors {
			out.WriteString(strings.Join(failure.Traceback(false), "\n"))
		} else {
			out.WriteString(failure.Error())
		}
	}
	if text := strings.TrimRight(out.String(), "\n"); text != "" {
		return text + "\n"
	}
	return ""
}
