// Package kernel holds the inner loops of the decoder and of the encoders, in
// portable Go and for AVX2, AVX-512 and NEON. Each converts an easy prefix of its
// input and says how far it got; errors and tails stay with the caller, so every
// processor gives the same bytes. The methods are told in decode.go and encode.go.
package kernel
