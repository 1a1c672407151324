package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/utf8strict"
)

const (
	standardStream = "-"
	byteOrderMark  = "\uFEFF"
	longestMark    = 4 // that of UTF-32
	bufferSize     = 128 << 10
	sniffSize      = 8 << 10
)

// A job decodes each input to UTF-8, and writes that to one encoder. The stages
// are Writers and not a transform.Chain, so that after a fault the job can tell
// which of them failed, and decide whether the encoder is to finish.
type job struct {
	settings
	console
	out      *os.File
	buffered *bufio.Writer
	reader   *bufio.Reader

	encoder    *transform.Writer
	encoderErr error
	encoded    int64 // bytes of text given to the encoder

	sources  []*source // so far; the last is being read
	markNext bool      // the next text starts a file, whose byte-order mark is to go
}

// A source is one input.
type source struct {
	path      string
	read      int64
	textStart int64 // where its text starts, or would with its mark, in the encoder's input
	firstKept int64 // where the first byte that was kept lies there
}

func (s *source) String() string {
	if s.path == standardStream {
		return "standard input"
	}
	return s.path
}

func convert(s settings, c console, out *os.File) (err error) {
	j := &job{settings: s, console: c, out: out, buffered: bufio.NewWriterSize(out, bufferSize), reader: bufio.NewReaderSize(nil, bufferSize)}
	j.encoder = transform.NewWriter(j.buffered, s.to.encoder)
	for _, path := range s.inputs {
		if err = j.addFile(path); err != nil {
			break
		}
	}
	// Closing writes the encoder's lookahead, but also a container's end.
	if j.encoderErr == nil && (err == nil || !s.to.has(container)) {
		j.encoderErr = j.encoder.Close()
	}
	if j.encoderErr != nil {
		err = j.locate(j.encoderErr)
	}
	return cmp.Or(err, j.buffered.Flush())
}

func (j *job) addFile(path string) error {
	file := j.stdin
	if path != standardStream {
		var err error
		if file, err = os.Open(path); err != nil {
			return err
		}
		defer file.Close() //nolint:errcheck // only read
	}
	src := &source{path: path, textStart: j.encoded, firstKept: j.encoded}
	j.sources = append(j.sources, src)
	if sameRegularFile(file, j.out) {
		return fmt.Errorf("%v: the input is also the output; use -o", src)
	}
	isText := !j.from.has(anyBytes) || !j.to.has(anyBytes)
	j.markNext = isText && (j.dropMark || j.encoded > 0 || !j.to.has(holdsMark))

	// What a program prints need not be UTF-8.
	var text io.WriteCloser = unclosed{j}
	if isText && j.from.has(anyBytes) {
		text = transform.NewWriter(j, checked(utf8strict.NewValidator, j.replace))
	}
	decoder := transform.NewWriter(text, j.from.decoder)
	err := j.pump(decoder, file, src)
	if err == nil {
		err = decoder.Close()
	}
	if err == nil {
		err = text.Close()
	}
	return j.explain(src, err)
}

type unclosed struct{ io.Writer }

func (unclosed) Close() error { return nil }

// pump copies file to decoder, and passes the output on before it waits for more.
func (j *job) pump(decoder io.Writer, file *os.File, src *source) error {
	meter := newProgress(j.stderr, j.out, file, src)
	defer meter.erase()
	j.reader.Reset(file)
	for need := longestMark; ; need = 1 {
		_, readErr := j.reader.Peek(need)
		chunk, _ := j.reader.Peek(j.reader.Buffered())
		if src.read == 0 {
			if err := checkStart(chunk[:min(len(chunk), sniffSize)], j.from); err != nil && j.replace {
				j.report(fmt.Errorf("%v: warning: %w", src, err))
			} else if err != nil {
				return fmt.Errorf("%v: %w, or -replace to go on", src, err)
			}
		}
		n, _ := j.reader.Discard(len(chunk))
		src.read += int64(n)
		if _, err := decoder.Write(chunk); err != nil {
			return err
		}
		if errors.Is(readErr, io.EOF) {
			return nil
		}
		if err := cmp.Or(readErr, j.buffered.Flush()); err != nil {
			return err
		}
		meter.update()
	}
}

// Write takes decoded text. A file's first holds at least one whole character.
func (j *job) Write(text []byte) (int, error) {
	kept := text
	if j.markNext && len(text) > 0 {
		kept, j.markNext = bytes.TrimPrefix(text, []byte(byteOrderMark)), false
		j.sources[len(j.sources)-1].textStart -= int64(len(text) - len(kept))
	}
	j.encoded += int64(len(kept))
	_, j.encoderErr = j.encoder.Write(kept)
	return len(text), j.encoderErr
}
