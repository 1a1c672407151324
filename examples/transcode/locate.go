package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/text/transform"
)

// A fault's offset counts the input of the stage that failed. This file turns
// it into an offset in the user's file, or else says what it counts.

// explain words an error that came up while src was being decoded.
func (j *job) explain(src *source, err error) error {
	bad, ok := errors.AsType[*fault](err)
	switch {
	case !ok:
		return err
	case j.from.name == "dpqlz" && bad.Codec == "diropql":
		return describe(src, bad, "the unpacked program")
	case j.from.has(anyBytes) && !j.from.has(verbatim) && bad.Codec == "utf8strict":
		return describe(src, bad, "what the program prints, which -t binary writes as it is")
	}
	return describe(src, bad, "")
}

// locate words an error of the encoder, whose input is the text of all the files.
func (j *job) locate(err error) error {
	found, ok := errors.AsType[*fault](err)
	if !ok {
		return err
	}
	// The encoder may have held the character back until a later file.
	src := j.sources[0]
	for _, later := range j.sources {
		if later.firstKept <= found.Offset {
			src = later
		}
	}
	bad := *found
	bad.Offset -= src.textStart
	if j.from.has(verbatim) && !j.replace {
		return describe(src, &bad, "")
	}
	if offset, ok := j.decodeAgain(src, bad.Offset); ok {
		bad.Offset = offset
		return describe(src, &bad, "")
	}
	return describe(src, &bad, "the decoded text, in UTF-8")
}

func describe(src *source, bad *fault, counted string) error {
	if counted != "" {
		counted = "; the offset counts the bytes of " + counted
	}
	return fmt.Errorf("%v: %s%s", src, optionsAsFlags.Replace(bad.Error()), counted)
}

// decodeAgain finds the place in src that gave the text at textOffset. It
// cannot for a pipe, nor for a program, whose output has no one place.
func (j *job) decodeAgain(src *source, textOffset int64) (offset int64, ok bool) {
	if j.from.has(anyBytes) {
		return 0, false
	}
	if src.path == standardStream {
		if _, err := j.stdin.Seek(-src.read, io.SeekCurrent); err != nil {
			return 0, false
		}
		return inputOffset(j.stdin, j.from.decoder, textOffset)
	}
	if info, err := os.Stat(src.path); err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	file, err := os.Open(src.path)
	if err != nil {
		return 0, false
	}
	defer file.Close() //nolint:errcheck // only read
	return inputOffset(file, j.from.decoder, textOffset)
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
