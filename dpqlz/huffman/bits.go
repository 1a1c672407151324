package huffman

import (
	"encoding/binary"
	"slices"
)

// A bitWriter appends bits to a slice, most significant first.
type bitWriter struct {
	data    []byte
	pending uint64 // its low count bits are not yet in data
	count   uint
}

// newBitWriter returns a writer that appends to dst, with room for size bytes.
func newBitWriter(dst []byte, size int) bitWriter {
	return bitWriter{data: slices.Grow(dst, size+1)}
}

// write appends the low length bits of bits, at most maxLength.
func (w *bitWriter) write(bits uint64, length uint) {
	w.pending = w.pending<<length | bits
	for w.count += length; w.count >= 8; {
		w.count -= 8
		w.data = append(w.data, byte(w.pending>>w.count))
	}
}

// writeSymbols appends the codewords for symbols, which must all have one.
func (w *bitWriter) writeSymbols(c *Code, symbols []byte) {
	if c.longest <= maxLength/4 {
		data, pending, count := w.data, w.pending, w.count
		for ; len(symbols) >= 4 && cap(data)-len(data) >= 8; symbols = symbols[4:] {
			w0, w1, w2, w3 := c.words[symbols[0]], c.words[symbols[1]], c.words[symbols[2]], c.words[symbols[3]]
			pending = pending<<w0.length() | w0.bits()
			pending = pending<<w1.length() | w1.bits()
			pending = pending<<w2.length() | w2.bits()
			pending = pending<<w3.length() | w3.bits()
			count += (w0 + w1 + w2 + w3).length()
			binary.BigEndian.PutUint64(data[len(data):len(data)+8], pending<<(-count&63))
			data, count = data[:len(data)+int(count/8)], count%8
		}
		w.data, w.pending, w.count = data, pending, count
	}
	for _, symbol := range symbols {
		w.write(c.words[symbol].bits(), c.words[symbol].length())
	}
}

// bytes fills the last byte with zeros, and returns the slice.
func (w *bitWriter) bytes() []byte {
	w.write(0, -w.count%8)
	return w.data
}

// A bitReader reads what a bitWriter wrote.
type bitReader struct {
	data          []byte
	position, end uint64 // in bits
}

// offset returns the index of the byte that holds the next bit.
func (r *bitReader) offset() int64 { return int64(r.position / 8) }

// peek returns at least maxLength bits, at the top of a word. Zeros follow data.
func (r *bitReader) peek() uint64 {
	rest := r.data[min(r.position/8, uint64(len(r.data))):]
	if len(rest) < 8 {
		var padded [8]byte
		copy(padded[:], rest)
		rest = padded[:]
	}
	return binary.BigEndian.Uint64(rest) << (r.position % 8)
}

// read returns the next length bits, at most maxLength. It may pass the end.
func (r *bitReader) read(length uint) uint64 {
	bits := r.peek() >> (64 - length)
	r.position += uint64(length)
	return bits
}

// readSymbols fills symbols. If it cannot, it stops before the faulty codeword
// and returns ErrInvalidCodeword or ErrTruncated.
func (r *bitReader) readSymbols(c *Code, symbols []byte) (n int, err error) {
	for n < len(symbols) {
		if n += r.readShort(c, symbols[n:]); n == len(symbols) {
			break
		}
		symbol, length := c.match(r.peek())
		switch {
		case length == 0:
			return n, ErrInvalidCodeword
		case r.position+uint64(length) > r.end:
			return n, ErrTruncated
		}
		symbols[n] = symbol
		n++
		r.position += uint64(length)
	}
	return n, nil
}

// readShort reads symbols until one needs more than a look-up, or the end of
// symbols or of the data is near.
func (r *bitReader) readShort(c *Code, symbols []byte) (n int) {
	const batch = 4
	position := r.position
	for ; len(symbols)-n >= batch && position+64 <= r.end; n += batch {
		window := binary.BigEndian.Uint64(r.data[position/8:]) << (position % 8)
		out := (*[batch]byte)(symbols[n:])
		for i := range batch {
			entry := c.lookup[window>>(64-lookupBits)]
			if entry == 0 {
				r.position = position
				return n + i
			}
			out[i] = byte(entry >> 8)
			window <<= entry & 63
			position += uint64(entry & 63)
		}
	}
	r.position = position
	return n
}
