// Package conformance checks that a Transformer keeps the rules listed in
// docs/architecture.md, and gives one result however it is driven.
package conformance

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"golang.org/x/text/transform"
)

// Check runs input through the Transformers that fresh returns, in every way
// that the suite knows, and returns the output and error that all of them gave.
// It makes some 50 passes over a long input, and several hundred over a short one.
func Check[T transform.Transformer](t testing.TB, fresh func() T, input []byte) ([]byte, error) {
	t.Helper()
	s := subject{func() transform.Transformer { return fresh() }, input}
	want, violation := s.verify(t)
	if violation != nil {
		t.Fatalf("input %s: %v", excerpt(input), violation)
	}
	return want.output, want.err
}

// Quick is Check cut down to two passes, for fuzz targets and large inputs: one
// whole, and one in pieces whose sizes come from seed.
func Quick[T transform.Transformer](t testing.TB, fresh func() T, input []byte, seed uint64) ([]byte, error) {
	t.Helper()
	s := subject{func() transform.Transformer { return fresh() }, input}
	want, violation := s.compare([]way{randomPieces(seed, len(input))})
	if violation != nil {
		t.Fatalf("input %s: %v", excerpt(input), violation)
	}
	return want.output, want.err
}

type subject struct {
	fresh func() transform.Transformer
	input []byte
}

type result struct {
	output []byte
	err    error
}

// A way is one manner of driving a Transformer through a whole input.
type way struct {
	name  string
	drive func(m *monitor, input []byte) result
}

func (s subject) verify(t testing.TB) (result, error) {
	want, violation := s.compare(allWays(len(s.input)))
	if violation == nil && want.err == nil {
		violation = s.checkInputAfterEnd()
	}
	if violation == nil {
		violation = s.checkReadAhead(t)
	}
	return want, violation
}

// compare drives the subject in one piece and then in each of ways.
func (s subject) compare(ways []way) (result, error) {
	want, violation := s.run(pieces("whole", fixed(len(s.input)), fixed(1<<14)))
	if violation != nil {
		return want, violation
	}
	for _, w := range ways {
		got, violation := s.run(w)
		if violation != nil {
			return want, violation
		}
		if difference := differ(want, got); difference != "" {
			return want, fmt.Errorf("%s: %s", w.name, difference)
		}
	}
	return want, nil
}

func (s subject) run(w way) (result, error) {
	m := &monitor{inner: s.fresh()}
	got := w.drive(m, s.input)
	if m.violation != nil {
		return got, fmt.Errorf("%s: %w", w.name, m.violation)
	}
	return got, nil
}

func differ(want, got result) string {
	if fmt.Sprint(want.err) != fmt.Sprint(got.err) {
		return fmt.Sprintf("error is %v, but %v in one piece", got.err, want.err)
	}
	if bytes.Equal(want.output, got.output) {
		return ""
	}
	at := 0
	for at < min(len(want.output), len(got.output)) && want.output[at] == got.output[at] {
		at++
	}
	return fmt.Sprintf("output from byte %d is %s, but %s in one piece", at, excerpt(got.output[at:]), excerpt(want.output[at:]))
}

func excerpt(data []byte) string {
	const shown = 48
	if len(data) > shown {
		return fmt.Sprintf("%+q... (%d bytes)", data[:shown], len(data))
	}
	return fmt.Sprintf("%+q", data)
}

func allWays(inputLen int) []way {
	ways := append(driverWays(), chainWays()...)
	ways = append(ways, afterReset(0), afterReset(inputLen/2), afterReset(inputLen))
	for _, size := range []int{1, 2, 3, 127, 128, 129, 4095, 4096, 4097} {
		if size < inputLen {
			ways = append(ways, pieces(fmt.Sprintf("src by %d", size), fixed(size), fixed(4096)))
		}
	}
	for _, size := range []int{1, 2, 3, 4, 5, 7, 63, 64, 65, 127, 129, 4095} {
		ways = append(ways, pieces(fmt.Sprintf("dst by %d", size), fixed(1024), fixed(size)))
	}
	ways = append(ways,
		pieces("src and dst by 1", fixed(1), fixed(1)),
		pieces("dst from 0 upwards", fixed(inputLen), upwards(1<<14)),
		pieces("src and dst from 0 upwards", upwards(11), upwards(7)),
		randomPieces(1, inputLen), randomPieces(2, inputLen))
	if inputLen <= 300 {
		for at := range inputLen + 1 {
			ways = append(ways, pieces(fmt.Sprintf("split at %d", at), thenRest(at, inputLen), fixed(4096)))
		}
	}
	return ways
}

// A sizes gives the length of each buffer in turn.
type sizes func() int

func fixed(size int) sizes { return func() int { return size } }

func upwards(limit int) sizes {
	calls := -1
	return func() int { calls++; return calls % limit }
}

func thenRest(first, rest int) sizes {
	return func() (size int) { size, first = first, rest; return size }
}

func randomPieces(seed uint64, inputLen int) way {
	random := rand.New(rand.NewPCG(seed, 0))
	scales := 9
	if inputLen > 4096 {
		scales = 14
	}
	size := func() int { return random.IntN(1 << random.IntN(scales)) }
	return pieces(fmt.Sprintf("random pieces, seed %d", seed), size, size)
}
