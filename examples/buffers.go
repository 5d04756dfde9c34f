package main

import (
	"bytes"
	"fmt"
	"strings"
)

func receipt() string {
	var b strings.Builder
	b.WriteString("Receipt\n")
	fmt.Fprintf(&b, "%-10s %5.2f\n", "Green tea", 4.5)
	// Hover b to see what it holds at this point.
	return b.String()
}

func headerAndBody() (string, string) {
	var buf bytes.Buffer
	buf.WriteString("header")
	header := buf.Bytes()
	buf.Reset()
	buf.WriteString("body")
	// header shares its bytes with buf, and now reads "bodyer".
	return string(header), buf.String()
}
