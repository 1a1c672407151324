package main

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/bzip2"
)

// Stages are joined as Writers and not by transform.Chain, so that after a fault
// it is known which of them failed, and the later ones can write what they hold.

// A sink takes a stream.
type sink interface {
	io.Writer
	// finish ends the stream, early if there is a cause, and returns the error
	// to report. It is called once, even after a Write has failed.
	finish(cause error) error
}

// A stage is a Transformer, and what a message needs to know about it.
type stage struct {
	transform.Transformer
	format  format
	encodes bool
	gives   string // what its output is
	takes   string // what its input is, or "" for the file
}

// A stageError is a fault, at an offset in the input of its stage.
type stageError struct {
	*fault
	stage stage
}

// connect returns a sink that passes its input through stages to next. takes
// says what that input is.
func connect(takes string, stages []stage, next sink) sink {
	for i, s := range slices.Backward(stages) {
		s.takes = given(takes, stages[:i])
		p := &pipe{stage: s, next: next}
		p.writer, next = transform.NewWriter(next, p), p
	}
	return next
}

// given says what comes out of stages, if takes goes in.
func given(takes string, stages []stage) string {
	if len(stages) == 0 {
		return takes
	}
	return stages[len(stages)-1].gives
}

// A pipe is a stage at work.
type pipe struct {
	stage
	writer   *transform.Writer
	next     sink
	consumed int64
	broken   bool // it, or a later one, has failed
}

// Transform marks a fault as this stage's, and gives it an offset if it has none.
func (p *pipe) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = p.stage.Transform(dst, src, atEOF)
	p.consumed += int64(nSrc)
	if err == nil || err == transform.ErrShortDst || err == transform.ErrShortSrc {
		return nDst, nSrc, err
	}
	bad, ok := errors.AsType[*fault](err)
	if !ok {
		bad = &fault{Codec: p.format.name, Offset: p.consumed, Err: err}
	}
	return nDst, nSrc, &stageError{bad, p.stage}
}

func (p *pipe) Write(data []byte) (int, error) {
	n, err := p.writer.Write(data)
	p.broken = p.broken || err != nil
	return n, err
}

func (p *pipe) finish(cause error) error {
	// A container must not vouch for part of the input.
	if !p.broken && (cause == nil || !p.format.has(container)) {
		err := p.writer.Close()
		// An encoder's fault lies in what it held, and so before the cause. A
		// decoder's may only be that its input was cut.
		failed, ok := errors.AsType[*stageError](err)
		if cause == nil || ok && failed.stage.encodes {
			cause = err
		}
	}
	if !p.encodes && errors.Is(cause, bzip2.ErrTrailingData) { // the later stages have had all of their input
		return cmp.Or(p.next.finish(nil), cause)
	}
	return p.next.finish(cause)
}

// An outlet is a sink that stays open when the stream into it ends.
type outlet func([]byte) (int, error)

func (write outlet) Write(data []byte) (int, error) { return write(data) }

func (outlet) finish(cause error) error { return cause }

// A gate holds the start of a stream until there is enough of it to choose the
// sink for the whole.
type gate struct {
	// choose returns nil to wait for more, unless head is the whole stream.
	choose func(head []byte, isWhole bool) (sink, error)
	head   []byte
	next   sink
}

func (g *gate) Write(data []byte) (int, error) {
	if g.next != nil {
		return g.next.Write(data)
	}
	g.head = append(g.head, data...)
	return len(data), g.open(false)
}

func (g *gate) open(isWhole bool) (err error) {
	g.next, err = g.choose(g.head, isWhole)
	if err != nil {
		g.next = outlet(io.Discard.Write)
	} else if g.next != nil {
		_, err = g.next.Write(g.head)
	}
	return err
}

func (g *gate) finish(cause error) error {
	if g.next == nil {
		cause = cmp.Or(cause, g.open(true))
	}
	return g.next.finish(cause)
}
