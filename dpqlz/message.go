package dpqlz

import (
	"errors"

	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/dpqlz/internal/phrasesort"
	"github.com/transcodec/transcodec/dpqlz/internal/rauzy"
	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
	"github.com/transcodec/transcodec/internal/swar"
)

// alphabet is the move-to-front list at the start: the sentinel and the commands.
const alphabet = "\x00dilopqr"

// encodeFile returns the file for a program, which it uses up.
func encodeFile(program *phrasesort.Builder) ([]byte, error) {
	last, index := program.Transform()
	symbols := encodeRuns(last)
	code := huffman.BuildCode(symbols)
	data, padding, err := code.AppendEncode(make([]byte, headerSize), symbols)
	if err != nil {
		return nil, err
	}
	lengths := code.Lengths()
	header := Header{uint64(len(data) - headerSize), uint8(padding), uint64(index), [10]uint8(lengths[:])}
	header.put((*[headerSize]byte)(data))
	return base85.AppendEncode(append(last[:0], magic...), data), nil
}

// encodeRuns does move-to-front and run-length encoding a run at a time. It
// works in place, since no run has more symbols than letters.
func encodeRuns(last []byte) (symbols []byte) {
	list := mtflist.New(alphabet)
	for symbols = last[:0]; len(last) > 0; {
		letter, n := last[0], swar.RunLength(last)
		last = last[n:]
		if rank := list.Rank(letter); rank != 0 {
			symbols = append(symbols, rank+zerorun.Bias)
			n--
		}
		symbols = zerorun.Append(symbols, uint64(n))
	}
	return symbols
}

// A text is a program that is spelled out as it is read.
type text interface {
	// Next moves as much as fits to dst, all of which it may overwrite.
	Next(dst []byte) int
	Done() bool
}

// decodeMessage returns the program in r's payload, which it uses up. Without a
// checksum nothing tells where in the message the damage is, so faults are
// reported at its start.
func (r *reader) decodeMessage(maxProgram int) (text, error) {
	message, start := r.payload.data[headerSize:], r.payload.offsetOf(headerSize)
	r.payload.data = nil

	symbols := make([]byte, 0, 8*len(message)/r.header.shortestCodeword())
	symbols, err := r.code.AppendDecode(symbols, message, int(r.header.Padding))
	if bad, ok := errors.AsType[*Error](err); ok {
		return nil, errorAt(start, ErrCorrupt, "Huffman code: "+bad.Err.Error())
	}
	if len(symbols) == 0 && r.header.Index == 0 {
		return new(phrasesort.Text), nil // some writers leave out the empty program's sentinel
	}
	size, runs, ok := measureRuns(symbols, maxProgram+1)
	if !ok {
		return nil, sizeLimitError(start, maxProgram)
	}
	if r.header.Index >= uint64(size) {
		return nil, errorAt(r.payload.offsetOf(indexAt), ErrCorrupt, "the row index is beyond the program")
	}
	program, damage := invert(symbols, size, runs, int(r.header.Index))
	if program == nil {
		return nil, errorAt(start, ErrCorrupt, damage)
	}
	r.commands = size - 1
	return program, nil
}

const (
	// From this mean length of the runs on, package rauzy is the quickest way.
	longRuns = 1024

	// A file of 100 KB has fewer runs than fewRuns. For such a column the tables must
	// stay within about 300 MB, which allows so many letters or so many phrases.
	fewRuns    = 1 << 20
	fewLetters = 60 << 20
	fewPhrases = 16 << 20
)

// What can be wrong with a column.
const (
	noSentinel = "the sentinel is missing, repeated or not at the row index"
	noCycle    = "the rows do not join up into one program"
)

// invert returns the program whose last column symbols stand for, or what is wrong.
func invert(symbols []byte, size, runs, index int) (_ text, damage string) {
	if size/runs >= longRuns {
		return invertByRuns(symbols, runs, index)
	}
	column := phrasesort.NewColumn(size, runs)
	if !decodeRuns(column.Add, symbols, index) {
		return nil, noSentinel
	}
	if runs > fewRuns || size <= fewLetters {
		column.FindPhrases(size)
	} else if !column.FindPhrases(fewPhrases) {
		return invertByRuns(symbols, runs, index)
	}
	program, ok := column.Invert(index, symbols)
	if !ok {
		return nil, noCycle
	}
	return &program, ""
}

// invertByRuns is invert in memory that follows the number of runs.
func invertByRuns(symbols []byte, runs, index int) (_ text, damage string) {
	column := make([]rauzy.Run, 0, runs)
	add := func(letter byte, n int) { column = append(column, rauzy.Run{Letter: letter, Length: uint32(n)}) }
	if !decodeRuns(add, symbols, index) {
		return nil, noSentinel
	}
	program, ok := rauzy.Invert(column)
	if !ok {
		return nil, noCycle
	}
	return program, ""
}

// measureRuns returns how many letters symbols stand for, and in how many runs,
// or false if there are more letters than limit.
func measureRuns(symbols []byte, limit int) (size, runs int, ok bool) {
	for ; len(symbols) > 0; runs++ {
		_, n, used := nextRun(symbols)
		if n > uint64(limit-size) {
			return 0, 0, false
		}
		size, symbols = size+int(n), symbols[used:]
	}
	return size, runs, true
}

// decodeRuns undoes encodeRuns, for symbols that have been measured. It reports
// whether there is just one sentinel, at index.
func decodeRuns(add func(letter byte, n int), symbols []byte, index int) (found bool) {
	list := mtflist.New(alphabet)
	for row := 0; len(symbols) > 0; {
		rank, n, used := nextRun(symbols)
		letter := list.Symbol(rank)
		if letter == alphabet[0] {
			if row != index || n != 1 {
				return false
			}
			found = true
		}
		add(letter, int(n))
		row, symbols = row+int(n), symbols[used:]
	}
	return found
}

// nextRun reads a rank and the zeros after it: n letters, all the same. The
// rank may be zero, for which some writers use a symbol of its own.
func nextRun(symbols []byte) (rank byte, n uint64, used int) {
	if symbols[0] >= zerorun.Bias {
		rank, used = symbols[0]-zerorun.Bias, 1
	}
	zeros, digits := zerorun.Read(symbols[used:])
	return rank, uint64(used) + zeros, used + digits
}
