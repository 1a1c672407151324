//go:build !purego

package simd

func vectorLevels() []Level { return []Level{NEON} }
