// Package kernel converts runs of characters that need no change of state.
package kernel

import "github.com/transcodec/transcodec/scsu/internal/wire"

// window is declared here so that the assembler knows its layout.
type window wire.Window
