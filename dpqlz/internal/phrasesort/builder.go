package phrasesort

import (
	"bytes"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
)

// A Builder gathers a program for the forward transform, and cuts it into
// phrases as it comes. The zero value is empty.
type Builder struct {
	size int

	// The dictionary has the sentinel, the first phrase, each other phrase once,
	// and then the unfinished one from openAt. The first is never used again. So
	// a phrase follows the same byte here as it does in the program.
	dictionary []byte
	openAt     int
	phrases    []span
	numbers    map[string]uint16
	sequence   chunks[uint16]

	uncut chunks[byte] // all that has come since cutting proved useless
}

const (
	// grace is how much of a program may go by before phrases have to recur.
	grace = 64 << 10
	// reviewEvery is how much is cut between two looks at whether it pays.
	reviewEvery = 4096
)

// Len returns the length of the program so far.
func (b *Builder) Len() int { return b.size }

// Add appends commands to the program, whose length may reach blocksort.MaxLen-1.
func (b *Builder) Add(commands []byte) {
	if b.numbers == nil {
		b.numbers = make(map[string]uint16)
		b.dictionary, b.openAt = []byte{sentinel}, 1
	}
	for piece := range slices.Chunk(commands, reviewEvery) {
		if b.worthCutting() {
			b.cut(piece)
		} else {
			b.uncut.add(piece...)
		}
		b.size += len(piece)
	}
}

// worthCutting wants phrases that recur, and that average two and a half letters:
// shorter ones would take more memory to sort than the letters do.
func (b *Builder) worthCutting() bool {
	return len(b.uncut) == 0 &&
		len(b.phrases)+reviewEvery < maxPhrases &&
		len(b.dictionary) < grace+b.size/32 &&
		b.sequence.len() < grace+b.size/5*2
}

func (b *Builder) cut(commands []byte) {
	for {
		end := bytes.IndexByte(commands, delimiter) + 1
		if end == 0 {
			b.dictionary = append(b.dictionary, commands...)
			return
		}
		phrase := commands[:end]
		commands = commands[end:]
		if len(b.dictionary) > b.openAt {
			b.dictionary = append(b.dictionary, phrase...)
			phrase, b.dictionary = b.dictionary[b.openAt:], b.dictionary[:b.openAt]
		}
		if number, known := b.numbers[string(phrase)]; known {
			b.sequence.add(number)
			continue
		}
		if len(b.phrases) > 0 {
			b.numbers[string(phrase)] = uint16(len(b.phrases))
		}
		b.dictionary = append(b.dictionary, phrase...)
		b.closePhrase()
	}
}

// closePhrase makes the end of the dictionary a new phrase, next in the text.
func (b *Builder) closePhrase() {
	b.sequence.add(uint16(len(b.phrases)))
	b.phrases = append(b.phrases, span{uint32(b.openAt), uint32(len(b.dictionary))})
	b.openAt = len(b.dictionary)
}

// Transform returns what blocksort makes of the program, and empties b.
func (b *Builder) Transform() (last []byte, index int) {
	b.Add(nil)
	last = make([]byte, b.size+1)
	if b.sortsByPhrase() {
		b.dictionary = append(b.dictionary, sentinel)
		b.closePhrase()
		text := Text{dictionary: b.dictionary, phrases: b.phrases, sequence: slices.Concat(b.sequence...)}
		*b = Builder{}
		sortByPhrase(last, text)
		return last, bytes.IndexByte(last, sentinel)
	}
	program := last[:b.size]
	b.spell(program)
	*b = Builder{}
	return last, new(blocksort.Sorter).Transform(last, program)
}

func (b *Builder) sortsByPhrase() bool { return len(b.uncut) == 0 && len(b.dictionary) < b.size/2 }

func (b *Builder) spell(program []byte) {
	b.closePhrase()
	for _, chunk := range b.sequence {
		text := Text{dictionary: b.dictionary, phrases: b.phrases, sequence: chunk}
		program = program[text.Next(program):]
	}
	for _, chunk := range b.uncut {
		program = program[copy(program, chunk):]
	}
}

// chunks is a list that leaves no garbage behind as it grows.
type chunks[T byte | uint16] [][]T

const chunkLen = 4096

func (c chunks[T]) len() int {
	if len(c) == 0 {
		return 0
	}
	return (len(c)-1)*chunkLen + len(c[len(c)-1])
}

func (c *chunks[T]) add(values ...T) {
	for len(values) > 0 {
		if n := len(*c); n == 0 || len((*c)[n-1]) == chunkLen {
			*c = append(*c, make([]T, 0, chunkLen))
		}
		last := &(*c)[len(*c)-1]
		n := min(len(values), chunkLen-len(*last))
		*last, values = append(*last, values[:n]...), values[n:]
	}
}
