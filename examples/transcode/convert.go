package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"sync/atomic"

	"github.com/transcodec/transcodec/dpqlz/bzip2"
)

const bufferSize = 128 << 10

// A job converts all of the inputs to one output. Each input has decoders of its
// own, and they share the encoders:
//
//	file → unwrap → gate ┬→ decode → writeText → encode ┬→ wrap → output
//	                     └→ MARC records ───────────────┘
type job struct {
	*request
	*reporter
	files        outputs
	out, rejects *outputFile

	wrapped sink  // takes the bytes of the target's charset
	encoder sink  // takes the pivot; nil until an input is not records
	encoded int64 // bytes that it has taken

	sources []*source // so far
	src     *source   // that is being read
	first   *source   // that was not empty
}

// A source is one input.
type source struct {
	path        string
	start, size int64        // of what is read of a regular file; 0 for any other
	read        atomic.Int64 // the line of progress watches it
	charset     format       // that of -f, or what "auto" comes to
	records     bool

	decoders  []stage // from the file to the pivot
	markIsDue bool    // the next text starts the file, whose byte-order mark is to go
	textStart int64   // where its text starts, or would with its mark, in the encoder's input
	firstKept int64   // where the first byte that was kept lies there
}

func (s *source) String() string {
	if s.path == standardStream {
		return "standard input"
	}
	return quote(s.path)
}

func (s *source) progress() string {
	read := s.read.Load()
	if s.size <= 0 {
		return fmt.Sprintf("%v: %d MB", s, read/1e6)
	}
	return fmt.Sprintf("%v: %d MB of %d (%d%%)", s, read/1e6, s.size/1e6, 100*read/s.size)
}

// decodeBy adds stages to the decoders of s, and returns the sink that leads through them to next.
func (s *source) decodeBy(stages []stage, next sink) sink {
	takes := given("", s.decoders)
	s.decoders = append(s.decoders, stages...)
	return connect(takes, stages, next)
}

func convert(r *request, c console) error {
	if err := cmp.Or(r.checkPaths(c), r.readMappings()); err != nil {
		return err
	}
	j := &job{
		request:  r,
		reporter: &reporter{stderr: c.stderr, silent: r.quiet, log: io.Discard, counts: make(map[string]int)},
		files:    outputs{console: c},
	}
	err := j.files.close(j.run())
	j.setActivity(nil)
	j.summarize()
	if err == nil && j.rejects != nil {
		noun := "records"
		if j.counts[rejection] == 1 {
			noun = "record"
		}
		report(c.stderr, fmt.Sprintf("%d %s rejected, and saved in %s", j.counts[rejection], noun, j.rejects.name))
	}
	return err
}

func (j *job) run() (err error) {
	if j.out, err = j.files.open(j.output); err != nil {
		return err
	}
	if j.logPath.use() != "" {
		if j.log, err = j.files.open(j.logPath.value); err != nil {
			return err
		}
	}
	stdin := j.files.stdin
	isTyped := slices.Contains(j.inputs, standardStream) && isTerminal(stdin)
	if isTerminal(j.files.stderr) && !j.silent && !isTyped && !isTerminal(j.out.file) {
		go j.keepShowing()
	}
	j.live = slices.ContainsFunc(j.inputs, func(path string) bool { return regularFile(stat(path, stdin)) == nil })
	j.onBadBlock = func(bad *fault) {
		i := slices.IndexFunc(j.src.decoders, func(s stage) bool { return s.format.name == "bzip2" })
		j.count(damage, describe(j.src, bad, given("", j.src.decoders[:i])))
	}
	if j.pivot == commands && len(j.inputs) > 1 {
		j.warn("the programs are joined into one, so each starts with the cells that the last has left")
	}

	takes := "the text in " + j.to.charset().name
	if j.to.charset().has(anyBytes) {
		takes = allPivots
	}
	j.wrapped = connect(takes, j.encoding(j.to.with(layer)...), outlet(j.out.Write))
	for _, path := range j.inputs {
		if err = j.addFile(path); err != nil {
			break
		}
	}
	j.setActivity(func() string { return "writing " + j.to.String() })
	err = cmp.Or(j.encoder, j.wrapped).finish(err)
	if err == nil && j.first == nil {
		j.warnOfUnusedFlags()
	}
	return j.explain(err)
}

