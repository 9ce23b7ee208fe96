package notices

import (
	"strings"
	"testing"
)

func TestNoticesFollowWhatIsLinked(t *testing.T) {
	for platform, hasMousetrap := range map[string]bool{"linux/amd64": false, "windows/amd64": true} {
		text, err := For("github.com/lectern-scheme/lectern/cmd/lectern", platform)
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range []string{"the Lectern authors", "github.com/go-zeromq/zmq4 v", "Apache License"} {
			if !strings.Contains(text, want) {
				t.Errorf("%s: the notices lack %q", platform, want)
			}
		}
		if strings.Count(text, "\nGo\n==\n") != 1 || !strings.HasPrefix(text, "Lectern\n") || strings.Contains(text, "/mousetrap ") != hasMousetrap {
			t.Errorf("%s: Lectern must come first, Go once, and only Windows links mousetrap", platform)
		}
	}
}
