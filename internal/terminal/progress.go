package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"
)

// ProgressBar draws on a terminal, and is silent anywhere else.
type ProgressBar struct {
	out         io.Writer
	done, total int
	drawn       time.Time
}

const barWidth = 30

// NewProgressBar draws an empty bar for total items, which must be at least one.
func NewProgressBar(out io.Writer, total int) *ProgressBar {
	if file, ok := out.(*os.File); !ok || !isTerminal(file) {
		out = io.Discard
	}
	bar := &ProgressBar{out: out, total: total}
	bar.draw()
	return bar
}

// Advance counts one more item as done.
func (p *ProgressBar) Advance() {
	const refresh = 50 * time.Millisecond
	p.done++
	if p.total-p.done < 100 || time.Since(p.drawn) > refresh {
		p.draw()
	}
}

func (p *ProgressBar) draw() {
	p.drawn = time.Now()
	fmt.Fprintf(p.out, "\r[%-*s] %d/%d", barWidth, strings.Repeat("#", barWidth*p.done/p.total), p.done, p.total)
}

// Erase clears the line that the bar is on.
func (p *ProgressBar) Erase() { fmt.Fprintf(p.out, "\r%*s\r", 2*barWidth, "") }
