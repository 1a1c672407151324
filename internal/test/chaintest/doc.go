// Package chaintest has only tests: they put the library's Transformers and
// x/text's together in random chains.
package chaintest
