package diropql

import (
	"fmt"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/option"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/widetext"
)

const (
	maxNesting  = 10000
	maxLoopSize = 256 << 20

	// maxPiece is how much source is taken between two looks at the Context.
	maxPiece = 64 << 10
)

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
	machine
	filter widetext.Filter

	// held is the source that runStraight would not take: an outermost loop,
	// or one command. It is compiled once depth is back to zero.
	held    []byte
	heldAt  int64
	depth   int
	routine routine
	pc      int
	running bool
}

func (in *interpreter) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	var piece []byte // stands in for a prefix of src[nSrc:]
	for {
		at := offset + int64(nSrc)
		if in.running {
			written, err := in.resume(dst[nDst:])
			nDst += written
			if err != nil {
				return nDst, nSrc, err
			}
		}
		if len(piece) == 0 {
			if piece = in.filter.Next(src[nSrc:min(nSrc+maxPiece, len(src))], at); len(piece) == 0 {
				break
			}
			if err := in.interrupted(); err != nil {
				return nDst, nSrc, fault.At(codecName, at, err)
			}
		}
		written, consumed, err := in.take(dst[nDst:], piece, at)
		nDst += written
		nSrc += consumed
		piece = piece[consumed:]
		if err != nil {
			return nDst, nSrc, err
		}
	}
	switch {
	case atEOF && nSrc < len(src):
		err = fault.At(codecName, offset+int64(nSrc), ErrCutCharacter)
	case atEOF && in.depth > 0:
		err = fault.At(codecName, in.heldAt, ErrUnmatchedP)
	}
	return nDst, nSrc, err
}

// take runs or holds at least one byte of src, which starts at offset.
func (in *interpreter) take(dst, src []byte, offset int64) (nDst, nSrc int, err error) {
	if in.depth == 0 {
		nDst, nSrc = in.runStraight(in.allowed(dst, offset), src, in.overflow, in.maxSteps(offset)-in.steps)
		if nSrc == len(src) {
			return nDst, nSrc, nil
		}
		in.held, in.heldAt = in.held[:0], offset+int64(nSrc)
	}
	held, err := in.hold(src[nSrc:])
	if err == nil && in.depth == 0 {
		in.start()
	}
	return nDst, nSrc + held, err
}

// hold adds to in.held from src, until no loop is open.
func (in *interpreter) hold(src []byte) (n int, err error) {
	if len(in.held) == maxLoopSize {
		return 0, fault.At(codecName, in.heldAt, ErrLoopSizeLimit)
	}
	for _, command := range src[:min(len(src), maxLoopSize-len(in.held))] {
		switch {
		case command == 'p' && in.depth == maxNesting:
			return n, fault.At(codecName, in.heldEnd()+int64(n), ErrNestingLimit)
		case command == 'q' && in.depth == 0:
			return n, fault.At(codecName, in.heldAt, ErrUnmatchedQ)
		case command == 'p':
			in.depth++
		case command == 'q':
			in.depth--
		}
		if n++; in.depth == 0 {
			break
		}
	}
	if need := len(in.held) + n; need > cap(in.held) { // append would copy a long loop many times over
		in.held = append(make([]byte, 0, min(2*need, maxLoopSize)), in.held...)
	}
	in.held = append(in.held, src[:n]...)
	return n, nil
}

func (in *interpreter) heldEnd() int64 { return in.heldAt + int64(len(in.held)) }

func (in *interpreter) start() {
	source := in.held
	if source[0] == 'p' && in.cells[in.pointer] == 0 {
		source = []byte("pq") // a loop that is not entered is not worth compiling
	}
	in.routine.compile(source, in.overflow)
	in.pc, in.running = 0, true
}

// resume runs the routine until it ends, fails or fills dst.
func (in *interpreter) resume(dst []byte) (nDst int, err error) {
	read := in.heldEnd()
	for {
		var written int
		written, in.pc = in.execute(in.allowed(dst[nDst:], read), &in.routine, in.pc, in.overflow, in.maxSteps(read)-in.steps)
		nDst += written
		next := in.routine.ops[in.pc]
		if next.kind == opEnd {
			in.running = false
			return nDst, nil
		}
		if err := in.obstacle(next, read); err != nil {
			return nDst, err
		}
		if next.kind == opPrint && nDst == len(dst) {
			return nDst, transform.ErrShortDst
		}
	}
}

// obstacle returns the first error that the commands of next would meet.
func (in *interpreter) obstacle(next op, read int64) error {
	at := func(command int, sentinel error) *Error {
		offset := in.routine.sourceOffset(in.held, in.pc, command)
		return fault.At(codecName, in.heldAt+int64(offset), sentinel)
	}
	affordable := int(min(in.maxSteps(read)-in.steps, int64(next.cost)))
	if safe := in.safeCommands(next); in.overflow == Fail && safe < affordable {
		return fault.Hinting(at(safe, ErrOverflow), "the program needs OnOverflow(Clamp) or OnOverflow(Wrap)")
	}
	if affordable < int(next.cost) {
		hint := fmt.Sprintf("after %d commands; the loop may be endless, or MaxSteps raises the limit", in.maxSteps(read))
		return fault.Hinting(at(affordable, ErrStepLimit), hint)
	}
	if next.kind == opPrint && in.printed == in.maxOutput(read) {
		hint := fmt.Sprintf("after %d bytes; MaxOutput raises the limit", in.printed)
		return fault.Hinting(at(int(next.cost)-1, ErrOutputLimit), hint)
	}
	if err := in.interrupted(); err != nil {
		return at(0, err)
	}
	return nil
}

// allowed cuts dst to what may be printed once so many bytes have been read.
func (in *interpreter) allowed(dst []byte, read int64) []byte {
	return dst[:min(int64(len(dst)), in.maxOutput(read)-in.printed)]
}

func (in *interpreter) interrupted() error {
	if in.ctx == nil {
		return nil
	}
	return in.ctx.Err()
}
