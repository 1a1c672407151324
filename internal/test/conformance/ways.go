package conformance

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"testing/iotest"

	"golang.org/x/text/transform"
)

// pieces calls Transform directly, with buffers of the given sizes, and then a
// few times more, since the outcome must stand.
func pieces(name string, srcSize, dstSize sizes) way {
	return way{name, func(m *monitor, input []byte) result {
		var output []byte
		read, offered := 0, min(srcSize(), len(input))
		for stalled := 0; ; {
			// A Transformer may insist on room for a whole unit.
			room := dstSize() + stalled
			output = slices.Grow(output, room)
			atEOF := offered == len(input)
			nDst, nSrc, err := m.Transform(output[len(output):][:room], input[read:offered], atEOF)
			output, read = output[:len(output)+nDst], read+nSrc
			switch {
			case err == transform.ErrShortDst && nDst == 0:
				stalled++
			case err == transform.ErrShortDst:
				stalled = 0
			case err == transform.ErrShortSrc, err == nil && !atEOF:
				offered = min(offered+srcSize(), len(input))
			default:
				for _, room := range []int{0, 256} {
					_, _, _ = m.Transform(make([]byte, room), input[read:offered], atEOF) // m judges these
				}
				return result{output, err}
			}
		}
	}}
}

// afterReset abandons a stream after so many bytes, perhaps with output
// pending, and starts again.
func afterReset(abandonAt int) way {
	return way{fmt.Sprintf("after Reset at %d", abandonAt), func(m *monitor, input []byte) result {
		_, _, _ = m.Transform(make([]byte, abandonAt/2), input[:abandonAt], abandonAt == len(input))
		viaBytes(m, input)
		return viaBytes(m, input)
	}}
}

type driver struct {
	name  string
	drive func(t transform.Transformer, input []byte) result
}

var drivers = []driver{
	{"Reader", func(t transform.Transformer, input []byte) result {
		return viaReader(t, bytes.NewReader(input))
	}},
	{"Writer", func(t transform.Transformer, input []byte) result {
		return viaWriter(t, input, max(len(input), 1))
	}},
	{"String", viaString},
	{"Bytes", viaBytes},
	{"Append", viaAppend},
}

var tricklingDrivers = []driver{
	{"Reader by bytes", func(t transform.Transformer, input []byte) result {
		return viaReader(t, iotest.DataErrReader(iotest.OneByteReader(bytes.NewReader(input))))
	}},
	{"Writer by 61", func(t transform.Transformer, input []byte) result { return viaWriter(t, input, 61) }},
}

func driverWays() []way {
	var ways []way
	for _, d := range slices.Concat(drivers, tricklingDrivers) {
		ways = append(ways, way{d.name, func(m *monitor, input []byte) result { return d.drive(m, input) }})
	}
	return ways
}

func chainWays() []way {
	var ways []way
	for position, name := range []string{"first", "middle", "last"} {
		for _, d := range drivers {
			ways = append(ways, way{name + " in a Chain, by " + d.name, func(m *monitor, input []byte) result {
				stages := []transform.Transformer{transform.Nop, transform.Nop, transform.Nop}
				stages[position] = m
				return d.drive(transform.Chain(stages...), input)
			}})
		}
	}
	return ways
}

// Drivers calls report with what t makes of input under each of x/text's drivers.
func Drivers(t transform.Transformer, input []byte, report func(driver string, output []byte, err error)) {
	for _, d := range slices.Concat(drivers, tricklingDrivers) {
		got := d.drive(t, input)
		report(d.name, got.output, got.err)
	}
}

func viaReader(t transform.Transformer, source io.Reader) result {
	output, err := io.ReadAll(transform.NewReader(source, t))
	return result{output, err}
}

func viaWriter(t transform.Transformer, input []byte, size int) result {
	var output bytes.Buffer
	w := transform.NewWriter(&output, t)
	for piece := range slices.Chunk(input, size) {
		n, err := w.Write(piece)
		if err == nil && n < len(piece) {
			err = io.ErrShortWrite
		}
		if err != nil {
			return result{output.Bytes(), err}
		}
	}
	err := w.Close()
	if err == nil {
		err = w.Close()
	}
	return result{output.Bytes(), err}
}

func viaString(t transform.Transformer, input []byte) result {
	output, _, err := transform.String(t, string(input))
	return result{[]byte(output), err}
}

func viaBytes(t transform.Transformer, input []byte) result {
	output, _, err := transform.Bytes(t, input)
	return result{output, err}
}

func viaAppend(t transform.Transformer, input []byte) result {
	output, _, err := transform.Append(t, append(make([]byte, 0, 2), '>'), input)
	return result{output[1:], err}
}
