//go:build !js

package limits

// eventLoop has nothing to do where other goroutines can run beside a cell. See yield_js.go.
type eventLoop struct{}

func (*eventLoop) share(int) {}
