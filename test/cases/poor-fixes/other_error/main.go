// The nil error stands for another, so to remove it would hide the cause for good.
// keeps 3 %v
package main

import (
	"fmt"
	"log"
	"os"
	"strconv"
)

func shadowed(path string) {
	text, err := os.ReadFile(path)
	if err != nil {
		return
	}
	if _, err := strconv.Atoi(string(text)); err == nil {
		return
	}
	log.Printf("cannot parse %s: %v", path, err)
}

func check(string) *os.PathError { return nil }

func ofOtherType(path string) {
	_, err := os.Stat(path)
	if err != nil {
		return
	}
	if problem := check(path); problem != nil {
		log.Printf("cannot use %s: %v", path, err)
	}
}

func soleValue(query string) string {
	found, err := os.ReadDir(query)
	if err != nil || len(found) > 0 {
		return ""
	}
	return fmt.Sprintf("cannot find: %v", err)
}

func main() {}
