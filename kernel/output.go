package kernel

import (
	"bytes"
	"context"
	"encoding/json"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"
)

const (
	// batchDelay and batchBytes bound how long and how much text is held back to share a message.
	batchDelay = 50 * time.Millisecond
	batchBytes = 256 << 10

	// maxPromptBytes is the longest line that leaves room for an input box beside it.
	maxPromptBytes = 80

	// Jupyter's server throws output away, errors included, beyond 3,000 messages in 3 s. A cell
	// may send a burst at full speed, and is then slowed to stay under that.
	burstMessages   = 1500
	messageInterval = time.Second / 400
)

// output sends what one cell prints and shows, in order and in few messages.
type output struct {
	server *server
	cell   *request
	ctx    context.Context

	mu sync.Mutex
	// At most one of text and update is held back, until the timer fires or something else comes.
	stream string
	text   []byte
	update *Display
	timer  *time.Timer
	// midLine is set if the text sent so far does not end its line.
	midLine bool
	// due is when the messages sent so far would all have gone out at the steady rate.
	due    time.Time
	closed bool
	// captured, while it is set, takes the messages for a panel.
	captured *captured
}

func (s *server) newOutput(ctx context.Context, cell *request) *output {
	return &output{server: s, cell: cell, ctx: ctx}
}

// stream is the writer for stdout or stderr.
type stream struct {
	out  *output
	name string
}

func (s stream) Write(text []byte) (int, error) {
	if len(text) > 0 { // Even an empty message on stderr would cost a test its marks.
		s.out.print(s.name, text)
	}
	return len(text), nil
}

func (o *output) print(name string, text []byte) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.closed {
		return
	}
	if o.stream != name || o.update != nil {
		o.sendHeld()
	}
	o.stream = name
	o.text = append(o.text, text...)
	if len(o.text) >= batchBytes {
		o.sendText(wholeCharacters(o.text))
	}
	o.startTimer()
}

func (o *output) show(d Display) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.closed {
		return
	}
	updates := d.Update && d.ID != ""
	// Of quick updates to one display, only the last would be seen.
	if !updates || o.update == nil || o.update.ID != d.ID {
		o.sendHeld()
	}
	if updates {
		o.update = &d
		o.startTimer()
	} else {
		o.send("display_data", displayContent(d))
	}
}

func (o *output) startTimer() {
	if o.timer != nil {
		return
	}
	o.timer = time.AfterFunc(batchDelay, func() {
		o.mu.Lock()
		defer o.mu.Unlock()
		o.timer = nil
		o.sendText(wholeCharacters(o.text))
		o.sendUpdate()
	})
}

// takePrompt sends whatever is held back, except a short unfinished line on stdout, which it
// returns. As the prompt of the input box, that line has the answer beside it and not below.
func (o *output) takePrompt() (prompt string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	start := bytes.LastIndexByte(o.text, '\n') + 1
	line := string(o.text[start:])
	isWhole := start > 0 || !o.midLine
	if o.stream == "stdout" && isWhole && len(line) <= maxPromptBytes && !strings.ContainsFunc(line, unicode.IsControl) {
		prompt, o.text = line, o.text[:start]
	}
	o.sendHeld()
	o.midLine = false // The answer ends the line.
	return prompt
}

// close flushes, and drops later output, which clients would lose or misplace.
func (o *output) close() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.sendHeld()
	o.closed = true
	if o.timer != nil {
		o.timer.Stop()
	}
}

func (o *output) sendHeld() {
	o.sendText(len(o.text))
	o.sendUpdate()
}

func (o *output) sendText(n int) {
	if n > 0 {
		o.send("stream", object{"name": o.stream, "text": string(o.text[:n])})
		o.midLine = o.text[n-1] != '\n'
		o.text = append(o.text[:0], o.text[n:]...)
	}
}

func (o *output) sendUpdate() {
	if o.update != nil {
		o.send("update_display_data", displayContent(*o.update))
		o.update = nil
	}
}

// send publishes a message, unless a panel captures it. It first waits if the cell is sending faster than
// its clients can take. An interrupt ends the wait.
func (o *output) send(kind string, content object) {
	if o.captured != nil && o.captured.take(kind, content) {
		return
	}
	now := time.Now()
	if o.due.Before(now) {
		o.due = now
	}
	o.due = o.due.Add(messageInterval)
	if ahead := o.due.Sub(now) - burstMessages*messageInterval; ahead > 0 && o.ctx.Err() == nil {
		time.Sleep(min(ahead, messageInterval))
	}
	o.server.transport.pace(o.ctx)
	o.server.publish(o.cell, kind, content)
}

// wholeCharacters is the length of text without a last character that is still incomplete.
func wholeCharacters(text []byte) int {
	for i := len(text) - 1; i >= 0 && i > len(text)-utf8.UTFMax; i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}

func displayContent(d Display) object {
	transient := object{}
	if d.ID != "" {
		transient["display_id"] = d.ID
	}
	return object{"data": mimeData(d.Data), "metadata": object{}, "transient": transient}
}

// mimeData gives a bundle as clients want it: JSON types as JSON, and always some plain text.
func mimeData(bundle Bundle) object {
	data := object{"text/plain": ""}
	for mime, text := range bundle {
		isJSON := mime == "application/json" || strings.HasSuffix(mime, "+json")
		if isJSON && utf8.ValidString(text) && json.Valid([]byte(text)) {
			data[mime] = json.RawMessage(text)
		} else {
			data[mime] = text
		}
	}
	return data
}
