//go:build linux || darwin

package guard

import (
	"errors"
	"syscall"
	"testing"
)

// Enforced says whether touching a guard faults on this system.
const Enforced = true

// New returns a region of at least size bytes, which lasts until the test ends.
func New(t testing.TB, size int) *Region {
	t.Helper()
	const page = 64 << 10 // a multiple of every page size in use
	end := page + (size+page-1)/page*page
	mapping, err := syscall.Mmap(-1, 0, end+page, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := syscall.Munmap(mapping); err != nil {
			t.Error(err)
		}
	})
	err = errors.Join(syscall.Mprotect(mapping[:page], syscall.PROT_NONE), syscall.Mprotect(mapping[end:], syscall.PROT_NONE))
	if err != nil {
		t.Fatal(err)
	}
	return &Region{mapping: mapping, start: page, end: end}
}
