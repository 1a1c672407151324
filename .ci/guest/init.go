// Init is process 1 of the machine that .ci/avx512 emulates. It runs each line of
// /jobs, which holds a folder, a program and its arguments, and then powers off.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"strings"

	"golang.org/x/sys/unix"
)

func main() {
	if os.Getpid() != 1 {
		log.Fatal("this program powers the machine off, so it runs only as process 1")
	}
	jobs, err := os.ReadFile("/jobs")
	if err != nil {
		log.Fatal(err)
	}
	failed := 0
	for line := range strings.Lines(string(jobs)) {
		fields := strings.Fields(line)
		cmd := exec.Command(fields[1], fields[2:]...)
		cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = fields[0], os.Stdin, os.Stdout, os.Stdout
		if err := cmd.Run(); err != nil {
			fmt.Println("failed:", line, err)
			failed++
		}
	}
	fmt.Println("jobs that failed:", failed)
	_ = unix.IoctlSetInt(1, unix.TCSBRK, 1) // waits until the console has sent everything
	log.Fatal(unix.Reboot(unix.LINUX_REBOOT_CMD_POWER_OFF))
}
