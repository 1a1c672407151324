package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/utf8strict"
)

// Messages are built from the data of the library's errors, never from their text.

// A fault is the error type that all of the library's packages share.
type fault = utf8strict.Error

// flagNames has the command's words for the options and packages that an error may name.
var flagNames = map[string]string{
	"MaxSteps": "-max-steps", "MaxWork": "-max-work", "MaxOutput": "-max-output", "MaxRun": "-max-output",
	"MaxLoopSize": "-max-loop", "MaxProgramSize": "-max-program",
	"OnOverflow(Clamp)": "-overflow clamp", "OnOverflow(Wrap)": "-overflow wrap",
	"IgnoreTrailingData": "-recover", "OnBadBlock": "-recover",
	"BestFit": "-best-fit", "CharRefs": "-char-refs", "NFC": "-nfc", "Replace": "-replace", "cccii.Mappings": "-map",
	"Strict": "-strict", "AllowOversize": "-oversize", "UpdateCharsetFields": "-update-066",
	"Charset": "-f", "Charset(ISO5426)": "-f iso-5426", "CCCII": "-f marc-8-cccii", "marc8.CCCII": "-f marc-8-cccii",
	"package marc8": "-f marc-8", "package cccii": "-f cccii",
	"package dpqlz": "-f dpqlz", "package bzip2": "-f bzip2", "package stages": "-f stages",
}

// quote keeps a name that has control characters from acting on the terminal.
func quote(name string) string {
	if name != "" && utf8.ValidString(name) && !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return name
	}
	return strconv.Quote(name)
}

// fileError puts name in the place of the path in err, which is not quoted and
// may be a draft's. It returns nil for nil.
func fileError(name string, err error) error {
	switch err.(type) {
	case nil:
		return nil
	case *fs.PathError, *os.LinkError:
		err = errors.Unwrap(err)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// describe words a fault in src. counted says what its offset counts, or is empty for the file.
func describe(src *source, bad *fault, counted string) string {
	if counted != "" {
		counted = "; the offset counts the bytes of " + counted
	}
	return fmt.Sprintf("%v: %s%s", src, bad.Describe(flagNames), counted)
}

// explain words the error that ended the job. A fault's offset counts the input
// of the stage that failed, and becomes one in the user's file where it can.
func (j *job) explain(err error) error {
	failed, ok := errors.AsType[*stageError](err)
	if !ok {
		return err
	}
	src, bad, counted := j.src, *failed.fault, failed.stage.takes
	switch {
	case failed.stage.takes == allPivots:
		src, bad.Offset, counted = j.locate(bad.Offset)
	case failed.stage.format.name == "dpqlz" && bad.Codec == "diropql":
		counted = "the unpacked program"
	}
	return errors.New(describe(src, &bad, counted) + j.advice(failed))
}

// advice names a way round a fault that the library cannot know of, or is empty.
func (j *job) advice(failed *stageError) string {
	_, inRecord := marc8.PlaceOf(failed.fault)
	isUTF8 := failed.stage.format.name == utf8Format.name
	switch {
	case inRecord && j.rejects == nil:
		return "; -rejects FILE saves such records and goes on"
	case isUTF8 && j.from.charset().has(anyBytes):
		return "; -t binary writes any bytes"
	case isUTF8 && j.to.charset().has(anyBytes):
		return "; -f binary takes any bytes"
	}
	return ""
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
	if decoder.format.name == utf8Format.name && !j.changesBadInput() { // so it changed nothing
		return src, offset, ""
	}
	if inFile, ok := j.decodeAgain(src, decoder, offset); ok {
		return src, inFile, ""
	}
	return src, offset, j.pivot.what
}

// decodeAgain finds the place in src that gave the text at textOffset, which it
// cannot for a pipe. It feeds the decoder ever less, and at last single bytes.
func (j *job) decodeAgain(src *source, decoder transform.Transformer, textOffset int64) (offset int64, ok bool) {
	const mostHeld, mostGrowth = 256, 16 // of any decoder of text
	file := j.files.stdin
	if src.path != standardStream && src.size > 0 {
		file, _ = os.Open(src.path) // if that fails, so does reading
		defer file.Close()          //nolint:errcheck // only read
	}
	in, text := bufio.NewReader(io.NewSectionReader(file, src.start, src.size)), make([]byte, bufferSize)
	decoder.Reset()
	for unread := 0; ; {
		step := min(max((textOffset-mostHeld)/mostGrowth, 1), 1<<10)
		piece, end := in.Peek(unread + int(step))
		written, read, _ := decoder.Transform(text, piece, end != nil)
		textOffset -= int64(written)
		if textOffset < 0 || end != nil {
			return offset, textOffset < 0
		}
		_, _ = in.Discard(read)
		offset, unread = offset+int64(read), len(piece)-read
	}
}
