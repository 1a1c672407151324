//go:build !amd64 || purego

package base85

func encodeKernel(_, _ []byte) (groups int) { return 0 }
func decodeKernel(_, _ []byte) (groups int) { return 0 }
