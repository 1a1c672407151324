package main

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
)

// withOutput calls write with the file that stands for path.
func withOutput(path string, stdout *os.File, write func(*os.File) error) error {
	if path == standardStream {
		return write(stdout)
	}
	// This changes nothing, but refuses a file that may not be written.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return replaceFile(path, nil, write)
	}
	if err != nil {
		return err
	}
	info, err := file.Stat()
	switch {
	case err != nil:
	case sameRegularFile(file, stdout): // such as /dev/stdout, which may be for appending
		err = write(stdout)
	case !info.Mode().IsRegular():
		err = write(file)
	default:
		_ = file.Close() // nothing was written, and Windows replaces no open file
		return replaceFile(path, info, write)
	}
	return cmp.Or(err, file.Close())
}

func sameRegularFile(a, b *os.File) bool {
	infoA, errA := a.Stat()
	infoB, errB := b.Stat()
	return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}

// samePlace reports whether two paths lead to one file, which may be yet to be made.
func samePlace(a, b string) bool {
	dirA, nameA := filepath.Split(followLinks(a))
	dirB, nameB := filepath.Split(followLinks(b))
	infoA, errA := os.Stat(dirA + ".")
	infoB, errB := os.Stat(dirB + ".")
	return nameA == nameB && errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// replaceFile writes a new file beside path, and renames it if all goes well.
// The file that is there now is old, which is nil if there is none.
func replaceFile(path string, old fs.FileInfo, write func(*os.File) error) error {
	path = followLinks(path)
	dir, _ := filepath.Split(path)
	draftPath := dir + ".transcode-" + rand.Text()
	defer removeOnInterrupt(draftPath)()

	mode := fs.FileMode(0o666) // less the umask
	if old != nil {
		mode = 0o600 // until it is complete
	}
	draft, err := os.OpenFile(draftPath, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return fmt.Errorf("cannot write beside %s: %w", path, errors.Unwrap(err))
	}
	if err = write(draft); err == nil && old != nil {
		copyOwner(draft, old)
		err = draft.Chmod(old.Mode())
	}
	if err == nil {
		err = draft.Sync()
	}
	if err = cmp.Or(err, draft.Close()); err == nil {
		err = os.Rename(draftPath, path)
	}
	if err != nil {
		_ = os.Remove(draftPath) // the first error says more
	}
	return err
}

// followLinks differs from filepath.EvalSymlinks in that the last link may lead
// to a file that is yet to be made.
func followLinks(path string) string {
	const mostLinks = 255 // more than any system follows, so the rest is a loop
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target // not cleaned, since ".." may follow a link
		}
		path = target
	}
	return path
}

// removeOnInterrupt has a signal remove path before it ends the process, until
// stop is called.
func removeOnInterrupt(path string) (stop func()) {
	signals := make(chan os.Signal, 1)
	for sig := range interruptStatus {
		if !signal.Ignored(sig) { // as under nohup
			signal.Notify(signals, sig)
		}
	}
	go func() {
		if sig, ok := <-signals; ok {
			_ = os.Remove(path) // it may not be there yet, or any more
			os.Exit(interruptStatus[sig])
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}
