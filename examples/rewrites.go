package main

import (
	"errors"
	"fmt"
	"io"
)

// Each of these has a plainer form. Use the light bulb, or run "fmtlens: Apply All Safe Rewrites".

var errSoldOut = fmt.Errorf("sold out")

func errUnknown(name string) error {
	return errors.New(fmt.Sprintf("no item named %q", name))
}

func label(item Item) []byte {
	return []byte(fmt.Sprintf("%s (%d)", item.Name, item.Stock))
}

func writePrice(w io.Writer, item Item) {
	w.Write([]byte(fmt.Sprintf("%.2f\n", item.Price)))
}
