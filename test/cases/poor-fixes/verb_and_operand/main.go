// The verb is right, and the operand is the wrong one.
// prints bad port x1
package main

import (
	"fmt"
	"strconv"
)

func main() {
	text := "x1"
	if port, err := strconv.ParseUint(text, 10, 16); err != nil {
		fmt.Printf("bad port %s\n", port)
	}
}
