import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { searchIn } from './support';

const SOURCE = `package main

import (
	"errors"
	"fmt"
	"log"
)

var ErrRange = errors.New("value out of bounds") // site range

func lockA() error { return errors.New("the drawer is locked") } // site a
func lockB() error { return errors.New("the drawer is locked") } // site b

func parse() error { return errors.New("the header is missing") } // site header

func unrelated(path string) error { return fmt.Errorf("%s: %w", path, lockA()) } // site decoy
func read(path string) error      { return fmt.Errorf("%s: %w", path, parse()) } // site link
func check(field string) error    { return fmt.Errorf("%w: %s", ErrRange, field) } // site detail

type opError struct {
	op, addr string
	err      error
}

func (e *opError) Error() string {
	s := "relay " + e.op
	if e.addr != "" {
		s += " towards " + e.addr
	}
	return s + ": " + e.err.Error() // site built
}

func refuse(n int) error {
	text := "order was refused"
	if n > 1 {
		text += fmt.Sprintf(" %d times", n)
	}
	return errors.New(text) // site refuse
}

func main() {
	log.Printf("cannot pay out: %v", lockB())      // site pay
	log.Printf("cannot import: %v", read("a.csv")) // site import
	log.Printf("cannot accept: %v", check("age"))  // site accept
}
`;

describe.skipIf(withoutGo)('find, by the flow of errors (needs Go)', () => {
  const { chain } = searchIn(SOURCE);

  it.each([
    ['cannot pay out: the drawer is locked', 'pay b'],
    ['cannot import: a.csv: the header is missing', 'import link header'],
    ['cannot accept: value out of bounds: age', 'accept detail range'],
    ['a.csv: the header is missing', 'link header'],
    ['value out of bounds: age', 'detail range'],
    ['relay dial towards db1: the header is missing', 'built header'],
    ['order was refused 3 times', 'refuse'],
    ['a.csv: nothing makes this', ''],
  ])('traces %s', (message, expected) => expect(chain(message)).toBe(expected));

  it('takes no link that the error cannot reach', () => {
    expect(chain('cannot pay out: a.csv: the header is missing')).toBe('pay header?');
  });
});
