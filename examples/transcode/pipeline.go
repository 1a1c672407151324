package main

import (
	"errors"
	"io"
	"slices"

	"golang.org/x/text/transform"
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
	fault *fault
	stage stage
}

func (e *stageError) Error() string { return e.fault.Error() }

// connect returns a sink that passes its input through stages to next. takes
// says what that input is.
func connect(takes string, stages []stage, next sink) sink {
	for i, s := range slices.Backward(stages) {
		s.takes = given(takes, stages[:i])
		next = &pipe{stage: s, writer: transform.NewWriter(next, s), next: next}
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
	stage  stage
	writer *transform.Writer
	next   sink
	broken bool // it, or a later one, has failed
}

func (p *pipe) Write(data []byte) (int, error) {
	n, err := p.writer.Write(data)
	p.broken = p.broken || err != nil
	return n, p.claim(err)
}

func (p *pipe) finish(cause error) error {
	// A container must not vouch for part of the input.
	if p.broken || cause != nil && p.stage.format.has(container) {
		return p.next.finish(cause)
	}
	err := p.claim(p.writer.Close())
	// An encoder's fault lies in what it held, and so before the cause. A
	// decoder's may only be that its input was cut.
	if failed, ok := errors.AsType[*stageError](err); cause == nil || ok && failed.stage.encodes {
		cause = err
	}
	return p.next.finish(cause)
}

// claim marks a fault as this stage's. One of a later stage is marked already.
func (p *pipe) claim(err error) error {
	if bad, ok := errors.AsType[*fault](err); ok {
		return &stageError{bad, p.stage}
	}
	return err
}

// An outlet is a sink that stays open when the stream into it ends.
type outlet struct{ io.Writer }

func (outlet) finish(cause error) error { return cause }

// A gate holds the start of a stream until there is enough of it to choose the
// sink for the whole.
type gate struct {
	enough func(head []byte) bool
	choose func(head []byte) (sink, error)

	head   []byte
	opened bool
	next   sink
}

func (g *gate) Write(data []byte) (int, error) {
	if g.opened {
		return g.next.Write(data)
	}
	if g.head = append(g.head, data...); len(data) == 0 || !g.enough(g.head) {
		return len(data), nil
	}
	return len(data), g.open()
}

func (g *gate) open() (err error) {
	g.opened = true
	if g.next, err = g.choose(g.head); err != nil {
		g.next = outlet{io.Discard}
		return err
	}
	_, err = g.next.Write(g.head)
	return err
}

func (g *gate) finish(cause error) error {
	if !g.opened {
		if err := g.open(); cause == nil {
			cause = err
		}
	}
	return g.next.finish(cause)
}
