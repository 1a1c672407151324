package chaintest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/test/conformance"
)

// A trial is a random stack of pairs, and an input that suits it.
type trial struct {
	*testing.T
	random         *rand.Rand
	pairs          []pair
	input, encoded []byte // before and after the forward stages, each run alone
}

func (t *trial) forward() (stages []transform.Transformer) {
	for _, p := range t.pairs {
		stages = append(stages, p.forward)
	}
	return stages
}

func (t *trial) back() (stages []transform.Transformer) {
	for _, p := range slices.Backward(t.pairs) {
		stages = append(stages, p.back)
	}
	return stages
}

func (t *trial) roundTrip() transform.Transformer {
	return transform.Chain(slices.Concat(t.forward(), t.back())...)
}

func (t *trial) fail(format string, args ...any) {
	t.Helper()
	var names []string
	for _, p := range t.pairs {
		names = append(names, p.name)
	}
	t.Fatalf("%d bytes through %s: %s", len(t.input), strings.Join(names, " > "), fmt.Sprintf(format, args...))
}

// randomInput returns runs from a few alphabets, or raw bytes, of any length up
// to a few of a Chain's buffers.
func randomInput(random *rand.Rand) ([]byte, kind) {
	alphabets := []string{"etaoin shrdlu,.\n", "0123456789@", "一二三人大中文山水日月"}
	is := []kind{common | text, common | text, text, anything}[random.IntN(4)]
	if is&common == 0 {
		alphabets = append(alphabets, "аеинорст ", "éß\u0301\x00\x1B\r", "😀𝄞\U0010FFFF\uFEFF\uFFFD", "한글かなก")
	}
	var input []byte
	for size := random.IntN(1 << (1 + random.IntN(3)*6 + random.IntN(2))); len(input) < size; {
		letters := []rune(alphabets[random.IntN(len(alphabets))])
		letters = letters[random.IntN(len(letters)):]
		for range 1 + random.IntN(30) {
			input = utf8.AppendRune(input, letters[random.IntN(len(letters))])
		}
		if is == anything {
			input = append(input, byte(random.Uint32()))
		}
	}
	return input, is
}

// push adds a pair to the stack, unless its output is too large to go on with.
func (t *trial) push(p pair) bool {
	const largest = 40_000
	encoded, _, err := transform.Bytes(p.forward, t.encoded)
	if err != nil {
		t.fail("then %s: %v", p.name, err)
	}
	if len(encoded) > largest {
		return false
	}
	t.pairs, t.encoded = append(t.pairs, p), encoded
	return true
}

func newTrial(t *testing.T, seed uint64) *trial {
	tr := &trial{T: t, random: rand.New(rand.NewPCG(seed, 0))}
	var is kind
	tr.input, is = randomInput(tr.random)
	tr.encoded = tr.input
	all := freshPairs()
	favourite := all[seed%uint64(len(all))].name
	for depth := 1 + tr.random.IntN(4); len(tr.pairs) < depth; {
		fitting := slices.DeleteFunc(freshPairs(), func(p pair) bool { return p.takes&^is != 0 })
		// A pair for a narrow kind would be rare if it had to wait its turn.
		narrow := slices.DeleteFunc(slices.Clone(fitting), func(p pair) bool { return p.takes <= common })
		if len(narrow) > 0 && tr.random.IntN(4) > 0 {
			fitting = narrow
		}
		// Each pair is the favourite of some trials, so that none depends on luck.
		if i := slices.IndexFunc(fitting, func(p pair) bool { return p.name == favourite }); i >= 0 {
			fitting, favourite = fitting[i:i+1], ""
		}
		if p := fitting[tr.random.IntN(len(fitting))]; tr.push(p) {
			is = p.gives
		}
	}
	return tr
}

func eachTrial(t *testing.T, test func(*trial)) {
	count := uint64(300)
	if testing.Short() {
		count = 20
	}
	for seed := range count {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { test(newTrial(t, seed)) })
	}
}

func TestTrialsUseEveryPair(t *testing.T) {
	if testing.Short() {
		t.Skip("too few trials")
	}
	used := make(map[string]bool)
	eachTrial(t, func(t *trial) {
		for _, p := range t.pairs {
			used[p.name] = true
		}
	})
	for _, p := range freshPairs() {
		if !used[p.name] {
			t.Errorf("no trial has %s", p.name)
		}
	}
}

func (t *trial) expect(what string, chain transform.Transformer, input, want []byte) {
	t.Helper()
	conformance.Drivers(chain, input, func(driver string, got []byte, err error) {
		if err != nil || !bytes.Equal(got, want) {
			t.fail("%s by %s: %d bytes and error %v, want %d bytes", what, driver, len(got), err, len(want))
		}
	})
}

func TestChainsUnderEveryDriver(t *testing.T) {
	eachTrial(t, func(t *trial) {
		there := transform.Chain(t.forward()...)
		t.expect("there", there, t.input, t.encoded)
		if t.random.IntN(2) == 0 {
			t.expect("there and back", t.roundTrip(), t.input, t.input)
		} else {
			// Only the first stage can be a Chain: a Chain itself breaks rule 15.
			t.expect("a chain in a chain", transform.Chain(slices.Insert(t.back(), 0, there)...), t.input, t.input)
		}
	})
}

var errBroken = errors.New("the medium broke")

// A brokenWriter takes so many bytes, and then fails.
type brokenWriter struct {
	written []byte
	room    int
}

func (w *brokenWriter) Write(p []byte) (int, error) {
	n := min(len(p), w.room)
	w.written, w.room = append(w.written, p[:n]...), w.room-n
	if n < len(p) {
		return n, errBroken
	}
	return n, nil
}

// The medium's error comes out, after nothing but right bytes, and the stages
// then serve another stream.
func TestReadersAndWritersThatFailHalfway(t *testing.T) {
	eachTrial(t, func(t *trial) {
		for _, way := range []struct {
			name        string
			chain       transform.Transformer
			input, want []byte
		}{
			{"there", transform.Chain(t.forward()...), t.input, t.encoded},
			{"back", transform.Chain(t.back()...), t.encoded, t.input},
		} {
			source := io.MultiReader(bytes.NewReader(way.input[:t.random.IntN(len(way.input)+1)]), iotest.ErrReader(errBroken))
			got, err := io.ReadAll(transform.NewReader(source, way.chain))
			if err != errBroken || !bytes.HasPrefix(way.want, got) {
				t.fail("%s from a broken reader: %d bytes and error %v", way.name, len(got), err)
			}

			if len(way.want) > 0 {
				sink := &brokenWriter{room: t.random.IntN(len(way.want))}
				w := transform.NewWriter(sink, way.chain)
				if _, err = w.Write(way.input); err == nil {
					err = w.Close()
				}
				if err != errBroken || !bytes.HasPrefix(way.want, sink.written) {
					t.fail("%s to a broken writer: %d bytes and error %v", way.name, len(sink.written), err)
				}
			}

			if got, _, err = transform.Bytes(way.chain, way.input); err != nil || !bytes.Equal(got, way.want) {
				t.fail("%s after the failures: %d bytes and error %v", way.name, len(got), err)
			}
		}
	})
}

// Not every format can notice damage, but no driver may be left with an error
// about its buffers in place of the cause.
func TestDamagedStreams(t *testing.T) {
	eachTrial(t, func(t *trial) {
		if len(t.encoded) == 0 {
			return
		}
		damaged := slices.Clone(t.encoded)
		at := t.random.IntN(len(damaged))
		if t.random.IntN(2) == 0 {
			damaged = damaged[:at]
		} else {
			damaged[at] ^= 1 << t.random.IntN(8)
		}
		conformance.Drivers(transform.Chain(t.back()...), damaged, func(driver string, _ []byte, err error) {
			if _, located := errors.AsType[*fault.Error](err); err != nil && !located && !fault.IsUnmappable(err) {
				t.fail("by %s: %v", driver, err)
			}
		})
	})
}
