import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { expectMarked } from '../../support/service';

const valid = validGoAfterAll();

const program = (statements: string) => `package app

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"os/exec"
	"time"
)

type op uint8

func (op) String() string { return "add" }

type id [4]byte

func (i id) String() string { return hex.EncodeToString(i[:]) }

func f(d time.Duration, n int, o op, i id, raw []byte, buf *bytes.Buffer, cmd *exec.Cmd) {
${statements.replace(/^/gm, '\t')}
}
`;

describe('misprint', () => {
  it('finds a duration in the wrong unit, and leaves counts alone', () => {
    expectMarked(
      program(`fmt.Printf("%d seconds", d) // want misprint
fmt.Printf("%dms", time.Since(time.Now())) // want misprint
fmt.Printf("%.1f ms", d.Seconds()) // want misprint
fmt.Printf("%d ns, %v, %d ms, %d sectors", d, d, d.Milliseconds(), d)
count := func() time.Duration { return d / time.Second }
fmt.Printf("%d seconds", count())
whole := d / time.Second
fmt.Printf("%d seconds, %d seconds", whole, time.Duration(n))`),
    );
    expectMarked(program('time.Sleep(d * time.Second)\nfmt.Printf("%d seconds", d)'));
  });

  it('finds %x of a name or of hex, and not of other text', () => {
    expectMarked(
      program(`fmt.Printf("%#x", o) // want misprint
fmt.Printf("%x", i) // want misprint
fmt.Printf("%x %x %x %d", uint8(o), i[:], buf, o)`),
    );
  });

  it('finds bytes that are known to be text', () => {
    expectMarked(
      program(`out, _ := cmd.Output()
fmt.Println("said", out) // want misprint
fmt.Printf("%s %#v %v", out, out, raw)`),
    );
  });

  it.each([
    ['fmt.Printf("%d seconds", d)', 'fmt.Printf("%v seconds", d.Seconds())'],
    ['fmt.Printf("%d ms", 2*d)', 'fmt.Printf("%d ms", (2 * d).Milliseconds())'],
    ['fmt.Printf("%02x", o)', 'fmt.Printf("%02x", uint8(o))'],
    ['fmt.Printf("%x", i)', 'fmt.Printf("%s", i)'],
    ['b, _ := cmd.Output()\nfmt.Println(b)', 'b, _ := cmd.Output()\nfmt.Println(string(b))'],
  ])('turns %s into %s', (before, after) => {
    expect(valid(applyAction(program(before)))).toBe(program(after));
  });
});
