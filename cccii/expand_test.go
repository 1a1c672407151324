package cccii

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestExpanderCases(t *testing.T) {
	for _, row := range testkit.Rows(t, testkit.Read(t, "testdata/cccii-shifts.tsv")) {
		t.Run(row[0], func(t *testing.T) {
			got, err := conformance.Check(t, with(NewExpander), testkit.Hex(t, row[1]))
			checkBytes(t, got, testkit.Hex(t, row[2]))
			if got, want := testkit.OffsetOf(t, err), testkit.Offset(t, row[3]); got != want {
				t.Errorf("error %v, want one at offset %d", err, want)
			}
		})
	}
}

func TestExpanderShifts(t *testing.T) {
	for _, test := range []struct{ name, shifted, unshifted string }{
		{"any plane and filler in a switcher", "7E2170 7E27 3A60", "273A60"},
		{"HOM and ESC $ A in the 3-byte state", "212177 1B2441 213021", "213021"},
		{"ESC $ A in the 2-byte state", "212170 2227 1B2441 213021", "213021"},
		{"SSL in the 2-byte state", "212170 2227 2173 3021 21", "213021"},
		{"a control takes plane 21", "212170 2269 213C", "21213C"},
		{"HOM empties the stack", "212170 2221 2177 212170 2227 2171 3A60", "273A60"},
		{"PSU is not pushed", "212170 2221 2170 2227 2172 224B 3421 2171 3021", "4B3421 213021"},
		{"a payload is not inspected", "212170 2221 2174 2121 70 2172 2221 2177", "212170 212177"},
		{"DEL and NUL pass", "212173 3021 21 7F 00 22", "213021 7F 00 213022"},
	} {
		got, err := conformance.Check(t, with(NewExpander), testkit.Hex(t, test.shifted))
		if diff := cmp.Diff(testkit.Hex(t, test.unshifted), got); diff != "" || err != nil {
			t.Errorf("%s: error %v, output (-want +got):\n%s", test.name, err, diff)
		}
	}
}

// Each fault comes after 一, and the text that Replace goes on to is 丁.
func TestShiftFaults(t *testing.T) {
	const in3, in2, in1 = "213021", "212170 2221 3021", "212173 3021 21"
	for _, test := range []struct {
		before, fault, after string
		want                 error
		replaced             string
	}{
		{in3, "FF", "213022", ErrBadByte, "一�丁"},
		{in3, "21B021", "213022", ErrBadByte, "一�丁"},
		{in2, "30A1", "3022", ErrBadByte, "一�丁"},
		{in1, "80", "22", ErrBadByte, "一�丁"},
		{in3, "2130", "0A 213022", ErrIncompleteCode, "一�\n丁"},
		{in2, "30", "1B2441 213022", ErrIncompleteCode, "一�丁"},
		{in2, "21", "7F 3022", ErrIncompleteCode, "一�\x7F丁"},
		{in3, "1B2431", "213022", ErrBadEscape, "一�丁"},
		{in1, "1B", "22", ErrBadEscape, "一�丁"},
		{in3, "212170 22", "20 213022", ErrBadParameter, "一� 丁"},
		{in2, "2173 B021", "3022", ErrBadParameter, "一�丁"},
		{in2, "2172 2227 3A", "20 3022", ErrBadPSU, "一� 丁"},
		{in2, "2174 3A27 E0", "3022", ErrBadSSU, "一�丁"},
		{in3, "212171", "213022", ErrPSRRejected, "一�丁"},
		{in3, "212174 3A27 60", "213022", ErrSSURejected, "一�丁"},
		{in3, "21", "", ErrTruncated, "一�"},
		{in2, "2172 2227 3A", "", ErrTruncated, "一�"},
		{in1, "1B24", "", ErrTruncated, "一�"},
	} {
		t.Run(test.fault, func(t *testing.T) {
			input, offset := testkit.Hex(t, test.before+test.fault+test.after), len(testkit.Hex(t, test.before))

			got, err := conformance.Check(t, with(NewExpander), input)
			checkBytes(t, got, testkit.Hex(t, in3))
			checkError(t, err, test.want, offset)
			if cut := test.want == ErrTruncated; errors.Is(err, io.ErrUnexpectedEOF) != cut {
				t.Errorf("%v matches io.ErrUnexpectedEOF: %t", err, !cut)
			}
			got, err = conformance.Check(t, with(NewDecoder), input)
			checkBytes(t, got, []byte("一"))
			checkError(t, err, test.want, offset)

			checkBytes(t, checked(t, with(NewDecoder, Replace()), input), []byte(test.replaced))
			unshifted := convert(t, NewEncoder(), []byte(strings.ReplaceAll(test.replaced, "�", "〓")))
			checkBytes(t, checked(t, with(NewExpander, Replace()), input), unshifted)
		})
	}
}

func TestPlaneStackKeepsTheNewest(t *testing.T) {
	for _, pushes := range []int{stackSize, stackSize + 1, 1000} {
		input, want := []byte{firstGraphic}, []byte(nil)
		for i := range pushes {
			input = append(input, controlSection, PSL.Position(), filler, byte(firstGraphic+i%graphicCount))
		}
		for i := pushes - 2; i >= pushes-stackSize; i-- {
			input = append(input, "\x21\x71\x30\x21"...)
			want = append(want, byte(firstGraphic+i%graphicCount), 0x30, 0x21)
		}
		got, err := conformance.Check(t, with(NewExpander), slices.Concat(input, []byte("\x21\x71")))
		checkBytes(t, got, want)
		if pushes > stackSize {
			checkError(t, err, ErrPlaneForgotten, len(input))
		} else if err != nil {
			t.Errorf("PSR at the true bottom of the stack: %v", err)
		}
	}
}

// The fast paths must accept just what receive does, whatever the bytes.
func TestRunsAgreeWithReceive(t *testing.T) {
	edges := []byte{0, '\n', esc, ' ', 0x21, 0x22, 0x23, 0x27, 0x30, 0x74, 0x7E, del, 0x80, 0xA1, 0xFF}
	n, dst := len(edges), make([]byte, 64)
	for _, l := range []lock{unlocked, planeLock(0x21), asciiLock, sectionLock(0x21, 0x30)} {
		for i := range 2 * n * n * n {
			src := []byte{0x21, 0x74, edges[i%n], edges[i/n%n], edges[i/n/n%n], 0x30, 0x30, 0x30, 0x30, 0x30}[i/n/n/n*2:]

			nDst, nSrc := expandFast(dst, src, l)
			checkBytes(t, dst[:nDst], unshiftedForm(receiveAll(t, src[:nSrc], l)))

			nDst, nSrc = (&decoder{in: receiver{shiftState: shiftState{lock: l}}}).decodeFast(dst, src)
			var text []rune
			for _, unit := range receiveAll(t, src[:nSrc], l) {
				r, _ := new(decoder).runeFor(unit)
				text = append(text, r)
			}
			checkBytes(t, dst[:nDst], []byte(string(text)))
		}
	}
}

func receiveAll(t *testing.T, src []byte, l lock) (units []Code) {
	for state := (shiftState{lock: l}); len(src) > 0; {
		unit, size, err := state.receive(src)
		if err != nil || unit == shifted {
			t.Fatalf("lock %04X: a fast path took % X, which gives %v and error %v", l, src, unit, err)
		}
		units, src = append(units, unit), src[size:]
	}
	return units
}
