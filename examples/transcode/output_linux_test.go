package main

import (
	"errors"
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

func TestOutputKeepsItsAttributes(t *testing.T) {
	// In the kernel's form: the owner and user 1234 may write, and the group and others nothing.
	const list = "\x02\x00\x00\x00" +
		"\x01\x00\x06\x00\xFF\xFF\xFF\xFF" + "\x02\x00\x06\x00\xD2\x04\x00\x00" + "\x04\x00\x00\x00\xFF\xFF\xFF\xFF" +
		"\x10\x00\x06\x00\xFF\xFF\xFF\xFF" + "\x20\x00\x00\x00\xFF\xFF\xFF\xFF"
	const accessList = "system.posix_acl_access"
	attributes := map[string]string{accessList: list, "user.origin": "an export", "user.empty": ""}

	t.Chdir(t.TempDir())
	create(t, "shared", "old")
	create(t, "private", "old")
	for name, value := range attributes {
		if err := unix.Setxattr("shared", name, []byte(value), 0); err != nil {
			t.Skipf("this file system does not take %s: %v", name, err)
		}
	}
	must(t, unix.Setxattr(".", "system.posix_acl_default", []byte(list), 0))
	output(t, "-o shared -log private", "new")

	buffer := make([]byte, 256)
	for name, want := range attributes {
		size, err := unix.Getxattr("shared", name, buffer)
		if err != nil || string(buffer[:size]) != want {
			t.Errorf("%s is now %q, %v", name, buffer[:max(size, 0)], err)
		}
	}
	if _, err := unix.Getxattr("private", accessList, buffer); !errors.Is(err, unix.ENODATA) {
		t.Errorf("a file has gained the folder's list: %v", err)
	}
}

func TestWriteErrorNamesTheUsersFile(t *testing.T) {
	files := outputs{console: console{os.Stdin, os.Stdout, os.Stderr}}
	t.Chdir(t.TempDir())
	out, err := files.open("out")
	must(t, err)
	_, err = out.WriteString("text")
	must(t, errors.Join(err, out.file.Close()))
	if err := files.close(nil); err == nil || err.Error() != "out: "+os.ErrClosed.Error() {
		t.Errorf("got %v", err)
	}
	expectFiles(t, map[string]string{})
}
