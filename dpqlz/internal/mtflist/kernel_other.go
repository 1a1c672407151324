//go:build !amd64 || purego

package mtflist

func (*List) encodeKernel(_, _ []byte) (n int) { return 0 }
func (*List) decodeKernel(_, _ []byte) (n int) { return 0 }
