// Package release holds the number that the native program and the browser's share.
package release

// Version is the release's number. The Python packaging reads it from this line.
const Version = "0.1.0"
