package dap

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
)

// Clients work out a cell's path from its text, with these. No such file exists. JupyterLab
// shows "Cell [3]" in place of a path only if the path has "ipykernel_" in it.
const (
	pathPrefix = "/lectern/ipykernel_style/"
	hashSeed   = 7
)

// maxTexts bounds the texts without breakpoints: a client sends a cell anew as it is edited.
const maxTexts = 1000

// sources holds the texts that a client knows by path, and their breakpoints.
type sources struct {
	suffix      string
	texts       map[string]string
	breakpoints map[string][]int
	// paths caches the path of each source, so that its text is not hashed again at every line.
	paths map[*debuggee.Source]string
}

func newSources(suffix string) sources {
	return sources{suffix, map[string]string{}, map[string][]int{}, map[*debuggee.Source]string{}}
}

func (s *sources) add(text string) (path string) {
	if len(s.texts) >= maxTexts+len(s.breakpoints) || len(s.paths) >= maxTexts {
		maps.DeleteFunc(s.texts, func(path, _ string) bool { return s.breakpoints[path] == nil })
		clear(s.paths)
	}
	path = pathPrefix + strconv.FormatUint(uint64(murmur2([]byte(text), hashSeed)), 10) + s.suffix
	s.texts[path] = text
	return path
}

func (s *sources) pathOf(source *debuggee.Source) string {
	path, known := s.paths[source]
	if !known {
		path = s.add(source.Text)
		s.paths[source] = path
	}
	return path
}

func (s *sources) content(path string) (object, error) {
	text, known := s.texts[path]
	if !known {
		return nil, fmt.Errorf("there is no source %q", path)
	}
	return object{"content": text}, nil
}

func (s *sources) hasBreakpoint(source *debuggee.Source, line int) bool {
	return len(s.breakpoints) > 0 && slices.Contains(s.breakpoints[s.pathOf(source)], line)
}

func (s *sources) allBreakpoints() []object {
	all := []object{}
	for _, path := range slices.Sorted(maps.Keys(s.breakpoints)) {
		var lines []object
		for _, line := range s.breakpoints[path] {
			lines = append(lines, object{"line": line})
		}
		all = append(all, object{"source": path, "breakpoints": lines})
	}
	return all
}

// setBreakpoints replaces those of one source. One on a line without code moves down to the next with some.
func (a *Adapter) setBreakpoints(args arguments) object {
	path := args.Source.Path
	text, known := a.sources.texts[path]
	code := a.program.CodeLines(text)
	var lines []int
	answers := []object{}
	for _, wanted := range args.Breakpoints {
		line := wanted.Line
		verified := !known && wanted.Line > 0
		if next, _ := slices.BinarySearch(code, line); next < len(code) {
			line, verified = code[next], true
		}
		if verified && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
		answers = append(answers, object{"verified": verified, "line": line, "source": object{"path": path}})
	}
	a.sources.breakpoints[path] = lines
	if lines == nil {
		delete(a.sources.breakpoints, path)
	}
	return object{"breakpoints": answers}
}

// murmur2 is the 32-bit MurmurHash2, the only hash that JupyterLab accepts.
func murmur2(data []byte, seed uint32) uint32 {
	const multiplier = 0x5bd1e995
	hash := seed ^ uint32(len(data))
	for ; len(data) >= 4; data = data[4:] {
		word := binary.LittleEndian.Uint32(data) * multiplier
		hash = hash*multiplier ^ (word^word>>24)*multiplier
	}
	if len(data) > 0 {
		var last [4]byte
		copy(last[:], data)
		hash = (hash ^ binary.LittleEndian.Uint32(last[:])) * multiplier
	}
	hash = (hash ^ hash>>13) * multiplier
	return hash ^ hash>>15
}
