package kernel

import (
	"regexp"
	"slices"
	"strings"
)

// The history forgets its oldest cells beyond these, so that a long session does not grow.
const (
	historyCells = 1000
	historyBytes = 4 << 20
)

// thisSession is the number under which cells are listed. Earlier sessions are not kept.
const thisSession = 1

type entry struct {
	line          int
	input, output string
}

func (e entry) size() int { return len(e.input) + len(e.output) }

// history is the latest cells of this session, oldest first.
type history struct {
	entries []entry
	size    int
}

func (h *history) add(e entry) {
	if e.size() > historyBytes {
		return
	}
	h.entries = append(h.entries, e)
	h.size = h.size + e.size()
	for len(h.entries) > historyCells || h.size > historyBytes {
		h.size -= h.entries[0].size()
		h.entries[0] = entry{} // The array would otherwise keep its texts alive.
		h.entries = h.entries[1:]
	}
}

type historyRequest struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	Last    int    `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

func (h *history) answer(r *request) (any, error) {
	args := historyRequest{Last: historyCells, Pattern: "*"}
	if err := r.decode(&args); err != nil {
		return nil, err
	}
	rows := []any{}
	for _, e := range h.find(args) {
		var text any = e.input
		if args.Output {
			text = []string{e.input, e.output}
		}
		rows = append(rows, []any{thisSession, e.line, text})
	}
	return object{"status": "ok", "history": rows}, nil
}

func (h *history) find(args historyRequest) []entry {
	wanted := func(entry) bool { return true }
	switch args.Access {
	case "range":
		args.Last = historyCells
		wanted = func(e entry) bool {
			current := args.Session == 0 || args.Session == thisSession
			return current && e.line >= args.Start && (args.Stop <= 0 || e.line < args.Stop)
		}
	case "search":
		glob := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(args.Pattern))
		pattern, err := regexp.Compile("(?s)^" + glob + "$")
		wanted = func(e entry) bool { return err == nil && pattern.MatchString(e.input) }
	}
	var found []entry
	seen := map[string]bool{}
	for _, e := range slices.Backward(h.entries) {
		repeated := args.Unique && seen[e.input]
		if len(found) < args.Last && !repeated && wanted(e) {
			found = append(found, e)
			seen[e.input] = true
		}
	}
	slices.Reverse(found)
	return found
}
