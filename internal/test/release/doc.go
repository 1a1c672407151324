// Package release has only tests. They hold what a release promises its users:
// that exported names stay as api.txt lists them and have Examples, that the README
// is true, and that assembly written as numbers is what its comments say.
package release
