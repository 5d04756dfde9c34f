package main

import (
	"fmt"
	"log"
	"os"
)

// A function that passes its format on is checked like Printf, with no set-up.
func warnf(format string, args ...any) {
	log.Printf("warning: "+format, args...)
}

func restock(item Item) {
	warnf("only %s left of %s", item.Stock, item.Name)
}

func load(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("load %s: %w", path, err)
	}
	if len(data) == 0 {
		// err is nil here, so there is nothing to wrap.
		return fmt.Errorf("%s is empty: %w", path, err)
	}
	//fmtlens:ignore print-directive the text is about directives
	fmt.Println("Write %d for a number.")
	return nil
}
