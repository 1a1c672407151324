package utf8bench

import (
	"fmt"
	"io"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/utf8strict"
)

// An endless reader repeats a text, so that one transform.Reader serves a whole race.
type endless struct {
	text []byte
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

// draw returns a function that takes size more bytes from reader, through a
// buffer as large as a transform.Reader's own.
func draw(reader io.Reader, size int) func() {
	buffer := make([]byte, 4096)
	return func() {
		for left := size; left > 0; {
			n, err := reader.Read(buffer[:min(left, len(buffer))])
			measure.Must(err)
			left -= n
		}
	}
}

// streamed converts src once more, under a transform.Reader in mid-stream.
func streamed(t transform.Transformer, src, want []byte) func() {
	reader := transform.NewReader(&endless{text: src}, t)
	checked(want, func() []byte {
		got := make([]byte, len(want))
		_, err := io.ReadFull(reader, got)
		measure.Must(err)
		return got
	})
	return draw(reader, len(want))
}

// An idler converts nothing, but claims to write bytes at a given rate. Under a
// transform.Reader, it shows what the Reader's own two copies cost.
type idler struct {
	transform.NopResetter
	growth float64 // bytes written for each one read
}

func (i idler) Transform(dst, src []byte, _ bool) (nDst, nSrc int, err error) {
	if nDst = int(float64(len(src)) * i.growth); nDst <= len(dst) {
		return nDst, len(src), nil
	}
	return len(dst), int(float64(len(dst)) / i.growth), transform.ErrShortDst
}

func readerShare(samples []sample) {
	measure.Table("ToUTF32LE under transform.NewReader, on the other scripts",
		"Level", "Direct", "Reader", "Share", "Share that the Reader's copies alone would leave")
	for _, level := range simd.Levels() {
		var directs, readers, shares, ceilings []float64
		for _, s := range samples {
			size := float64(len(s.utf8))
			_, ours := toUTF32(s)
			seconds := measure.Race(
				measure.AtLevel(level, ours),
				measure.AtLevel(level, streamed(utf8strict.ToUTF32LE(), s.utf8, s.utf32)),
				draw(transform.NewReader(&endless{text: s.utf8}, idler{growth: float64(len(s.utf32)) / size}), len(s.utf32)))
			alone, underReader, copies := seconds[0]/size, seconds[1]/size, seconds[2]/size
			directs, readers = append(directs, alone), append(readers, underReader)
			shares, ceilings = append(shares, alone/underReader), append(ceilings, alone/(alone+copies))
		}
		measure.Row(level.String(), measure.Rate(1, measure.GeoMean(directs)), measure.Rate(1, measure.GeoMean(readers)),
			percent(measure.GeoMean(shares)), percent(measure.GeoMean(ceilings)))
	}
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }
