package huffman

import (
	"errors"

	"github.com/transcodec/transcodec/internal/fault"
)

const codecName = "huffman"

// An Error says where the input is bad, and wraps one of the sentinels below.
type Error = fault.Error

// The faults of a [Code] and of the bits that it reads.
var (
	ErrOversubscribed  = errors.New("code lengths that leave too few codewords")
	ErrCodeTooLong     = errors.New("code length above 56 bits")
	ErrNoCodeword      = errors.New("no codeword for symbol")
	ErrInvalidCodeword = errors.New("bits that are no codeword")
	ErrPadding         = errors.New("invalid padding")
	ErrTruncated       = fault.CutShort("input is cut short")
)
