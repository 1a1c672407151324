package utf8strict_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/utf8strict"
)

func TestSpan(t *testing.T) {
	for _, tt := range []struct {
		src           string
		atEOF, strict bool
		n             int
		err           error
	}{
		{"", true, false, 0, nil},
		{"aя三😀\uFFFD", true, false, 13, nil},
		{"aя\xE4\xB8", false, false, 3, transform.ErrShortSrc},
		{"aя\xE4\xB8", true, false, 3, utf8strict.ErrTruncated},
		{"aя\x80b", false, false, 3, utf8strict.ErrUnexpectedContinuation},
		{"aя\xC0\x80b", true, false, 3, transform.ErrEndOfSpan},
		{"aя\xC0\x80b", true, true, 3, utf8strict.ErrOverlong},
	} {
		v := utf8strict.NewValidator()
		if tt.strict {
			v = utf8strict.NewValidator(utf8strict.StopAtSoftErrors())
		}
		if n, err := v.Span([]byte(tt.src), tt.atEOF); n != tt.n || !errors.Is(err, tt.err) {
			t.Errorf("Span(%q, %t) = %d, %v; want %d, %v", tt.src, tt.atEOF, n, err, tt.n, tt.err)
		}
	}
}

// Span shares the kernels that copy, so it is given memory that cannot be written.
func TestSpanWritesNothing(t *testing.T) {
	const (
		line = "some words in plain letters, и немного других, "
		page = line + line + line + line + line + line + line + line
	)
	testkit.EachLevel(t, func(t *testing.T) {
		for _, text := range []string{line, page + page} {
			src := unsafe.Slice(unsafe.StringData(text), len(text))
			if n, err := utf8strict.NewValidator().Span(src, true); n != len(src) || err != nil {
				t.Errorf("Span = %d, %v; want %d", n, err, len(src))
			}
		}
	})
}

func TestSpanStopsAtEachFault(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		for _, text := range []string{"a", "я", "三", "😀"} {
			long := bytes.Repeat([]byte(text), (simd.MaxKernelInput+1000)/len(text))
			for _, around := range []int{300, simd.MaxKernelInput} {
				for at := around - 300; at < around+300; at += scaled(1, 37) {
					whole := at - at%len(text)
					fault := utf8Faults[at%len(utf8Faults)]
					src := slices.Concat(long[:whole], []byte(fault), long[:300*len(text)])
					if n, err := utf8strict.NewValidator().Span(src, true); n != whole || err == nil {
						t.Fatalf("%d bytes of %s, then % X: Span = %d, %v", whole, text, fault, n, err)
					}
				}
			}
		}
	})
}

// Any mixture of the two methods gives Transform's output, reports and offsets.
func TestSpanAndTransformShareOneStream(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(8, 0))
		var got outcome
		v := utf8strict.NewValidator(utf8strict.OnSoftError(got.noteSoft))
		for range scaled(300, 30) {
			input := validation.damagedText(random, 300)
			got = outcome{}
			v.Reset()
			for rest := input; ; {
				src := rest[:min(len(rest), random.IntN(150))]
				atEOF, dst := len(src) == len(rest), make([]byte, random.IntN(80))
				var nDst, nSrc int
				var err error
				if random.IntN(2) == 0 {
					nSrc, err = v.Span(src, atEOF)
					dst, nDst = src, nSrc
				} else {
					nDst, nSrc, err = v.Transform(dst, src, atEOF)
				}
				got.Output, rest = append(got.Output, dst[:nDst]...), rest[nSrc:]
				if _, failed := errors.AsType[*utf8strict.Error](err); failed || err == nil && atEOF {
					got.noteEnd(err)
					break
				}
			}
			expect(t, "Span and Transform", input, validation.reference(input), got)
		}
	})
}

func TestValidatorUnderRunesIf(t *testing.T) {
	const text = "one два 三"
	isASCII := runes.Predicate(func(r rune) bool { return r < 0x80 })
	conditional := runes.If(isASCII, utf8strict.NewValidator(), utf8strict.NewValidator())
	if n, err := conditional.Span([]byte(text), true); n != len(text) || err != nil {
		t.Errorf("Span = %d, %v", n, err)
	}
	if got := conditional.String(text); got != text {
		t.Errorf("String = %q", got)
	}
}

func TestSpanAfterTheEnd(t *testing.T) {
	for _, late := range []string{"more", "\xFF", "\xC0\x80", "\xE2"} {
		for _, atEOF := range []bool{false, true} {
			v := utf8strict.NewValidator()
			if _, _, err := v.Transform(make([]byte, 2), []byte("ok"), true); err != nil {
				t.Fatal(err)
			}
			if n, err := v.Span([]byte(late), atEOF); n != 0 || testkit.OffsetOf(t, err) != 2 {
				t.Errorf("Span(%q, %t) after the end = %d, %v; want an error at offset 2", late, atEOF, n, err)
			}
		}
	}
}

// Span leaves the stream open, so what follows is judged like any other input.
func TestInputAfterSpanIsChecked(t *testing.T) {
	for name, next := range map[string]func(v *utf8strict.Validator, src []byte) error{
		"Span":      func(v *utf8strict.Validator, src []byte) error { _, err := v.Span(src, true); return err },
		"Transform": func(v *utf8strict.Validator, src []byte) error { _, _, err := v.Transform(nil, src, true); return err },
	} {
		v := utf8strict.NewValidator()
		if _, err := v.Span([]byte("ok"), true); err != nil {
			t.Fatal(err)
		}
		if err := next(v, []byte("\xFF\xFE")); !errors.Is(err, utf8strict.ErrInvalidByte) || testkit.OffsetOf(t, err) != 2 {
			t.Errorf("%s after Span: %v", name, err)
		}
	}
}

// What Span refuses must not pass for the tail that a second Close offers again.
func TestRefusedSequenceAfterTheEnd(t *testing.T) {
	v, dst, overlong := utf8strict.NewValidator(), make([]byte, 8), []byte("\xC0\x80")
	_, spanErr := v.Span(overlong, true)
	_, _, err := v.Transform(dst, overlong, true)
	if spanErr != transform.ErrEndOfSpan || err != nil {
		t.Fatal(spanErr, err)
	}
	if _, nSrc, err := v.Transform(dst, overlong, true); nSrc != 0 || testkit.OffsetOf(t, err) != 2 {
		t.Errorf("consumed %d, %v; want an error at offset 2", nSrc, err)
	}
}
