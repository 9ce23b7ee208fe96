//go:build !unix

package batch

import "os"

func lockIsBusy(*os.File) bool { return false }
