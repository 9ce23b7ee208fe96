package draw

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"strings"
	"sync"
)

var (
	//go:embed player.js
	playerScript string
	//go:embed player.css
	playerStyles string
)

// player returns the name of the player's HTML element, and the script that defines it. Every
// picture carries the script. The name depends on it, so pictures that different releases saved
// can share a page.
var player = sync.OnceValues(func() (element, script string) {
	code := withoutComments(playerScript)
	styles := withoutComments(playerStyles)
	element = fmt.Sprintf("lectern-player-%08x", crc32.ChecksumIEEE([]byte(code+styles)))
	styles = strings.ReplaceAll(styles, "\n", " ")
	return element, fmt.Sprintf(`<script type="module">%s definePlayer(%q, %q)</script>`, code, element, styles)
})

// withoutComments drops indentation, and the lines that hold only a comment.
func withoutComments(source string) string {
	var kept strings.Builder
	inComment := false
	for line := range strings.Lines(source) {
		line = strings.TrimSpace(line)
		inComment = inComment || strings.HasPrefix(line, "/*")
		if !inComment && line != "" && !strings.HasPrefix(line, "//") {
			kept.WriteString(line + "\n")
		}
		inComment = inComment && !strings.Contains(line, "*/")
	}
	return kept.String()
}

// playerData is the Recording of player.js, which explains it.
type playerData struct {
	Title   string       `json:"title"`
	Opening int          `json:"opening"`
	Scale   float64      `json:"scale"`
	Pieces  []string     `json:"pieces"`
	Steps   []playerStep `json:"steps"`
}

type playerStep struct {
	Caption string `json:"caption"`
	Depth   int    `json:"depth"`
	Change  bool   `json:"change"`
	Edits   []any  `json:"edits"`
}

// playerHTML returns the player, around the HTML to show where it cannot run.
func (p *Picture) playerHTML(fallback string) string {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	encoder := json.NewEncoder(zip)
	encoder.SetEscapeHTML(false)
	// Nothing here can fail to be encoded, or to be written to memory.
	_ = encoder.Encode(p.playerData())
	_ = zip.Close()
	element, script := player()
	return fmt.Sprintf(`<%s%s data-steps="%s">%s</%[1]s>%[5]s`,
		element, p.themeClass(), base64.StdEncoding.EncodeToString(packed.Bytes()), fallback, script)
}

func (p *Picture) playerData() playerData {
	data := playerData{Title: p.title, Opening: p.opening, Scale: p.scale}
	numbers := map[string]int{}
	var pieces []string
	var before []int
	for _, s := range p.steps {
		pieces = s.view.appendPieces(pieces[:0])
		now := make([]int, len(pieces))
		for i, piece := range pieces {
			n, known := numbers[piece]
			if !known {
				n = len(data.Pieces)
				numbers[piece] = n
				data.Pieces = append(data.Pieces, piece)
			}
			now[i] = n
		}
		data.Steps = append(data.Steps, playerStep{printable(s.caption), s.depth, s.change, edits(before, now)})
		before = now
	}
	return data
}

// edits describes the pieces of a step by those of the step before. Each edit is the number of a
// piece, or the start and length of a run that is kept.
func edits(before, now []int) []any {
	position := make(map[int]int, len(before))
	for i, piece := range before {
		position[piece] = i
	}
	list := []any{}
	for len(now) > 0 {
		start, kept := position[now[0]]
		length := 0
		for kept && length < len(now) && start+length < len(before) && before[start+length] == now[length] {
			length++
		}
		if length > 1 {
			list = append(list, [2]int{start, length})
			now = now[length:]
		} else {
			list = append(list, now[0])
			now = now[1:]
		}
	}
	return list
}
