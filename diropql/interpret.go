package diropql

import (
	"bytes"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql/internal/execute"
	"github.com/transcodec/transcodec/diropql/internal/parse"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/option"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/widetext"
)

// pieceSize is how much source is taken between two looks at the Context. Pieces
// end at its multiples, so those looks do not depend on the caller's buffers.
const pieceSize = 64 << 10

// An Interpreter is a [transform.Transformer] from a program to what it prints.
type Interpreter struct {
	driver stream.Driver
	codec  interpreter
}

// NewInterpreter returns an Interpreter that clamps cells and has the default
// limits, unless opts say otherwise.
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

type interpreter struct {
	config
	machine execute.Runner
	filter  widetext.Filter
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
		switch in.unwritten = in.unwritten[n:]; {
		case len(in.unwritten) > 0:
			return nDst, nSrc, transform.ErrShortDst
		case in.err != nil:
			return nDst, nSrc, in.err
		case in.running:
			in.err = in.runSlice()
			continue
		}
		if len(piece) == 0 {
			size := min(len(src)-nSrc, pieceSize-int(at%pieceSize))
			if piece = in.filter.Next(src[nSrc:nSrc+size], at); len(piece) == 0 {
				break
			}
			if err := in.interrupted(); err != nil {
				return nDst, nSrc, fault.At(codecName, at, err)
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
		err = fault.At(codecName, offset+int64(nSrc), ErrCutCharacter)
	case atEOF && in.parser.Depth() > 0:
		err = in.errorAt(in.loopStart, ErrUnmatchedP, in.clues.strayP())
	}
	return nDst, nSrc, err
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
		return nDst, 1, nil
	case src[0] == 'q':
		return 0, 1, in.errorAt(offset, ErrUnmatchedQ, commentsHint)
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
	if in.parser.Depth() > 0 {
		if in.clues.noteOpen(src[:n], offset, in.loopStart); n < len(src) {
			return n, in.errorAt(in.loopEnd, ErrNestingLimit, "")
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
	var stop execute.Stop
	switch in.unwritten, stop = in.machine.Run(); stop {
	case execute.Done:
		in.running = false
	case execute.Paused:
		if err := in.interrupted(); err != nil {
			return fault.At(codecName, here(), err)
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
