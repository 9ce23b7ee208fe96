//go:build unix

package main

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
)

func saveFile(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func notebookOf(t *testing.T, source string) []byte {
	t.Helper()
	data, err := (&ipynb.Notebook{Cells: []*ipynb.Cell{{Type: ipynb.Code, Source: source}}}).Marshal()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func wantUnchanged(t *testing.T, path string, want []byte) {
	t.Helper()
	if got, _ := os.ReadFile(path); !bytes.Equal(got, want) {
		t.Errorf("the notebook has become\n%.300s", got)
	}
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
}

func waitForFile(t *testing.T, path string) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat(path); err == nil {
			return
		}
	}
	t.Fatalf("%s did not appear", path)
}

func TestFilesAsPeopleSaveThemRunAlike(t *testing.T) {
	const program = "; café\n(write \"5 €\nsecond line\")\n(newline)\n"
	const want = `"5 €\nsecond line"` + "\n"
	encodings := map[string]encoding.Encoding{
		"UTF-8 with a mark": unicode.UTF8BOM,
		"UTF-16":            unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"Windows-1252":      charmap.Windows1252,
	}
	for name, text := range map[string]string{"a.scm": program, "A.IPYNB": string(notebookOf(t, program)), "piped": program} {
		for label, encoding := range encodings {
			data, err := encoding.NewEncoder().Bytes([]byte(strings.ReplaceAll(strings.TrimSpace(text), "\n", "\r\n")))
			if err != nil {
				t.Fatal(err)
			}
			cmd := exec.Command("lectern", "run", saveFile(t, name, data))
			if name == "piped" {
				cmd = exec.Command("lectern")
				cmd.Stdin = bytes.NewReader(data)
			}
			if got, err := cmd.CombinedOutput(); err != nil || string(got) != want {
				t.Errorf("%s in %s printed %q (%v), want %q", name, label, got, err, want)
			}
		}
	}
}

func TestAProgramsInputMayHaveAByteOrderMark(t *testing.T) {
	program := saveFile(t, "a.scm", []byte(`(write (read-line)) (write (read))`))
	for _, typed := range []string{"é\n1", "\uFEFFé\r\n1", "\xFF\xFE\xE9\x00\r\x00\n\x001\x00", "\xFE\xFF\x00\xE9\x00\n\x001"} {
		cmd := exec.Command("lectern", "run", program)
		cmd.Stdin = strings.NewReader(typed)
		if got, err := cmd.CombinedOutput(); err != nil || string(got) != `"é"1` {
			t.Errorf("given %q it printed %q (%v)", typed, got, err)
		}
	}
}

func TestRunningOutOfSpaceLeavesTheNotebook(t *testing.T) {
	before := notebookOf(t, `(display (make-string 100000 #\x))`)
	path := saveFile(t, "a.ipynb", before)
	said, err := exec.Command("sh", "-c", `ulimit -f 8; exec lectern run "$0" -o "$0"`, path).CombinedOutput()
	if err == nil || !strings.Contains(string(said), "a.ipynb: file too large") {
		t.Errorf("said %q (%v)", said, err)
	}
	wantUnchanged(t, path, before)
}

func TestASignalLeavesTheNotebook(t *testing.T) {
	for signal, status := range map[os.Signal]int{os.Interrupt: statusInterrupted, os.Kill: -1} {
		started := filepath.Join(t.TempDir(), "started")
		before := notebookOf(t, `(call-with-output-file (cadr (command-line)) newline) (let loop () (loop))`)
		path := saveFile(t, "a.ipynb", before)
		cmd := exec.CommandContext(t.Context(), "lectern", "run", path, "-o", path, "--", started)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		waitForFile(t, started)
		_ = cmd.Process.Signal(signal)
		if err := cmd.Wait(); cmd.ProcessState.ExitCode() != status {
			t.Errorf("after %v: %v, want status %d", signal, err, status)
		}
		wantUnchanged(t, path, before)
	}
}

func TestInterruptEndsAProgramThatWaitsForInput(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "lectern", "run", saveFile(t, "a.scm", []byte(`(display "name?") (read)`)))
	_, _ = cmd.StdinPipe()
	stdout, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	if prompt, err := bufio.NewReader(stdout).ReadString('?'); prompt != "name?" {
		t.Fatalf("the prompt is %q (%v)", prompt, err)
	}
	_ = cmd.Process.Signal(os.Interrupt)
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != statusInterrupted {
		t.Errorf("got %v, want status %d", err, statusInterrupted)
	}
}
