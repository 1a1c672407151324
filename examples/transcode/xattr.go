//go:build linux || darwin

package main

import (
	"fmt"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// copyAttributes gives draft the extended attributes of the file at path. On
// Linux, the access control list is one of them.
func copyAttributes(draft *os.File, path string) error {
	const accessList = "system.posix_acl_access"
	_ = unix.Fremovexattr(int(draft.Fd()), accessList) // the folder may have given it one

	buffer := make([]byte, 1<<20)           // first for the names, which are copied out, and then for each value
	size, _ := unix.Listxattr(path, buffer) // some file systems have none
	for name := range strings.FieldsFuncSeq(string(buffer[:max(size, 0)]), func(r rune) bool { return r == 0 }) {
		if name == "security.capability" || name == "security.ima" || name == "security.evm" {
			continue // these vouch for the old contents
		}
		size, err := unix.Getxattr(path, name, buffer)
		if err == nil {
			err = unix.Fsetxattr(int(draft.Fd()), name, buffer[:size], 0)
		}
		// The system sets labels such as SELinux's itself, and may let no one else.
		if err != nil && !strings.HasPrefix(name, "security.") && !strings.HasPrefix(name, "com.apple.") {
			return fmt.Errorf("cannot keep the attribute %q: %w", name, err)
		}
	}
	return nil
}
