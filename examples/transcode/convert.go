package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"sync/atomic"
)

const bufferSize = 128 << 10

// A job converts all of the inputs to one output. Each input has decoders of its
// own, and they share the encoders:
//
//	file → unwrap → gate ┬→ decode → job.Write → encode ┬→ wrap → output
//	                     └→ MARC records ───────────────┘
type job struct {
	*request
	route    route
	stdin    *os.File
	out      *os.File
	buffered *bufio.Writer
	status   *statusLine

	wrapped sink  // takes the bytes of the target's charset
	encoder sink  // takes the pivot; nil until an input is not records
	encoded int64 // bytes that it has taken
	rejects *rejects

	sources  []*source // so far; the last is being read
	first    *source   // that was not empty
	markNext bool      // the next text starts a file, whose byte-order mark is to go
}

func convert(r *request, c console, out *os.File) error {
	if err := r.readMappings(); err != nil {
		return err
	}
	j := &job{request: r, stdin: c.stdin, out: out, buffered: bufio.NewWriterSize(out, bufferSize)}
	j.live = slices.ContainsFunc(r.inputs, func(path string) bool {
		info, err := j.stat(path)
		return err == nil && !info.Mode().IsRegular()
	})
	j.route = newRoute(r.from, r.to, &r.options)
	typed := slices.Contains(r.inputs, standardStream) && isTerminal(c.stdin)
	j.status = newStatusLine(c.stderr, r.silent, !typed && !isTerminal(out))
	defer j.status.close()
	if j.route.pivot == commands && len(r.inputs) > 1 {
		j.status.warn("the programs are joined into one, so each starts with the cells that the last has left")
	}

	takes := "the text in " + r.to.charset().name
	if r.to.charset().has(anyBytes) {
		takes = allPivots
	}
	j.wrapped = connect(takes, j.route.wrap(&j.options), outlet{j.buffered})
	var err error
	for _, path := range r.inputs {
		if err = j.addFile(path); err != nil {
			break
		}
	}
	j.status.finishing(r.to)
	err = j.explain(cmp.Or(j.encoder, j.wrapped).finish(err))
	if err == nil && j.first == nil {
		j.warnOfUnusedFlags()
	}
	return cmp.Or(err, j.buffered.Flush(), j.rejects.close(j.status))
}

func (j *job) stat(path string) (os.FileInfo, error) {
	if path == standardStream {
		return j.stdin.Stat()
	}
	return os.Stat(path)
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
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		src.size = info.Size()
	}
	j.sources = append(j.sources, src)
	if sameRegularFile(file, j.out) {
		return fmt.Errorf("%v: the input is also the output; use -o", src)
	}
	j.status.reading(src)
	input := j.unwrap(src)
	return input.finish(j.pump(input, file, src))
}

// unwrap returns the start of the way for src.
func (j *job) unwrap(src *source) sink {
	layers, unwrapped := j.route.unwrap(&j.options), &gate{
		enough: j.route.canJudge,
		choose: func(head []byte) (sink, error) { return j.begin(src, head) },
	}
	if !j.from[len(j.from)-1].has(printable) {
		return src.decodeBy(layers, unwrapped)
	}
	return &gate{enough: showsMark, choose: func(head []byte) (sink, error) {
		return src.decodeBy(append(narrow(head), layers...), unwrapped), nil
	}}
}

// pump copies file to input, and passes the output on before it waits for more.
func (j *job) pump(input sink, file *os.File, src *source) error {
	for chunk := make([]byte, bufferSize); ; {
		n, readErr := file.Read(chunk)
		src.read.Add(int64(n))
		if _, err := input.Write(chunk[:n]); err != nil {
			return err
		}
		if errors.Is(readErr, io.EOF) {
			return nil
		}
		if err := cmp.Or(readErr, j.buffered.Flush()); err != nil {
			return err
		}
	}
}

// begin returns the rest of the way for src, whose unwrapped bytes start with head.
func (j *job) begin(src *source, head []byte) (next sink, err error) {
	src.records = j.route.findLeader(head) >= likely
	switch err = j.checkEncoding(src, head); {
	case err != nil:
	case j.first != nil && len(head) > 0 && src.records != j.first.records:
		err = fmt.Errorf("only one of this and %v starts with a MARC leader; convert records and text apart", j.first)
	case src.records:
		next, err = j.beginRecords(src)
	default:
		next = j.beginText(src)
	}
	if err != nil {
		return nil, fmt.Errorf("%v: %w", src, err)
	}
	if j.first == nil && len(head) > 0 {
		j.first = src
		j.warnOfUnusedFlags()
	}
	return next, nil
}

func (j *job) beginText(src *source) sink {
	if j.encoder == nil {
		j.encoder = connect(allPivots, j.route.encode(&j.options), j.wrapped)
	}
	j.markNext = j.route.pivot.mark != "" && (j.dropMark.use() || j.encoded > 0 || !j.route.to.charset().has(holdsMark))
	return src.decodeBy(j.route.decode(&j.options), outlet{j})
}

// Write takes the pivot. A file's first text holds at least one whole character.
func (j *job) Write(text []byte) (int, error) {
	kept := text
	if j.markNext && len(text) > 0 {
		kept, j.markNext = bytes.TrimPrefix(text, []byte(j.route.pivot.mark)), false
		j.sources[len(j.sources)-1].textStart -= int64(len(text) - len(kept))
	}
	j.encoded += int64(len(kept))
	_, err := j.encoder.Write(kept)
	return len(text), err
}

// warnOfUnusedFlags is due once every stage has been built.
func (j *job) warnOfUnusedFlags() {
	for _, flag := range j.unused() {
		if flag == j.rejectsPath.spelling {
			j.status.warn("%s does nothing, since the input is not converted as MARC records", flag)
		} else {
			j.status.warn("%s does nothing here, from %v to %v", flag, j.from, j.to)
		}
	}
}

// A source is one input.
type source struct {
	path    string
	size    int64        // 0 if unknown
	read    atomic.Int64 // the status line watches it
	records bool

	decoders  []stage // from the file to the pivot
	textStart int64   // where its text starts, or would with its mark, in the encoder's input
	firstKept int64   // where the first byte that was kept lies there
}

func (s *source) String() string {
	if s.path == standardStream {
		return "standard input"
	}
	return s.path
}

// decodeBy adds stages to the decoders of s, and returns the sink that leads through them to next.
func (s *source) decodeBy(stages []stage, next sink) sink {
	takes := given("", s.decoders)
	s.decoders = append(s.decoders, stages...)
	return connect(takes, stages, next)
}
