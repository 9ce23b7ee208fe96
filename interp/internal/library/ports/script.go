package ports

import (
	"io"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) scriptRows() []builtin.Row {
	return []builtin.Row{{Signature: "(%open-script script finish)", Fn: l.openScript}}
}

// openScript returns a port that plays a person who types the script, a string or a list of
// strings. Each entry is echoed when it is asked for, and asking for more calls finish.
func (l *library) openScript(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	echo, finish := l.output(&a, len(args), textual), args[1]
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	var entries []string
	if args[0].IsString() {
		if err := l.Reserve(args[0].Text().Len(), limits.ValueSize); err != nil {
			return builtin.Fail(err)
		}
		entries = scriptLines(a.String(0))
	}
	for entry := range value.Elements(args[0]) {
		entries = append(entries, entry.Text().String())
	}
	in := &input{port: port{content: textual}, meter: &l.Meter, typed: true}
	in.more = func() ([]byte, error) {
		if len(entries) == 0 {
			if in.inDatum {
				return nil, io.EOF
			}
			return nil, &builtin.TailCall{Procedure: finish}
		}
		entry := []byte(strings.TrimSuffix(entries[0], "\n") + "\n")
		entries = entries[1:]
		return entry, l.write(echo, entry)
	}
	return value.NewObject(in), nil
}

// scriptLines drops the blank lines around a script that is set off from the code it stands in,
// and the margin that its lines share.
func scriptLines(script string) []string {
	script, setOff := strings.CutPrefix(strings.TrimRight(script, " \t"), "\n")
	var lines []string
	margin := len(script)
	for line := range strings.Lines(script) {
		if text := strings.TrimLeft(line, " \t"); text != "\n" {
			margin = min(margin, len(line)-len(text))
		}
		lines = append(lines, line)
	}
	for i, line := range lines {
		if setOff && len(line) > margin {
			lines[i] = line[margin:]
		}
	}
	return lines
}
