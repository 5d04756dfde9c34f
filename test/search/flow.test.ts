import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { searchIn } from './support';

const SOURCE = `package main

import (
	"errors"
	"fmt"
	"log"
	_ "net/http"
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

func grant(name string) error {
	name = "CAP_" + name
	return fmt.Errorf("unknown capability %q", name) // site grant
}

func main() {
	log.Printf("cannot pay out: %v", lockB())      // site pay
	log.Printf("cannot import: %v", read("a.csv")) // site import
	log.Printf("cannot accept: %v", check("age"))  // site accept
}
`;

describe.skipIf(withoutGo)('find, by the flow of errors (needs Go)', () => {
  const { chain, values } = searchIn(SOURCE);

  it.each([
    ['cannot pay out: the drawer is locked', 'pay b'],
    ['cannot import: a.csv: the header is missing', 'import link header'],
    ['cannot accept: value out of bounds: age', 'accept detail range'],
    ['a.csv: the header is missing', 'link header'],
    ['value out of bounds: age', 'detail range'],
    ['relay dial towards db1: the header is missing', 'built header'],
    ['unknown capability "CAP_X"', 'grant'],
    ['order was refused 3 times', 'refuse'],
    ['cannot import: open my.d/a b.csv: the header is missing', 'import fs/fs.go header'],
    ['rename a b: the header is missing', 'os/file.go header'],
    [
      'cannot import: Get "http://a/b": dial tcp 192.0.2.1:80: connect: the header is missing',
      'import url/url.go net/net.go os/error.go header',
    ],
    ['open the pod bay doors: the quota is gone', ''],
    ['open a.csv: nothing makes this', ''],
    ['a.csv: nothing makes this', ''],
  ])('traces %s', (message, expected) => expect(chain(message)).toBe(expected));

  it('gives the fields of a standard error', () => {
    expect(values('open a.csv: unexpected EOF')).toEqual([
      'e.Op=open',
      'e.Path=a.csv',
      'e.Err=unexpected EOF',
    ]);
  });

  it('takes no link that the error cannot reach', () => {
    expect(chain('cannot pay out: a.csv: the header is missing')).toBe('pay header?');
  });
});
