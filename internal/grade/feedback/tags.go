package feedback

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// plainTags only set text. They are written without their attributes, so they fetch and run nothing.
const plainTags = "a b blockquote br center code dd del details div dl dt em font h1 h2 h3 h4 h5 h6 hr i kbd li mark " +
	"ol p pre s small span strong sub summary sup table tbody td th thead tr tt u ul var"

// keepPlainTags drops comments, embeds images as the data URLs that picture finds, and makes text of
// every other tag that is not plain, since in a course on Scheme <name> is usually meant as text.
// The markup is split as a browser splits it, and none of it is copied to the result unescaped.
func keepPlainTags(markup string, picture func(link string) string) string {
	var out strings.Builder
	tokens := html.NewTokenizer(strings.NewReader(markup))
	for {
		kind := tokens.Next()
		raw := string(tokens.Raw())
		token := tokens.Token()
		isPlain := slices.Contains(strings.Fields(plainTags), token.Data)
		switch {
		case kind == html.ErrorToken:
			return out.String() + html.EscapeString(raw)
		case kind == html.CommentToken && strings.HasPrefix(raw, "<!--"):
		case kind == html.TextToken:
			out.WriteString(html.EscapeString(token.Data))
		case kind == html.EndTagToken && isPlain:
			out.WriteString("</" + token.Data + ">")
		case kind != html.StartTagToken && kind != html.SelfClosingTagToken:
			out.WriteString(html.EscapeString(raw))
		case token.Data == "img":
			out.WriteString(imageTag(picture(attribute(token, "src"))))
		case isPlain:
			out.WriteString("<" + token.Data + ">")
		default:
			out.WriteString(html.EscapeString(raw))
		}
	}
}

func attribute(tag html.Token, name string) string {
	for _, a := range tag.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}