func (j *job) addFile(path string) error {
	file := j.files.stdin
	if path != standardStream {
		var err error
		if file, err = os.Open(path); err != nil {
			return fileError(quote(path), err)
		}
		defer file.Close() //nolint:errcheck // only read
	}
	j.src = &source{path: path, textStart: j.encoded, firstKept: j.encoded}
	j.sources = append(j.sources, j.src)
	if info := regularFile(file.Stat()); info != nil {
		j.src.start, _ = file.Seek(0, io.SeekCurrent) // a shell may have read some
		j.src.size = info.Size() - j.src.start
	}
	j.setActivity(j.src.progress)

	input := &gate{choose: j.unwrap}
	err := input.finish(j.pump(input, file))
	if errors.Is(err, bzip2.ErrTrailingData) && j.recover.value { // which comes after all of the output
		j.count(damage, j.explain(err).Error())
		return nil
	}
	return err
}

// pump copies file to input, and passes the output on before it waits for more.
func (j *job) pump(input sink, file *os.File) error {
	chunk := make([]byte, bufferSize)
	for {
		n, readErr := file.Read(chunk)
		j.src.read.Add(int64(n))
		if _, err := input.Write(chunk[:n]); err != nil {
			return err
		}
		if errors.Is(readErr, io.EOF) {
			return nil
		}
		if err := cmp.Or(fileError(j.src.String(), readErr), j.out.Flush()); err != nil {
			return err
		}
	}
}

// unwrap returns the way through the source's layers for the input that starts with head.
func (j *job) unwrap(head []byte, isWhole bool) (sink, error) {
	layers := j.from.with(layer)
	if j.from[len(j.from)-1].has(printable) { // which an editor may have saved as UTF-16 or UTF-32
		form, isSure := markedAs(head)
		if !isSure && !isWhole {
			return nil, nil
		}
		if form.name != "" && form.name != utf8Format.name {
			layers = append(layers, findFormat(form.family))
		}
	}
	return j.src.decodeBy(j.decoding(layers...), &gate{choose: j.begin}), nil
}

// begin returns the rest of the way for the input whose unwrapped bytes start with head.
func (j *job) begin(head []byte, isWhole bool) (next sink, err error) {
	src := j.src
	form, knowsMark := markedAs(head)
	src.charset = j.from.charset()
	if src.charset.has(byMark) {
		src.charset = findFormat(cmp.Or(form.name, utf8Format.name))
	}
	var knowsRecords bool
	src.records, knowsRecords = j.findRecords(head, src.charset)
	if !isWhole && (len(head) == 0 || j.pivot.mark != "" && (!knowsMark || !knowsRecords)) {
		return nil, nil
	}
	if doubt := doubtAbout(head, src); doubt != "" {
		j.warn("%v: %s", src, doubt)
	}
	switch {
	case j.first != nil && len(head) > 0 && src.records != j.first.records:
		return nil, fmt.Errorf("%v: only one of this and %v starts with a MARC leader; convert records and text apart", src, j.first)
	case src.records:
		next, err = j.beginRecords()
	default:
		next = j.beginText()
	}
	if err == nil && j.first == nil && len(head) > 0 {
		j.first = src
		j.warnOfUnusedFlags()
	}
	return next, err
}

func (j *job) beginText() sink {
	if j.encoder == nil {
		j.encoder = connect(allPivots, j.encoding(append(j.to.with(filter), j.to.charset())...), j.wrapped)
	}
	// A mark stays only where the way back would then give the same file.
	j.src.markIsDue = j.pivot.mark != "" && (j.dropMark.use() || j.encoded > 0 || j.from.charset().has(byMark) || !j.to.charset().has(holdsMark))
	write := outlet(j.writeText)
	mayChangeText := j.pivot.mark != "" && (j.changesBadInput() || j.bestFit.value) // even where it is only stored
	if mayChangeText || j.convertsRecords(j.src.charset) {
		write = j.watchForRecords(write)
	}
	return j.src.decodeBy(j.toPivot(j.src.charset), write)
}

// writeText takes the pivot. A file's first text holds at least one whole character.
func (j *job) writeText(text []byte) (int, error) {
	kept := text
	if j.src.markIsDue && len(text) > 0 {
		kept, j.src.markIsDue = bytes.TrimPrefix(text, []byte(j.pivot.mark)), false
		j.src.textStart -= int64(len(text) - len(kept))
	}
	j.encoded += int64(len(kept))
	_, err := j.encoder.Write(kept)
	return len(text), err
}

// warnOfUnusedFlags is due once every stage has been built.
func (j *job) warnOfUnusedFlags() {
	for _, flag := range j.given {
		switch {
		case flag.used:
		case slices.Contains([]string{"-rejects", "-oversize", "-update-066"}, flag.spelling):
			j.warn("%s does nothing, since the input is not converted as MARC records", flag.spelling)
		default:
			j.warn("%s does nothing here, from %v to %v", flag.spelling, j.from, j.to)
		}
	}
}
