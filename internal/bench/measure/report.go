package measure

import (
	"fmt"
	"log"
	"strings"
)

// Verbose asks the suites for a row for each file, beside their summaries.
var Verbose bool

// Table starts a Markdown table on standard output.
func Table(title string, columns ...string) {
	fmt.Printf("\n### %s\n\n", title)
	Row(columns...)
	fmt.Println(strings.Repeat("|---", len(columns)) + "|")
}

// Row prints a row of the current table.
func Row(cells ...string) { fmt.Printf("| %s |\n", strings.Join(cells, " | ")) }

// Times formats a ratio.
func Times(ratio float64) string { return fmt.Sprintf("%.2f×", ratio) }

// Rate formats the speed of getting through size bytes in so many seconds.
func Rate(size int, seconds float64) string {
	return fmt.Sprintf("%.0f MB/s", float64(size)/seconds/1e6)
}

// Must ends the run on an error: a figure for failed work means nothing.
func Must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
