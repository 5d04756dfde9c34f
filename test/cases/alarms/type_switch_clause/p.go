// A type switch tests its operand: only the default clause can be reached with nil.
package p

import (
	"fmt"
	"os"
)

func remove(path string) error {
	err := os.Remove(path)
	switch e := err.(type) {
	case *os.LinkError:
		return e.Err
	case error:
		return fmt.Errorf("cannot remove: %v", e)
	}
	return nil
}

func change(path string) error {
	switch e := os.Chdir(path).(type) {
	case nil:
		return nil
	default:
		return fmt.Errorf("cannot enter: %w", e)
	}
}

func untested(path string) error {
	err := os.Remove(path)
	e := err
	return fmt.Errorf("cannot remove: %w", e) // want nil-wrap
}
