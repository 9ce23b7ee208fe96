package rich

import (
	"fmt"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Steps puts values under one set of controls, or returns nil if there are none. A string is the
// caption of the value after it; or of the one before it, if the strings come last. A list that
// holds pictures stands for its elements.
func Steps(style label.Style, values []value.Value) *draw.Picture {
	const maxPictures, captionColumns = 500, 400
	items := flatten(nil, values, 2*maxPictures+1, 0)
	more := false
	captionsFollow := len(items) > 0 && !items[0].IsString() && items[len(items)-1].IsString() && len(items) <= 2*maxPictures
	var parts []draw.Captioned
	caption, room := "", MaxBytes
	for _, item := range items {
		switch {
		case item.IsString() && captionsFollow:
			last := &parts[len(parts)-1]
			last.Caption = draw.Shorten(label.Sentences(last.Caption, label.Name(item)), captionColumns)
		case item.IsString():
			caption = draw.Shorten(label.Sentences(caption, label.Name(item)), captionColumns)
		case len(parts) == maxPictures || room < 0:
			more = true
		default:
			p := stepOf(style, item)
			parts = append(parts, draw.Captioned{Caption: caption, Picture: p})
			caption = ""
			room -= p.Bytes()
		}
	}
	if len(parts) == 0 {
		return nil
	}
	note := ""
	if more {
		note = fmt.Sprintf("There is room for only the first %d pictures.", len(parts))
	} else if caption != "" {
		// Words after the last picture are a step of their own.
		parts = append(parts, draw.Captioned{Caption: caption, Picture: draw.Words("")})
	}
	return draw.Sequence(parts, note)
}

// flatten appends values to items, up to limit, opening the lists that hold pictures.
func flatten(items, values []value.Value, limit, depth int) []value.Value {
	for _, v := range values {
		if len(items) == limit {
			break
		}
		if elements, _, _ := label.FirstItems(v, limit); holdsPictures(v, depth) {
			items = flatten(items, elements, limit, depth+1)
		} else if !v.IsNull() {
			items = append(items, v)
		}
	}
	return items
}

// holdsPictures looks near the start of a list, and in the lists there, for a rich value.
func holdsPictures(v value.Value, depth int) bool {
	const maxDepth, lookAhead = 3, 4
	elements, _, _ := label.FirstItems(v, lookAhead)
	for _, e := range elements {
		if _, isRich := value.As[value.Rich](e); depth < maxDepth && (isRich || holdsPictures(e, depth+1)) {
			return true
		}
	}
	return false
}

// stepOf draws any value: as text, if it is no picture.
func stepOf(style label.Style, v value.Value) *draw.Picture {
	const columns, lines = 80, 40
	if c, ok := value.As[Content](v); ok && c.picture != nil {
		return c.picture()
	}
	if p := PictureOf(v); p != nil {
		return p
	}
	if r, ok := value.As[value.Rich](v); ok {
		return draw.Words(r.Bundle()["text/plain"])
	}
	return draw.Words(strings.Join(style.Code([]value.Value{v}, columns, lines), "\n"))
}
