//go:build !linux

package sandbox

// confine does nothing here: only the interpreter confines the process.
func confine(string, int64) error { return nil }
