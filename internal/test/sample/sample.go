// Package sample makes the inputs on which the stages are tested and timed. The
// same arguments always give the same bytes.
package sample

import (
	"bytes"
	"math/rand/v2"
)

// Repeat returns size bytes of period, over and over.
func Repeat(period string, size int) []byte {
	return bytes.Repeat([]byte(period), size/len(period)+1)[:size]
}

// Fibonacci returns size bytes of the Fibonacci word, abaababaabaab..., which
// drives the recursion of a suffix sorter as deep as any text does.
func Fibonacci(size int) []byte {
	word := append(make([]byte, 0, size+2), "ab"...)
	for previous := 1; len(word) < size; {
		word, previous = append(word, word[:min(previous, size-len(word))]...), len(word)
	}
	return word[:size]
}

// Noise returns size bytes drawn evenly from the first alphabetSize values.
func Noise(size, alphabetSize int) []byte {
	random := rand.NewPCG(uint64(size), uint64(alphabetSize))
	noise := make([]byte, size)
	for i := range noise {
		noise[i] = byte(random.Uint64() % uint64(alphabetSize))
	}
	return noise
}

// Words returns size bytes of made-up words, a few common and most rare.
func Words(size int) []byte {
	const letters = "eeeettaaooiinnsshrdlcumwfgypbvk"
	random := rand.NewPCG(0, 0)
	var text []byte
	for len(text) < size {
		word := random.Uint64() % (2 << (random.Uint64() % 12))
		for spelling, i := (word+1)*0x9E3779B97F4A7C15, word%7; i < 8; i++ {
			text, spelling = append(text, letters[spelling%uint64(len(letters))]), spelling>>5
		}
		text = append(text, "         ,.\n"[random.Uint64()%12])
	}
	return text[:size]
}

// A Shape is one kind of input.
type Shape struct {
	Name string
	Data []byte
}

// Shapes returns size bytes of each kind, from the most regular to the least.
func Shapes(size int) []Shape {
	return []Shape{
		{"zeros", make([]byte, size)},
		{"one letter", Repeat("a", size)},
		{"period of two", Repeat("\xFF\xFE", size)},
		{"Fibonacci", Fibonacci(size)},
		{"three values", Noise(size, 3)},
		{"words", Words(size)},
		{"noise", Noise(size, 256)},
	}
}
