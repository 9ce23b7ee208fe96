// Package notices gathers the licences that must go with a build of Lectern. It needs Go, and must
// run inside the repository.
package notices

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// File is the name under which the notices are shipped.
const File = "NOTICES.txt"

// For returns Lectern's licence, Go's, and that of each module that a program links on a platform
// such as linux/amd64. A module with no licence file is an error.
func For(program, platform string) (string, error) {
	system, architecture, _ := strings.Cut(platform, "/")
	// Each line has an order, a title and a folder.
	const format = `{{with .Module}}{{if .Main}}1	Lectern{{else}}3	{{.Path}} {{.Version}}{{end}}	{{.Dir}}{{else}}2	Go	{{context.GOROOT}}{{end}}`
	list := exec.Command("go", "list", "-deps", "-f", format, program)
	list.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+architecture, "CGO_ENABLED=0")
	list.Stderr = os.Stderr
	listing, err := list.Output()
	if err != nil {
		return "", fmt.Errorf("go list: %w", err)
	}
	var text strings.Builder
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(listing)))) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		title, folder := fields[1], fields[2]
		licences, err := licencesIn(folder)
		if licences == "" && title == "Go" {
			// Some distributions keep Go's licence elsewhere. Its other modules carry the same one.
			licences = "Go is under the same licence as golang.org/x/text, below.\n"
		} else if err != nil || licences == "" {
			return "", fmt.Errorf("%s has no licence file that can be read, in %s", title, folder)
		}
		fmt.Fprintf(&text, "%s\n%s\n\n%s\n", title, strings.Repeat("=", len(title)), licences)
	}
	return text.String(), nil
}

func licencesIn(folder string) (string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return "", err
	}
	isLicence := regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)([.-](md|txt|[a-z]{3,}))?$`)
	var text strings.Builder
	for _, entry := range entries {
		if entry.Type().IsRegular() && isLicence.MatchString(entry.Name()) {
			content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return "", err
			}
			text.WriteString(strings.TrimSpace(string(content)) + "\n\n")
		}
	}
	return text.String(), nil
}
