package diropql_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"time"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
)

func ExampleNewInterpreter() {
	source := strings.NewReader(`
		iiiiiiii p r iiiiiiiii l d q   8 TIMES 9 IS 72
		r o                            H
		i o                            I
	`)
	if _, err := io.Copy(os.Stdout, transform.NewReader(source, diropql.NewInterpreter())); err != nil {
		log.Fatal(err)
	}
	// Output: HI
}

func ExampleNewEncoder() {
	program, _, err := transform.String(diropql.NewEncoder(), "any bytes: \x00\xFF")
	if err != nil {
		log.Fatal(err)
	}
	text, _, err := transform.String(diropql.NewInterpreter(), program)
	fmt.Printf("%q %v\n", text, err)
	// Output: "any bytes: \x00\xff" <nil>
}

func ExampleOnOverflow() {
	for _, mode := range []diropql.Overflow{diropql.Clamp, diropql.Wrap, diropql.Fail} {
		fmt.Println(transform.Bytes(diropql.NewInterpreter(diropql.OnOverflow(mode)), []byte("do")))
	}
	// Output:
	// [0] 2 <nil>
	// [255] 2 <nil>
	// [] 1 diropql: cell overflow in line 1, column 1 at offset 0 (the program needs OnOverflow(Clamp) or OnOverflow(Wrap))
}

func ExampleMaxSteps() {
	_, _, err := transform.String(diropql.NewInterpreter(diropql.MaxSteps(1000)), "ipq")
	fmt.Println(err)
	// Output: diropql: step limit reached in line 1, column 3 at offset 2 (after 1000 commands; the loop may be endless, or MaxSteps raises the limit)
}

func ExampleMaxWork() {
	// The program prints for ever, and a million units take a millisecond or two.
	_, err := diropql.AppendDecode(nil, []byte("ipoq"), diropql.MaxWork(1e6))
	fmt.Println(errors.Is(err, diropql.ErrStepLimit))
	// Output: true
}

func ExampleMaxOutput() {
	output, _, err := transform.Bytes(diropql.NewInterpreter(diropql.MaxOutput(5)), []byte("ipoiq"))
	fmt.Printf("%v %t\n", output, errors.Is(err, diropql.ErrOutputLimit))
	// Output: [1 2 3 4 5] true
}

func ExampleContext() {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
	defer cancel()
	_, _, err := transform.String(diropql.NewInterpreter(diropql.Context(ctx), diropql.MaxSteps(-1)), "ipq")
	fmt.Println(errors.Is(err, context.DeadlineExceeded))
	// Output: true
}

func ExampleMaxLoopSize() {
	_, err := diropql.AppendDecode(nil, []byte("iii p r ii l d q"), diropql.MaxLoopSize(10))
	fmt.Println(err)
	// Output: diropql: loop size limit reached in line 1, column 5 at offset 4 (more than 10 bytes; MaxLoopSize raises the limit)
}

func ExampleAppendEncode() {
	program, err := diropql.AppendEncode(nil, []byte{3, 1})
	fmt.Printf("%s %v\n", program, err)
	// Output: iiiorior <nil>
}

func ExampleAppendDecode() {
	output, err := diropql.AppendDecode([]byte("It says "), []byte("iiiiiiii p r iiiiiiiii l d q r o i o"))
	fmt.Printf("%s %v\n", output, err)
	// Output: It says HI <nil>
}
