package prefixcode

import (
	"encoding/binary"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/frame"
)

// A Writer appends bits to a slice, most significant first.
type Writer struct {
	data    []byte
	pending uint64 // its low count bits are not yet in data
	count   uint
}

// NewWriter returns a writer that appends to dst, with room for size bytes.
func NewWriter(dst []byte, size int) Writer {
	return Writer{data: slices.Grow(dst, size+1)}
}

// Write appends bits, which must fit in length bits, at most MaxLength.
func (w *Writer) Write(bits uint64, length uint) {
	w.pending = w.pending<<length | bits
	for w.count += length; w.count >= 8; {
		w.count -= 8
		w.data = append(w.data, byte(w.pending>>w.count))
	}
}

// WriteSymbols appends to w the codewords for symbols, which must all have one.
func WriteSymbols[S Symbol](w *Writer, c *Codewords, symbols []S) {
	data, pending, count := w.data, w.pending, w.count
	for ; len(symbols) >= 4 && cap(data)-len(data) >= 8; symbols = symbols[4:] {
		w0, w1, w2, w3 := c.words[symbols[0]], c.words[symbols[1]], c.words[symbols[2]], c.words[symbols[3]]
		length := uint(uint8(w0 + w1 + w2 + w3))
		if length > MaxLength {
			break
		}
		pending = (pending<<w0.length()|w0.bits())<<w1.length() | w1.bits()
		pending = (pending<<w2.length()|w2.bits())<<w3.length() | w3.bits()
		count += length
		binary.BigEndian.PutUint64(data[len(data):len(data)+8], pending<<(-count&63))
		data, count = data[:len(data)+int(count/8)], count%8
	}
	w.data, w.pending, w.count = data, pending, count
	for _, symbol := range symbols {
		w.Write(c.words[symbol].bits(), c.words[symbol].length())
	}
}

// Append appends all the bits that other holds.
func (w *Writer) Append(other *Writer) {
	rest, at := other.data, len(w.data)
	w.data = slices.Grow(w.data, len(rest)+1)[:at+len(rest)&^7]
	pending, count := w.pending, w.count%8
	for out := w.data[at:]; len(rest) >= 8 && len(out) >= 8; rest, out = rest[8:], out[8:] {
		word := binary.BigEndian.Uint64(rest)
		binary.BigEndian.PutUint64(out, pending<<1<<(63-count)|word>>count)
		pending = word
	}
	w.pending = pending
	for _, b := range rest {
		w.Write(uint64(b), 8)
	}
	w.Write(other.pending&(1<<other.count-1), other.count)
}

// Take removes the whole bytes from w. They are good until the next write.
func (w *Writer) Take() []byte {
	whole := w.data
	w.data = w.data[:0]
	return whole
}

// Bytes fills the last byte with zeros, and returns the slice.
func (w *Writer) Bytes() []byte {
	w.Write(0, -w.count%8)
	return w.data
}

// A Reader reads what a Writer wrote.
type Reader struct {
	Data          []byte
	Position, End uint64 // in bits
}

// Peek returns at least MaxLength bits, at the top of a word. Zeros follow data.
func (r *Reader) Peek() uint64 {
	rest := r.Data[min(r.Position/8, uint64(len(r.Data))):]
	if len(rest) < 8 {
		var padded [8]byte
		copy(padded[:], rest)
		rest = padded[:]
	}
	return binary.BigEndian.Uint64(rest) << (r.Position % 8)
}

// Read returns the next length bits, at most MaxLength. It may pass the end.
func (r *Reader) Read(length uint) uint64 {
	bits := r.Peek() >> (64 - length)
	r.Position += uint64(length)
	return bits
}

// ReadSymbols fills symbols from a code for bytes. If it cannot, it stops before the
// faulty codeword and returns ErrInvalidCodeword or frame.ErrTruncated.
func (r *Reader) ReadSymbols(c *Code, symbols []byte) (n int, err error) {
	for n < len(symbols) {
		n += r.readShort(c, symbols[n:])
		if n == len(symbols) {
			break
		}
		entry := c.Match(r.Peek())
		switch {
		case entry == 0:
			return n, ErrInvalidCodeword
		case r.Position+uint64(entry.Length()) > r.End:
			return n, frame.ErrTruncated
		}
		symbols[n] = byte(entry.Symbol())
		n++
		r.Position += uint64(entry.Length())
	}
	return n, nil
}

// readShort reads symbols until one needs more than a look-up, or the end of
// symbols or of the data is near.
func (r *Reader) readShort(c *Code, symbols []byte) (n int) {
	const batch = 4 // their lengths add up within an entry's six bits
	data, position := r.Data, r.Position
	for ; len(symbols)-n >= batch && position+64 <= r.End; n += batch {
		window := binary.BigEndian.Uint64(data[position/8:position/8+8]) << (position % 8)
		first := c.Lookup(window)
		window <<= first & 63
		second := c.Lookup(window)
		window <<= second & 63
		third := c.Lookup(window)
		window <<= third & 63
		fourth := c.Lookup(window)

		out := symbols[n : n+batch : n+batch]
		out[0], out[1], out[2], out[3] = byte(first.Symbol()), byte(second.Symbol()), byte(third.Symbol()), byte(fourth.Symbol())
		position += uint64((first + second + third + fourth) & 63)
		if fourth == 0 { // an empty entry does not move the window, so all after it are empty too
			n += int(min(first, 1) + min(second, 1) + min(third, 1))
			break
		}
	}
	r.Position = position
	return n
}
