package cases

import (
	"errors"
	"fmt"
	"io"
	"log"
	"testing"
)

type failure struct{}

func (*failure) Error() string { return "failure" }

func try() error          { return nil }
func count() (int, error) { return 0, nil }
func fill(err *error)     {}
func later(func())        {}

func wrapf(format string, args ...any) error { return fmt.Errorf(format, args...) }

func afterCheck() error {
	n, err := count()
	if err != nil {
		return fmt.Errorf("count: %w", err)
	}
	switch {
	case n < 0:
		return fmt.Errorf("%w: negative", err) // want nil-wrap
	case n == 0:
		return wrapf("none (%w)", err) // want nil-wrap
	}
	if closeErr := try(); closeErr != nil {
		return fmt.Errorf("close %d: %w", n, err) // want nil-wrap
	}
	return nil
}

func inverted() error {
	if err := try(); err == nil {
		return fmt.Errorf("try: %w", err) // want nil-wrap
	}
	if n, err := count(); nil != err {
		return err
	} else if n > 1 {
		return fmt.Errorf("count: %w", err) // want nil-wrap
	}
	return nil
}

func neverSet(n int) (err error) {
	if n < 0 {
		return fmt.Errorf("negative: %w", err) // want nil-wrap
	}
	var last error
	for i := 0; i < n; i++ {
		if last := try(); last == nil {
			return nil
		}
	}
	log.Print(last)
	return fmt.Errorf("gave up: %w", last) // want nil-wrap
}

func afterFatal(t *testing.T) []error {
	a, b, c := try(), try(), try()
	if a != nil {
		log.Fatal(a)
	}
	if b != nil {
		t.Fatal(b)
	}
	switch c {
	case nil:
	default:
		panic(c)
	}
	return []error{
		fmt.Errorf("a: %w", a), // want nil-wrap
		fmt.Errorf("b: %w", b), // want nil-wrap
		fmt.Errorf("c: %w", c), // want nil-wrap
	}
}

func withDeferredWrap() (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("outer: %w", err)
		}
	}()
	if err = try(); err != nil {
		return err
	}
	return fmt.Errorf("inner: %w", err) // want nil-wrap
}

func throughJumps(items []int) error {
	var err error
retry:
	err = try()
	if err != nil {
		goto retry
	}
outer:
	for range items {
		for {
			if err = try(); err == nil {
				continue outer
			}
		}
	}
	return fmt.Errorf("done: %w", err) // want nil-wrap
}

func onOneSide() error {
	n, err := count()
	if err != nil || n == 0 {
		return fmt.Errorf("count: %w", err) // want nil-wrap
	}
	return nil
}

// The rest is right.

func onSomePaths() (err error) {
	if err = try(); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	return fmt.Errorf("end: %w", err)
}

func setInLoop(n int) error {
	var err error
	for i := 0; i < n; i++ {
		if i > 3 {
			return fmt.Errorf("retry: %w", err)
		}
		err = try()
	}
	return nil
}

func fallsThrough(n int) error {
	var err error
	switch n {
	case 0:
		err = try()
		fallthrough
	case 1:
		return fmt.Errorf("low: %w", err)
	}
	select {
	case err = <-make(chan error):
		break
	default:
	}
	return fmt.Errorf("high: %w", err)
}

func setElsewhere() (result error) {
	var a, b error
	fill(&a)
	later(func() { b = try() })
	defer func() { log.Print(fmt.Errorf("result: %w", result)) }()
	return errors.Join(fmt.Errorf("a: %w", a), fmt.Errorf("b: %w", b))
}

func nilPointer() []error {
	var pointer *failure
	var err error = pointer
	return []error{fmt.Errorf("a: %w", pointer), fmt.Errorf("b: %w", err)}
}

func checkedTwice() error {
	err := try()
	if err != nil {
		return err
	}
	if try(); err != nil || false {
		log.Print(err)
	}
	if err != nil && try() == nil {
		return fmt.Errorf("again: %w", err)
	}
	return nil
}

func recursive(depth int) error {
	var err error
	var visit func(int) error
	visit = func(n int) error {
		if err != nil || n == 0 {
			err = try()
			return nil
		}
		visit(n - 1)
		return fmt.Errorf("below: %w", err)
	}
	return visit(depth)
}
