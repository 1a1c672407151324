package main

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"sync"
)

// An outputFile is a file that a job writes. A regular file is written as a draft
// beside its path, so that a job that fails leaves the old file as it was.
type outputFile struct {
	*bufio.Writer
	name   string // for messages
	file   *os.File
	shared bool        // file is a standard stream, which stays open
	target string      // the path that file is a draft for, if it is one
	old    fs.FileInfo // what is at target now, or nil
}

// outputs holds the files of one job, which replace the old ones together.
type outputs struct {
	console
	all []*outputFile

	mu    sync.Mutex // keeps a signal's handler out while a draft is made or renamed
	guard sync.Once
}

func (s *outputs) open(path string) (*outputFile, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	o := &outputFile{name: quote(path)}
	if path == standardStream {
		o.name, o.file, o.shared = "standard output", s.stdout, true
	} else if err := s.openFile(o, path); err != nil {
		return nil, fileError(o.name, err)
	}
	o.Writer = bufio.NewWriterSize(outlet(o.writeFile), bufferSize)
	s.all = append(s.all, o)
	return o, nil
}

func (s *outputs) openFile(o *outputFile, path string) error {
	// This changes nothing, but refuses a file that may not be written.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return s.makeDraft(o, path, 0o666) // less the umask
	}
	if err != nil {
		return err
	}
	if o.old = regularFile(file.Stat()); o.old == nil {
		o.file = file
		return nil
	}
	_ = file.Close() // nothing was written, and Windows replaces no open file
	for _, stream := range []*os.File{s.stdout, s.stderr} {
		if os.SameFile(o.old, regularFile(stream.Stat())) { // such as /dev/stdout, which may be for appending
			o.file, o.shared = stream, true
			return nil
		}
	}
	return s.makeDraft(o, path, 0o600) // private until it is complete
}

func (s *outputs) makeDraft(o *outputFile, path string, mode fs.FileMode) (err error) {
	s.guard.Do(s.catchSignals)
	o.target = followLinks(path)
	dir, _ := filepath.Split(o.target)
	o.file, err = os.OpenFile(dir+".transcode-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return fileError("cannot write in its folder", err)
}

// catchSignals keeps a signal from ending the process before the drafts are
// removed. A write to a closed pipe then fails as any other write does.
func (s *outputs) catchSignals() {
	ignoreBrokenPipes()
	signals := make(chan os.Signal, 1)
	for sig := range interruptStatus {
		if !signal.Ignored(sig) { // as under nohup
			signal.Notify(signals, sig)
		}
	}
	go func() {
		sig := <-signals
		s.mu.Lock()
		s.removeDrafts()
		os.Exit(interruptStatus[sig])
	}()
}

func (s *outputs) removeDrafts() {
	for _, o := range s.all {
		if o.target != "" {
			_ = os.Remove(o.file.Name()) // it may have been renamed already
		}
	}
}

// close puts the drafts in place, or removes them if there is a failure. It
// returns the first error.
func (s *outputs) close(failure error) error {
	for _, o := range s.all {
		failure = cmp.Or(failure, o.Flush(), o.closeFile(failure == nil))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	// The converted text was opened first and may replace an input, so it goes last.
	for _, o := range slices.Backward(s.all) {
		if o.target != "" && failure == nil {
			failure = fileError(o.name, os.Rename(o.file.Name(), o.target))
		}
	}
	s.removeDrafts()
	return failure
}

func (o *outputFile) writeFile(data []byte) (int, error) {
	n, err := o.file.Write(data)
	return n, fileError(o.name, err)
}

func (o *outputFile) closeFile(keep bool) (err error) {
	if o.shared {
		return nil
	}
	if keep && o.target != "" {
		if o.old != nil {
			err = copyAccess(o.file, o.target, o.old)
		}
		err = cmp.Or(err, o.file.Sync())
	}
	return fileError(o.name, cmp.Or(err, o.file.Close()))
}

// checkPaths refuses a request that would write over a file that it has another
// use for. Only -o may name an input.
func (r *request) checkPaths(c console) error {
	output := useOf("the output", r.output, c.stdout)
	written := []use{useOf("the -log file", r.logPath.value, nil), useOf("the -rejects file", r.rejectsPath.value, nil), output}
	all := append(written, useOf("the -map file", r.mapPath.value, nil))
	for _, path := range r.inputs {
		all = append(all, useOf("the input", path, c.stdin))
	}
	isReplaced := !os.SameFile(output.info, regularFile(c.stdout.Stat())) // and not appended to
	for i, w := range written {
		for _, other := range all[i+1:] {
			isInPlace := w.what == output.what && other.what == "the input" && isReplaced
			if w.name == other.name && os.SameFile(w.info, other.info) && !isInPlace {
				return fmt.Errorf("%s is also %s, which would overwrite it", other.what, w.what)
			}
		}
	}
	return nil
}

// A use is a file that the command line names.
type use struct {
	what string      // for messages
	info fs.FileInfo // of a regular file, or of the folder of one that is yet to be made; else nil
	name string      // in that folder
}

func useOf(what, path string, stream *os.File) use {
	info, err := stat(path, stream)
	if path == "" || !errors.Is(err, fs.ErrNotExist) {
		return use{what: what, info: regularFile(info, err)}
	}
	dir, name := filepath.Split(followLinks(path))
	folder, _ := os.Stat(dir + ".") // if that fails, so does making the file
	return use{what, folder, name}
}

func stat(path string, stream *os.File) (fs.FileInfo, error) {
	if path == standardStream {
		return stream.Stat()
	}
	return os.Stat(path)
}

// regularFile takes the results of a Stat, and returns nil unless they describe a regular file.
func regularFile(info fs.FileInfo, err error) fs.FileInfo {
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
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
