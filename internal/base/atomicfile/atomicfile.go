// Package atomicfile writes files whole or not at all: after a full disk or a kill, a file has
// either its old contents or its new ones.
package atomicfile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// Write is os.WriteFile made atomic, and durable across a power cut. A new file gets perm, less
// the umask; an existing one keeps its mode, and is refused if it is read-only. A symbolic link
// stays, and its target is replaced. Devices and pipes are written to in place.
func Write(path string, data []byte, perm fs.FileMode) error {
	return asWriteError(path, write(path, data, perm, true))
}

// WriteUnsynced is Write without waiting for the disk, for files that can be made again.
func WriteUnsynced(path string, data []byte, perm fs.FileMode) error {
	return asWriteError(path, write(path, data, perm, false))
}

func write(path string, data []byte, perm fs.FileMode, sync bool) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return os.WriteFile(path, data, perm)
	case old.Mode().Perm()&0o200 == 0:
		return fs.ErrPermission
	default:
		perm = old.Mode().Perm()
	}
	target := followLinks(path)
	dir, _ := filepath.Split(target)
	temp := dir + ".lectern-" + strconv.FormatUint(rand.Uint64(), 36) + ".tmp"
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(perm) // Undoes the umask; some file systems have no modes to set.
	}
	err = writeAndClose(file, data, sync)
	if err == nil {
		err = os.Rename(temp, target)
	}
	if err != nil {
		_ = os.Remove(temp)
	}
	return err
}

func writeAndClose(file *os.File, data []byte, sync bool) error {
	_, err := file.Write(data)
	if err == nil && sync {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}

// followLinks returns the file that path leads to, which need not exist. It does not clean
// paths, because ".." after a linked folder is not the folder's lexical parent.
func followLinks(path string) string {
	const maxLinks = 255
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target
		}
		path = target
	}
	return path
}

// asWriteError makes err name the caller's file instead of the temporary one.
func asWriteError(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "write", Path: path, Err: err}
}
