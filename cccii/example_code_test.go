package cccii_test

import (
	"bytes"
	"errors"
	"fmt"
	"log"

	"github.com/transcodec/transcodec/cccii"
)

func ExampleCodeOf() {
	fmt.Println(cccii.CodeOf('一'))
	// Output: 213021 true
}

func ExampleCode_Rune() {
	r, ok := cccii.Code(0x213021).Rune()
	fmt.Printf("%c %t\n", r, ok)
	// Output: 一 true
}

func ExampleCode_Plane() {
	fmt.Printf("%X\n", cccii.Code(0x273A60).Plane())
	// Output: 27
}

func ExampleCode_Section() {
	fmt.Printf("%X\n", cccii.Code(0x273A60).Section())
	// Output: 3A
}

func ExampleCode_Position() {
	fmt.Printf("%X\n", cccii.Code(0x273A60).Position())
	// Output: 60
}

func ExampleCode_Valid() {
	fmt.Println(cccii.Code(0x7E7E7E).Valid(), cccii.Code(0x212320).Valid())
	// Output: true false
}

func ExampleCode_Layer() {
	regular, _ := cccii.CodeOf('學')
	simplified, _ := cccii.CodeOf('学')
	fmt.Println(regular.Layer(), simplified.Layer())
	// Output: 1 2
}

func ExampleCode_R94() {
	regular, _ := cccii.Code(0x213A60).R94()    // 學
	simplified, _ := cccii.Code(0x273A60).R94() // 学
	fmt.Println(regular, simplified)
	// Output: 2319 2319
}

func ExampleFromR94() {
	fmt.Println(cccii.FromR94(2, 2319))
	// Output: 273A60 true
}

// show prints what send makes a Transmitter write.
func show(send func(t *cccii.Transmitter) error) {
	var out bytes.Buffer
	if err := send(cccii.NewTransmitter(&out)); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% X\n", &out)
}

func ExampleTransmitter_Send() {
	show(func(t *cccii.Transmitter) error { return t.Send(0x213021) })
	// Output: 21 30 21
}

func ExampleTransmitter_SendByte() {
	show(func(t *cccii.Transmitter) error { return t.SendByte('\n') })
	// Output: 0A
}

func ExampleTransmitter_LockPlane() {
	show(func(t *cccii.Transmitter) error { return errors.Join(t.LockPlane(0x27), t.Send(0x273A60)) })
	// Output: 21 21 70 22 27 3A 60
}

func ExampleTransmitter_LockSection() {
	show(func(t *cccii.Transmitter) error { return errors.Join(t.LockSection(0x27, 0x3A), t.Send(0x273A60)) })
	// Output: 21 21 73 3A 27 60
}

func ExampleTransmitter_SendPSU() {
	show(func(t *cccii.Transmitter) error { return errors.Join(t.LockPlane(0x21), t.SendPSU(0x273A60)) })
	// Output: 21 21 70 22 21 21 72 22 27 3A 60
}

func ExampleTransmitter_SendSSU() {
	show(func(t *cccii.Transmitter) error { return errors.Join(t.LockPlane(0x21), t.SendSSU(0x273A60)) })
	// Output: 21 21 70 22 21 21 74 3A 27 60
}

func ExampleTransmitter_RecoverPlane() {
	show(func(t *cccii.Transmitter) error {
		return errors.Join(t.LockPlane(0x21), t.LockPlane(0x27), t.RecoverPlane(), t.Send(0x213021))
	})
	// Output: 21 21 70 22 21 21 70 22 27 21 71 30 21
}

func ExampleTransmitter_Home() {
	show(func(t *cccii.Transmitter) error { return errors.Join(t.LockPlane(0x21), t.Home()) })
	// Output: 21 21 70 22 21 21 77
}
