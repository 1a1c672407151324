package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"golang.org/x/text/transform"
)

// A fault's offset counts the input of the stage that failed. This file turns
// it into an offset in the user's file, or else says what it counts.

// explain words the error that ended the job.
func (j *job) explain(err error) error {
	failed, ok := errors.AsType[*stageError](err)
	if !ok {
		return err
	}
	src, bad, counted := j.sources[len(j.sources)-1], *failed.fault, failed.stage.takes
	switch {
	case failed.stage.takes == allPivots:
		src, bad.Offset, counted = j.locate(bad.Offset)
	case failed.stage.format.name == "dpqlz" && bad.Codec == "diropql":
		counted = "the unpacked program"
	}

	if counted != "" {
		counted = "; the offset counts the bytes of " + counted
	}
	return fmt.Errorf("%v: %s%s%s", src, reworded(&bad), counted, j.advice(src, failed))
}

// allPivots is the input of the first encoder: each file's pivot in turn.
const allPivots = "all of the decoded input"

// locate finds the source of the byte at pivotOffset in allPivots.
func (j *job) locate(pivotOffset int64) (src *source, offset int64, counted string) {
	// The encoder may have held the character back until a later file.
	for _, s := range j.sources {
		if s.firstKept <= pivotOffset {
			src = s
		}
	}
	offset = pivotOffset - src.textStart
	if len(src.decoders) != 1 || src.decoders[0].format.role != charset {
		return src, offset, given("", src.decoders)
	}
	decoder := src.decoders[0]
	if decoder.format.name == utf8Format.name && !j.goesOn() && !j.replaceSoft.value { // so it changed nothing
		return src, offset, ""
	}
	if inFile, ok := j.decodeAgain(src, decoder, offset); ok {
		return src, inFile, ""
	}
	return src, offset, j.route.pivot.what
}

// decodeAgain finds the place in src that gave the text at textOffset. It cannot for a pipe.
func (j *job) decodeAgain(src *source, decoder transform.Transformer, textOffset int64) (offset int64, ok bool) {
	if src.size == 0 {
		return 0, false
	}
	if src.path == standardStream {
		if _, err := j.stdin.Seek(-src.read.Load(), io.SeekCurrent); err != nil {
			return 0, false
		}
		return inputOffset(j.stdin, decoder, textOffset)
	}
	file, err := os.Open(src.path)
	if err != nil {
		return 0, false
	}
	defer file.Close() //nolint:errcheck // only read
	return inputOffset(file, decoder, textOffset)
}

// inputOffset returns how much of file the decoder has consumed when it is about
// to write the byte at textOffset. It feeds it ever less, and at last single bytes.
func inputOffset(file io.Reader, decoder transform.Transformer, textOffset int64) (offset int64, ok bool) {
	const mostHeld, mostGrowth = 256, 16 // of any decoder of text
	counts := &counter{Transformer: decoder}
	in, out := bufio.NewReader(file), transform.NewWriter(io.Discard, counts)
	for err := error(nil); err == nil && counts.written <= textOffset; {
		offset = counts.consumed
		if _, err = io.CopyN(out, in, max(1, (textOffset-counts.written-mostHeld)/mostGrowth)); errors.Is(err, io.EOF) {
			_ = out.Close() // the counts tell whether it got far enough
		}
	}
	return offset, counts.written > textOffset
}

type counter struct {
	transform.Transformer
	written, consumed int64
}

func (c *counter) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = c.Transformer.Transform(dst, src, atEOF)
	c.written += int64(nDst)
	c.consumed += int64(nSrc)
	return nDst, nSrc, err
}

// The library's hints name its options and packages. A user of the command needs flags.

var packagePrefix = regexp.MustCompile(`\b(?:cccii|marc8|diropql|dpqlz|stages|rle)\.([A-Z])`)

var optionsAsFlags = strings.NewReplacer(
	"MaxSteps", "-max-steps", "MaxOutput", "-max-output", "MaxRun", "-max-output",
	"MaxLoopSize", "-max-loop", "MaxProgramSize", "-max-program",
	"OnOverflow(Clamp)", "-overflow clamp", "OnOverflow(Wrap)", "-overflow wrap",
	"BestFit", "-best-fit", "CharRefs", "-char-refs", "Mappings", "-map",
	"normalize the text to NFC", "-nfc composes it",
	"package marc8", "-f marc-8", "package cccii", "-f cccii", "package dpqlz", "-f dpqlz",
	"as marc-8-cccii: see CCCII", "with -f marc-8-cccii",
)

// reworded returns the message of bad in the command's terms.
func reworded(bad *fault) string {
	return optionsAsFlags.Replace(packagePrefix.ReplaceAllString(bad.Error(), "$1"))
}

// advice names a way round a fault that the library cannot know of, or is empty.
func (j *job) advice(src *source, failed *stageError) string {
	isUTF8 := failed.stage.format.name == utf8Format.name
	switch {
	case src.records && failed.fault.Codec == "marc8" && j.rejects == nil:
		return "; -rejects FILE saves such records and goes on"
	case isUTF8 && j.from.charset().has(anyBytes):
		return "; -t binary writes any bytes"
	case isUTF8 && j.to.charset().has(anyBytes):
		return "; -f binary takes any bytes"
	}
	return ""
}
