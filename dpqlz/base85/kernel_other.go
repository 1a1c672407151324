//go:build !amd64 || purego

package base85

func encodeVectors(_, _ []byte) (groups int) { return 0 }
func decodeVectors(_, _ []byte) (groups int) { return 0 }
