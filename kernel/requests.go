package kernel

import (
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

func (s *server) kernelInfo(*request) (any, error) {
	return object{
		"status":                 "ok",
		"protocol_version":       wire.Version,
		"implementation":         s.info.Implementation,
		"implementation_version": s.info.Version,
		"banner":                 s.info.Banner,
		"help_links":             []any{},
		"supported_features":     s.supportedFeatures(),
		"language_info": object{
			"name":            s.info.Language,
			"version":         s.info.LanguageVersion,
			"codemirror_mode": s.info.Language,
			"pygments_lexer":  s.info.Language,
			"mimetype":        s.info.MIMEType,
			"file_extension":  s.info.FileExtension,
		},
	}, nil
}

// shutdownReply echoes restart: it is the client that starts the next process.
func shutdownReply(r *request) (any, error) {
	var args struct {
		Restart bool `json:"restart"`
	}
	_ = r.decode(&args) // A request to stop is honoured however it is worded.
	return object{"status": "ok", "restart": args.Restart}, nil
}

// codeQuery is the content of the requests that ask about code without running it.
type codeQuery struct {
	Code   string `json:"code"`
	Cursor int    `json:"cursor_pos"`
	Detail int    `json:"detail_level"`
}

// query decodes a codeQuery. A cursor that is missing or outside the code is moved to its end: some
// clients count UTF-16 units, and so overshoot.
func (r *request) query() (codeQuery, error) {
	q := codeQuery{Cursor: -1}
	err := r.decode(&q)
	if length := utf8.RuneCountInString(q.Code); q.Cursor < 0 || q.Cursor > length {
		q.Cursor = length
	}
	return q, err
}

func (s *server) complete(r *request) (any, error) {
	q, err := r.query()
	if err != nil {
		return nil, err
	}
	completion := s.language.Complete(q.Code, q.Cursor)
	if len(completion.Matches) == 0 {
		completion.Start, completion.End = q.Cursor, q.Cursor
	}
	completion = pastMarkup(completion, q.Code)
	names, kinds := []string{}, []object{}
	for _, match := range completion.Matches {
		names = append(names, match.Name)
		kinds = append(kinds, object{"text": match.Name, "type": match.Kind, "start": completion.Start, "end": completion.End})
	}
	return object{
		"status": "ok", "matches": names, "cursor_start": completion.Start, "cursor_end": completion.End,
		"metadata": object{"_jupyter_types_experimental": kinds},
	}, nil
}

// pastMarkup starts a completion after the last <, > or & that has been typed: "string->l" completes
// its "l" to "list". JupyterLab compares what is typed with names that it has escaped for HTML, and
// so would drop every match.
func pastMarkup(c Completion, code string) Completion {
	text := []rune(code)
	if c.Start < 0 || c.Start > c.End || c.End > len(text) {
		return c
	}
	typed := string(text[c.Start:c.End])
	kept := utf8.RuneCountInString(typed[:strings.LastIndexAny(typed, "<>&")+1])
	rest := Completion{Start: c.Start + kept, End: c.End}
	for _, match := range c.Matches {
		name := []rune(match.Name)
		if len(name) < kept || !strings.EqualFold(string(name[:kept]), string(text[c.Start:rest.Start])) {
			return c
		}
		rest.Matches = append(rest.Matches, Match{Name: string(name[kept:]), Kind: match.Kind})
	}
	return rest
}

func (s *server) inspect(r *request) (any, error) {
	q, err := r.query()
	if err != nil {
		return nil, err
	}
	data := object{}
	bundle := s.language.Inspect(q.Code, q.Cursor, q.Detail > 0)
	found := bundle != nil
	if found {
		data = mimeData(bundle)
	}
	return object{"status": "ok", "found": found, "data": data, "metadata": object{}}, nil
}

func (s *server) isComplete(r *request) (any, error) {
	q, err := r.query()
	if err != nil {
		return nil, err
	}
	switch readiness, indent := s.language.Ready(q.Code); readiness {
	case Complete:
		return object{"status": "complete"}, nil
	case Incomplete:
		return object{"status": "incomplete", "indent": indent}, nil
	default:
		return object{"status": "invalid"}, nil
	}
}
