package course

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
)

// Stamps and gradebooks store these digests, so the way in which they are made must not change.

// Digest returns the SHA-256 of data, in hexadecimal.
func Digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// DigestFiles returns a digest of the files' names and contents, in the order given.
func DigestFiles(files []File) string { return Digest([]byte(strings.Join(digestLines(files), ""))) }

// DigestFileSet is DigestFiles for files whose order does not count.
func DigestFileSet(files []File) string {
	lines := digestLines(files)
	slices.Sort(lines)
	return Digest([]byte(strings.Join(lines, "")))
}

func digestLines(files []File) []string {
	lines := make([]string, len(files))
	for i, f := range files {
		lines[i] = fmt.Sprintf("%q %s\n", f.Name, Digest(f.Data))
	}
	return lines
}
