// What holds after a branch that never comes back, and under a flag.
package p

import (
	"bytes"
	"fmt"
	"os"
	"strconv"
)

func Port(text string) error {
	port, err := strconv.Atoi(text)
	if err != nil {
		panic(err)
	}
	if port == 0 {
		return fmt.Errorf("no port: %w", err) // want nil-wrap
	}
	return nil
}

func Home(homes map[string]string, user string) {
	home, ok := homes[user]
	if ok {
		os.Exit(0)
	}
	fmt.Printf("nobody is at %s\n", home) // want failed-result
}

func Size(v any, verbose bool) error {
	size, ok := v.(int)
	if verbose && !ok {
		return fmt.Errorf("bad size %d", size) // want failed-result
	}
	return nil
}

func First(buf *bytes.Buffer, reuse bool) string {
	first := buf.Bytes()
	if reuse {
		first = bytes.Clone(first)
	}
	if reuse {
		buf.Reset()
		buf.WriteString("next")
	}
	return string(first)
}

func Greet(name string, loud bool) {
	format := "hello %s\n"
	if loud {
		format = "HELLO %s\n"
	}
	fmt.Printf(format, name)
	if name == "" {
		panic("no name")
	}
	fmt.Printf(name) // want dynamic-format
}
