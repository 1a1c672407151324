package diropql

import (
	"bytes"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql/internal/execute"
	"github.com/transcodec/transcodec/diropql/internal/parse"
	"github.com/transcodec/transcodec/internal/option"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/widetext"
)

// pieceSize is how much source is taken between two looks at the Context. Pieces
// end at its multiples, so those looks do not depend on the caller's buffers.
const pieceSize = 64 << 10

// An Interpreter is a [transform.Transformer] that runs a program: it takes the
// source, and gives what the program prints.
type Interpreter struct {
	driver stream.Driver
	codec  interpreter
}

// NewInterpreter returns an Interpreter that clamps cells and has the default
// limits, unless opts say otherwise. It heeds all of the options: [OnOverflow],
// [MaxWork], [MaxSteps], [MaxOutput], [MaxLoopSize] and [Context].
func NewInterpreter(opts ...Option) *Interpreter {
	in := new(Interpreter)
	in.codec.config = option.Apply(config{}, opts)
	return in
}

// Transform implements [transform.Transformer].
func (in *Interpreter) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return in.driver.Transform(&in.codec, dst, src, atEOF)
}

// Reset readies in for another program, with empty cells and the same options.
func (in *Interpreter) Reset() {
	in.driver.Reset()
	in.codec = interpreter{config: in.codec.config}
}

// AppendDecode runs the program src, and appends what it prints to dst. Unlike
// decoding in other formats, that may take seconds and print 64 MiB, however short
// src is. For a program from a stranger, pass [MaxWork] and [MaxOutput]. It heeds the
// same options as [NewInterpreter].
//
// On an error, the result holds all that was printed before the fault. AppendDecode
// may overwrite all of dst's spare capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewInterpreter(opts...), slices.Grow(dst, 1), src) // or it would make room for len(src)
	return dst, err
}

type interpreter struct {
	config
	machine execute.Runner
	filter  widetext.Filter
	lines   lineIndex
	clues   clues

	// The outermost loop that is being read or run, and where it lies.
	parser             parse.Parser
	loopStart, loopEnd int64
	loopHead           [execute.ShortLoop]byte
	running            bool

	unwritten []byte // what the loop has printed
	err       error  // what comes after that
}

func (in *interpreter) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	var piece []byte // stands in for a prefix of src[nSrc:]
	for {
		n := copy(dst[nDst:], in.unwritten)
		nDst += n
		at := offset + int64(nSrc)
		in.unwritten = in.unwritten[n:]
		switch {
		case len(in.unwritten) > 0:
			return nDst, nSrc, transform.ErrShortDst
		case in.err != nil:
			return nDst, nSrc, in.err
		case in.running:
			in.err = in.runSlice()
			continue
		}
		if len(piece) == 0 {
			piece = in.nextPiece(src[nSrc:], at)
			if len(piece) == 0 {
				break
			}
			if err := in.interrupted(); err != nil {
				return nDst, nSrc, in.errorAt(at, err)
			}
		}
		readable := min(in.readable(at), int64(len(piece)))
		if readable <= 0 {
			return nDst, nSrc, in.workError(at)
		}
		written, consumed, err := in.take(dst[nDst:], piece[:readable], at)
		nDst, nSrc, piece = nDst+written, nSrc+consumed, piece[consumed:]
		if err != nil {
			return nDst, nSrc, err
		}
	}
	switch {
	case atEOF && nSrc < len(src):
		err = in.errorAt(offset+int64(nSrc), ErrCutCharacter)
	case atEOF && in.parser.Depth() > 0:
		err = in.unmatchedPError()
	}
	return nDst, nSrc, err
}

// nextPiece returns a prefix of src, which starts at offset, in a form that has a
// byte for each command even if the source is UTF-16 or UTF-32.
func (in *interpreter) nextPiece(src []byte, offset int64) []byte {
	return in.filter.Next(src[:min(len(src), pieceSize-int(offset%pieceSize))], offset)
}

