package kernel_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/panel"
	"github.com/lectern-scheme/lectern/kernel"
)

// fake is a language of one command a line. Any other line is the cell's value.
type fake struct {
	// resume ends a "wait".
	resume chan struct{}
	notes  []string
}

func (*fake) Info() kernel.Info {
	return kernel.Info{Implementation: "fake", Version: "1", Language: "fakish"}
}

func (f *fake) Execute(ctx context.Context, cell kernel.Cell) (result kernel.Result, err error) {
	if cell.Redraw != nil {
		cell.Code = strings.ReplaceAll(cell.Redraw.Panel.Body.(string), "$", fmt.Sprint(cell.Redraw.Positions))
	}
	endPanel := func() {}
	for line := range strings.SplitSeq(cell.Code, "\n") {
		command, text, _ := strings.Cut(line, " ")
		number, _ := strconv.ParseFloat(text, 64)
		switch command {
		case "":
		case "print":
			for i := range len(text) { // A byte at a time, to split characters.
				_, _ = cell.Stdout.Write([]byte{text[i]})
			}
		case "warn":
			_, _ = io.WriteString(cell.Stderr, text)
		case "euros":
			euros := strings.Repeat("€", int(number))
			_, _ = io.WriteString(cell.Stdout, euros[:len(euros)-1])
			_, _ = io.WriteString(cell.Stdout, euros[len(euros)-1:])
		case "megabytes":
			for i := 0; i < int(number) && ctx.Err() == nil; i++ {
				cell.Show(kernel.Display{Data: plain(strings.Repeat("x", 1<<20))})
			}
		case "show", "update":
			cell.Show(kernel.Display{Data: plain(text), ID: "d", Update: command == "update"})
		case "panel": // The rest of the line, with | for a new line, is what a redraw runs.
			if cell.ShowPanel != nil {
				endPanel = cell.ShowPanel(&panel.Panel{Controls: controls, Body: strings.ReplaceAll(text, "|", "\n")})
			}
		case "end":
			endPanel()
		case "json":
			result.Data = kernel.Bundle{"application/json": text}
		case "credit":
			result.Credit = &number
		case "ask":
			if cell.Ask == nil {
				return result, errors.New("no input")
			}
			answer, err := cell.Ask(ctx, text)
			if err != nil {
				return result, err
			}
			result.Data = plain(answer)
		case "wait":
			select {
			case <-f.resume:
			case <-ctx.Done():
			}
		case "note":
			f.notes = append(f.notes, text)
		case "notes":
			result.Data = plain(fmt.Sprint(f.notes))
		case "fail":
			return result, &kernel.Error{Name: "Failure", Message: text}
		case "panic":
			panic("secret detail")
		default:
			result.Data = plain(line)
		}
		if ctx.Err() != nil {
			return result, &kernel.Error{Name: "Interrupt", Message: "interrupted"}
		}
	}
	return result, nil
}

func plain(text string) kernel.Bundle { return kernel.Bundle{"text/plain": text} }

func (*fake) Complete(code string, cursor int) kernel.Completion {
	if code == "" {
		return kernel.Completion{}
	}
	return kernel.Completion{Matches: []kernel.Match{{Name: string([]rune(code)[:cursor]) + "!", Kind: "word"}}, End: cursor}
}

func (*fake) Inspect(code string, _ int, detailed bool) kernel.Bundle {
	switch code {
	case "panic":
		panic("secret detail")
	case "known":
		return plain(fmt.Sprint("detailed ", detailed))
	}
	return nil
}

func (*fake) Ready(code string) (kernel.Readiness, string) {
	return map[string]kernel.Readiness{"(": kernel.Incomplete, ")": kernel.Invalid}[code], "  "
}
