// Package release has only tests. They hold what a release promises its users:
//
//   - A program that compiled against a release still compiles (api_test.go).
//   - Input that a release accepted still gives the same result (results_test.go),
//     unless corrected_test.go says why that result was wrong.
//   - The code in the README and the docs runs, and prints what the page says.
//   - A vendored copy keeps the notices of the tables.
//   - Assembly written as numbers is what its comments say.
//
// The releases are built from the repository's history. To add one, put its commit
// in releases, and give the probe a file that calls what is new in it.
package release
