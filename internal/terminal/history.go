package terminal

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
)

const (
	maxEntries      = 1000
	maxHistoryBytes = 16 << 20
)

// history is the path of the file of past entries, one a line. The REPL works without it, so
// failures to use it pass in silence.
type history string

func findHistory() history {
	if path, set := os.LookupEnv("LECTERN_HISTORY"); set {
		return history(path)
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return history(filepath.Join(home, ".lectern_history"))
}

// load returns the latest entries, and drops older ones from a file that has grown long.
func (h history) load() []string {
	text, _ := textfile.Read(string(h), maxHistoryBytes)
	all := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })
	latest := all[max(0, len(all)-maxEntries):]
	if len(all) > 2*maxEntries {
		_ = atomicfile.WriteUnsynced(string(h), []byte(strings.Join(latest, "\n")+"\n"), 0o600)
	}
	return latest
}

// add appends, so that several REPLs can share the file.
func (h history) add(entry string) {
	if file, err := os.OpenFile(string(h), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err == nil {
		_, _ = file.WriteString(entry + "\n")
		_ = file.Close()
	}
}

// historyEntries joins the lines of an entry, so that one key recalls it all, unless a comment or
// a string might make the line ends matter.
func historyEntries(lines []string) []string {
	var entries []string
	for _, line := range lines {
		line = strings.TrimSpace(line)
		if line != "" {
			entries = append(entries, line)
		}
	}
	endMatters := func(line string) bool {
		return strings.ContainsAny(line, `;\|`) || strings.Count(line, `"`)%2 == 1
	}
	if len(entries) < 2 || slices.ContainsFunc(entries[:len(entries)-1], endMatters) {
		return entries
	}
	return []string{strings.Join(entries, " ")}
}
