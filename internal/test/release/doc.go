// Package release has only tests. They hold what a release promises its users:
// that exported names stay as api.txt lists them, and that the README is true.
package release
