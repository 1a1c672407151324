package streambench

import (
	"bytes"
	"fmt"
	"io"
	"time"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/bench/measure"
)

// A stage is a transform.Writer with a clock, and with buffers large enough
// that reading the clock costs nothing.
type stage struct {
	transformer transform.Transformer
	next        io.Writer
	src, dst    []byte
	taken       int64
	busy        time.Duration
}

func newStage(next io.Writer) *stage {
	const bufferSize = 128 << 10
	return &stage{next: next, src: make([]byte, 0, bufferSize), dst: make([]byte, bufferSize)}
}

func (s *stage) Write(data []byte) (int, error) { return len(data), s.push(data, false) }

func (s *stage) push(data []byte, atEOF bool) error {
	s.taken += int64(len(data))
	for {
		n := min(len(data), cap(s.src)-len(s.src))
		s.src, data = append(s.src, data[:n]...), data[n:]
		rest, err := s.src, transform.ErrShortDst
		for err == transform.ErrShortDst {
			var nDst, nSrc int
			start := time.Now()
			nDst, nSrc, err = s.transformer.Transform(s.dst, rest, atEOF)
			s.busy += time.Since(start)
			rest = rest[nSrc:]
			if _, err := s.next.Write(s.dst[:nDst]); err != nil {
				return err
			}
		}
		if err != nil && err != transform.ErrShortSrc {
			return err
		}
		s.src = append(s.src[:0], rest...)
		if len(data) == 0 {
			return nil
		}
	}
}

func (s *stage) rate(size int64) string { return measure.Rate(1, s.busy.Seconds()/float64(size)) }

// A checker compares what it is given with a text, over and over.
type checker struct {
	text []byte
	seen int64
}

func (c *checker) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0; {
		want := c.text[c.seen%int64(len(c.text)):]
		n := min(len(rest), len(want))
		if !bytes.Equal(rest[:n], want[:n]) {
			return 0, fmt.Errorf("the stream came back wrong, soon after byte %d", c.seen)
		}
		rest, c.seen = rest[n:], c.seen+int64(n)
	}
	return len(data), nil
}