// take runs or holds a prefix of src, which starts at offset.
func (in *interpreter) take(dst, src []byte, offset int64) (nDst, nSrc int, err error) {
	if in.parser.Depth() > 0 {
		nSrc, err = in.hold(src, offset)
		return 0, nSrc, err
	}
	in.setRules(offset)
	nDst, nSrc = in.machine.Straight(dst, src)
	in.clues.note(src[:nSrc])
	in.lines.pass(src[:nSrc], offset)
	if nSrc == len(src) {
		return nDst, nSrc, nil
	}
	offset += int64(nSrc)
	if src[nSrc] != 'p' {
		written, consumed, err := in.takeOne(dst[nDst:], src[nSrc:nSrc+1], offset)
		return nDst + written, nSrc + consumed, err
	}
	in.loopStart = offset
	in.parser.Start(in.loopBudget())
	held, err := in.hold(src[nSrc:], offset)
	return nDst, nSrc + held, err
}

// takeOne runs a byte that Straight has stopped at, and that opens no loop, or
// says why it cannot.
func (in *interpreter) takeOne(dst, src []byte, offset int64) (nDst, nSrc int, err error) {
	in.setRules(offset + 1)
	nDst, nSrc = in.machine.Straight(dst, src)
	switch {
	case nSrc > 0 || !bytes.ContainsAny(src, "diloqr"):
		in.clues.note(src)
		in.lines.pass(src, offset)
		return nDst, 1, nil
	case src[0] == 'q':
		return 0, 1, in.programError(offset, ErrUnmatchedQ, commentsHint, "")
	case in.machine.Steps == in.machine.Limits.Steps:
		return 0, 1, in.stopError(execute.StepLimit, offset)
	case src[0] != 'o':
		return 0, 1, in.stopError(execute.Overflow, offset)
	case in.machine.Printed == in.machine.Limits.Output:
		return 0, 1, in.stopError(execute.OutputLimit, offset)
	}
	return 0, 0, transform.ErrShortDst
}

// hold adds to the outermost loop from src, and starts it if that closes it.
func (in *interpreter) hold(src []byte, offset int64) (n int, err error) {
	size := offset - in.loopStart
	if size == in.maxLoopSize() {
		return 0, in.loopSizeError()
	}
	src = src[:min(int64(len(src)), in.maxLoopSize()-size)]
	copy(in.loopHead[min(size, execute.ShortLoop):], src)
	n = in.parser.Add(src)
	in.loopEnd = offset + int64(n)
	in.lines.hold(src[:n], offset)
	if in.parser.Depth() > 0 {
		in.clues.noteOpen(src[:n], offset, in.loopStart)
		if n < len(src) {
			return n, in.programError(in.loopEnd, ErrNestingLimit, "", "")
		}
		return n, nil
	}
	in.clues.note(src[:n])

	// A loop that Straight takes must count the same when it comes in two pieces.
	in.setRules(in.loopEnd)
	if in.loopEnd-in.loopStart == execute.ShortLoop && in.machine.RunShortLoop(in.loopHead, !in.outOfWork()) {
		return n, nil
	}
	in.machine.Start(&in.parser.Loop, !in.stepLimit.fixed)
	in.running = true
	return n, nil
}

// runSlice runs the loop for a short while.
func (in *interpreter) runSlice() error {
	here := func() int64 { return in.loopStart + int64(in.machine.Offset()) }
	if in.outOfWork() {
		return in.workError(here())
	}
	output, stop := in.machine.Run()
	in.unwritten = output
	switch stop {
	case execute.Done:
		in.running = false
	case execute.Paused:
		if err := in.interrupted(); err != nil {
			return in.errorAt(here(), err)
		}
	default:
		return in.stopError(stop, here())
	}
	return nil
}

func (in *interpreter) interrupted() error {
	if in.ctx == nil {
		return nil
	}
	return in.ctx.Err()
}
