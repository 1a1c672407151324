package cccii

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestTransmitterBytes(t *testing.T) {
	var out bytes.Buffer
	tx := NewTransmitter(&out)
	for i, step := range []struct {
		call func() error
		want string
	}{
		{tx.Home, ""},
		{func() error { return tx.SendPSU(0x273A60) }, "273A60"},
		{func() error { return tx.SendSSU(0x273A60) }, "273A60"},
		{func() error { return tx.LockPlane(0x21) }, "212170 2221"},
		{func() error { return tx.Send(0x213021) }, "3021"},
		{func() error { return tx.SendPSU(0x273A60) }, "2172 2227 3A60"},
		{func() error { return tx.SendSSU(0x213021) }, "2174 3021 21"},
		{func() error { return tx.LockPlane(0x69) }, "2170 2269"},
		{func() error { return tx.Send(0x69213C) }, "2174 2169 3C"},
		{func() error { return tx.Send(DLN) }, "2148"},
		{tx.RecoverPlane, "2171"},
		{func() error { return tx.Send(0x213022) }, "3022"},
		{tx.Home, "2177"},
		{func() error { return tx.LockSection(0x69, 0x24) }, "212173 2469"},
		{func() error { return tx.SendSSU(0x692422) }, "22"},
		{func() error { return tx.SendByte('\n') }, "0A"},
		{func() error { return tx.LockPlane(0x21) }, "1B2441 212170 2221"},
		{func() error { return tx.LockSection(0x21, 0x30) }, "2173 3021"},
		{func() error { return tx.Send(DLN) }, "1B2441 212148"},
	} {
		out.Reset()
		if err := step.call(); err != nil || !bytes.Equal(out.Bytes(), testkit.Hex(t, step.want)) {
			t.Errorf("step %d wrote %X with error %v, want %s", i, out.Bytes(), err, step.want)
		}
	}
}

func TestTransmitterRefuses(t *testing.T) {
	var out bytes.Buffer
	tx := NewTransmitter(&out)
	refused := func(err, want error) {
		t.Helper()
		checkError(t, err, want, out.Len())
	}
	refused(tx.RecoverPlane(), ErrPSRRejected)
	for range stackSize + 1 {
		if err := tx.LockPlane(0x21); err != nil {
			t.Fatal(err)
		}
	}
	for range stackSize - 1 {
		if err := tx.RecoverPlane(); err != nil {
			t.Fatal(err)
		}
	}
	refused(tx.RecoverPlane(), ErrPlaneForgotten)
	refused(tx.Send(0x212320), ErrInvalidCode)
	refused(tx.Send(HOM), ErrInvalidCode)
	refused(tx.SendPSU(0x692170), ErrInvalidCode)
	refused(tx.SendSSU(' '), ErrInvalidCode)
	refused(tx.SendByte(esc), ErrInvalidCode)
	refused(tx.SendByte('A'), ErrInvalidCode)
	refused(tx.LockPlane(0x20), ErrBadParameter)
	refused(tx.LockSection(0x21, 0x7F), ErrBadParameter)
	if err := tx.Send(0x213021); err != nil {
		t.Fatal(err)
	}
	checkBytes(t, convert(t, NewDecoder(), out.Bytes()), []byte("一"))
}

type writerFunc func([]byte) (int, error)

func (w writerFunc) Write(p []byte) (int, error) { return w(p) }

func TestTransmitterKeepsAWriteError(t *testing.T) {
	for failure, want := range map[error]error{io.ErrClosedPipe: io.ErrClosedPipe, nil: io.ErrShortWrite} {
		writes := 0
		tx := NewTransmitter(writerFunc(func([]byte) (int, error) { writes++; return 1, failure }))
		for _, err := range []error{tx.Send(0x213021), tx.SendByte(' '), tx.Home(), tx.RecoverPlane()} {
			if err != want || writes != 1 {
				t.Errorf("error %v after %d writes, want %v after one", err, writes, want)
			}
		}
	}
	if new(Transmitter).Send(0x213021) == nil {
		t.Error("a Transmitter without a writer reports success")
	}
}

func TestExpanderRestoresWhatIsTransmitted(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	expander := NewExpander()
	for range scaled(20_000) {
		var out bytes.Buffer
		tx := NewTransmitter(&out)
		units := randomUnits(random, random.IntN(30))
		for _, c := range units {
			if err := shiftAtRandom(tx, random, units); err != nil && !errors.Is(err, ErrPSRRejected) {
				t.Fatal(err)
			}
			send := []func(Code) error{tx.Send, tx.Send, tx.SendPSU, tx.SendSSU}[random.IntN(4)]
			if c.isByte() {
				send = func(c Code) error { return tx.SendByte(byte(c)) }
			}
			if err := send(c); err != nil {
				t.Fatal(err)
			}
		}
		if got, want := convert(t, expander, out.Bytes()), unshiftedForm(units); !bytes.Equal(got, want) {
			t.Fatalf("%X expands to %X, want %X", out.Bytes(), got, want)
		}
	}
}

func shiftAtRandom(tx *Transmitter, random *rand.Rand, units []Code) error {
	c := max(units[random.IntN(len(units))], DWO)
	switch random.IntN(12) {
	case 0, 1, 2:
		return tx.LockPlane(c.Plane())
	case 3, 4:
		return tx.RecoverPlane()
	case 5:
		return tx.LockSection(c.Plane(), c.Section())
	case 6:
		return tx.Home()
	}
	return nil
}
