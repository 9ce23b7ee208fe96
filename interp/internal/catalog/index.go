package catalog

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
)

// Entry is one built-in name.
type Entry struct {
	Name string
	// Signature and Help are empty for a private definition in Scheme.
	Signature, Help string
	Topic           *builtin.Topic
	// row or text defines it.
	row  *builtin.Row
	text string
}

// Public reports whether users' programs see the name.
func (e *Entry) Public() bool {
	return e.Signature != "" && (e.Name == "%" || !strings.HasPrefix(e.Name, "%"))
}

// IsSyntax reports whether the name is a keyword, without loading it.
func (e *Entry) IsSyntax() bool {
	if e.row != nil {
		return e.row.Syntax
	}
	return !strings.HasPrefix(e.text, "(define ")
}

// entriesOf lists what a topic defines, in order.
func entriesOf(topic *builtin.Topic) []Entry {
	entries := make([]Entry, 0, len(topic.Rows))
	for i := range topic.Rows {
		row := &topic.Rows[i]
		entries = append(entries, Entry{Name: builtin.Name(row.Signature), Signature: row.Signature, Help: row.Help, Topic: topic, row: row})
	}
	// Definitions are found by their lines alone, so that starting a session parses nothing.
	var signature, help string
	offset, start := 0, 0
	for line := range strings.Lines(topic.Scheme) {
		comment, isHelp := strings.CutPrefix(line, ";;; ")
		switch {
		case isHelp && signature == "":
			signature = strings.TrimSpace(comment)
		case isHelp:
			help = strings.TrimSpace(help + " " + comment)
		case line[0] == '(':
			start = offset
			entries = append(entries, Entry{Name: definedName(line), Signature: signature, Help: help, Topic: topic})
			fallthrough
		default:
			signature, help = "", ""
		}
		offset += len(line)
		if len(entries) > len(topic.Rows) {
			entries[len(entries)-1].text = topic.Scheme[start:offset]
		}
	}
	return entries
}

// definedName returns the name in a line such as "(define (name x)".
func definedName(line string) string {
	_, rest, _ := strings.Cut(line, " ")
	return builtin.Name(strings.TrimSpace(strings.TrimLeft(rest, "(")))
}
