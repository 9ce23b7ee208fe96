//go:build !linux

package heap

// ReleaseStartupPages does nothing on this system.
func ReleaseStartupPages() {}
