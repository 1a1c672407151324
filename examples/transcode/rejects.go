package main

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"slices"
)

// rejects is the file of -rejects.
type rejects struct {
	file     *os.File
	buffered *bufio.Writer
	count    int
}

func (j *job) openRejects() error {
	if j.rejects != nil {
		return nil
	}
	path := j.rejectsPath.value
	if j.isTaken(path) {
		return fmt.Errorf("-rejects %s would overwrite an input or the output", path)
	}
	file, err := os.Create(path)
	if err == nil {
		j.rejects = &rejects{file: file, buffered: bufio.NewWriter(file)}
	}
	return err
}

// isTaken reports whether path is a file that the job reads or writes.
func (j *job) isTaken(path string) bool {
	if j.output != standardStream && samePlace(path, j.output) {
		return true
	}
	target, err := os.Stat(path)
	if err != nil || !target.Mode().IsRegular() {
		return false
	}
	isTarget := func(info os.FileInfo, err error) bool { return err == nil && os.SameFile(info, target) }
	return isTarget(j.out.Stat()) || isTarget(os.Stat(j.mapPath.value)) ||
		slices.ContainsFunc(j.inputs, func(input string) bool { return isTarget(j.stat(input)) })
}

func (r *rejects) add(record []byte) {
	r.count++
	_, _ = r.buffered.Write(record) // Flush repeats the error
}

// close says how many records were saved. r may be nil.
func (r *rejects) close(status *statusLine) error {
	if r == nil {
		return nil
	}
	if err := cmp.Or(r.buffered.Flush(), r.file.Close()); err != nil {
		return err
	}
	noun := "records"
	if r.count == 1 {
		noun = "record"
	}
	status.print(fmt.Sprintf("%d %s rejected, and saved in %s", r.count, noun, r.file.Name()))
	return nil
}
