// This program is built with and without the tags cccii, marc8 and ccdb. Each
// tag adds a file that uses the whole of that package.
package main

import "fmt"

var uses []func()

func main() {
	fmt.Println("hello")
	for _, use := range uses {
		use()
	}
}
