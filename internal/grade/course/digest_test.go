package course

import "testing"

// Each is the SHA-256 of two lines, "NAME" SHA-256, which is what earlier releases have stored.
func TestStoredDigestsStayTheSame(t *testing.T) {
	files := []File{{"work.ipynb", []byte("{}")}, {"a b.scm", []byte("1")}}
	if got := DigestFiles(files); got != "b03c068f0cdf7b7968cc893388b5ba81c86e510a4823b17ac0815df422a802a5" {
		t.Errorf("in order, the digest is %s", got)
	}
	if got := DigestFileSet(files); got != "3a4b1b46c1f76a31591968d9fdfa35f08988bb02a4970a9504749dd07e236b75" {
		t.Errorf("as a set, the digest is %s", got)
	}
}
