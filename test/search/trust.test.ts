import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { linksOf, SCOPES, searchIn } from './support';

const SOURCE = `package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"strconv"

	"example.com/app/store"
)

var errJammed = errors.New("the printer is jammed") // site jammed
var errEmpty = errors.New("the paper tray is empty") // site empty

func route(kind string) error   { return fmt.Errorf("unable to add %s route: %w", kind, errJammed) } // site route
func reroute(kind string) error { return fmt.Errorf("unable to add %s route: %w", kind, errJammed) } // site reroute
func missing(name string) error { return fmt.Errorf("%s not found", name) } // site missing
func both() error               { return fmt.Errorf("%w: %w", errJammed, errEmpty) } // site both
func reuse() error              { return errors.New("cannot reuse a ticket that is still valid") } // site reuse

func Report(err error, body []byte, name string) {
	log.Printf("cannot print the receipt: %v", err)  // site receipt
	log.Printf("the bank answered: %s", body)        // site bank
	log.Printf("cannot look up: %v", missing(name))  // site lookup
	log.Printf("cannot feed: %v", both())            // site feed
	log.Printf("cannot prepare: %v", os.Mkdir(name, 0)) // site prepare
	log.Printf("Error: %v", err)
	_, bad := strconv.Atoi(name)
	log.Printf("cannot count: %v", bad)
}

func first()  { panic("the till is out of balance") } // site first
func second() { panic("the till is out of balance") } // site second

func main() {
	log.Printf("no network: %v", errors.Join(route("UPLINK"), reroute("METRICS"))) // site network
	store.Open()
}
`;

const FILES = {
  'store/store.go':
    'package store\n\nimport "log"\n\nfunc Open() { log.Printf("the vault %s is sealed", name) } // site real\n\nvar name string\n',
  'fake/fake.go':
    'package fake\n\nimport "log"\n\nfunc Open() { log.Print("the vault A is sealed") } // site fake\n',
  'main_test.go': 'package main\n\nimport _ "example.com/app/fake"\n',
};

const lineOf = (site: string) =>
  SOURCE.split('\n').findIndex((line) => line.endsWith(`site ${site}`)) + 1;

describe.skipIf(withoutGo)('what find knows and what it guesses (needs Go)', () => {
  const { service, chain, guesses, values, matches } = searchIn(SOURCE, { files: FILES });

  it.each([
    ['cannot look up: tea not found', 'lookup missing', ''],
    ['cannot feed: the printer is jammed: the paper tray is empty', 'feed both jammed empty', ''],
    ['cannot print the receipt: the printer is jammed', 'receipt jammed', 'jammed'],
    [
      'cannot print the receipt: unable to add METRICS route: the printer is jammed',
      'receipt reroute jammed',
      'reroute',
    ],
    ['the bank answered: cannot reuse a ticket that is still valid', 'bank reuse', ''],
    [
      'cannot print the receipt: rpc error: code = Unknown desc = cannot reuse a ticket that is still valid',
      'receipt reuse?',
      '',
    ],
    [
      'cannot print the receipt: cannot re-use a ticket that is still valid',
      'receipt reuse?',
      'reuse',
    ],
    ['Error: cannot look up: tea not found', 'lookup missing', ''],
    ['the vault A is sealed', 'real', ''],
  ])('leads from %s through %s', (message, links, guessed) => {
    expect([chain(message), guesses(message)]).toEqual([links, guessed]);
  });

  it('traces the usual errors of the library', () => {
    const message = 'cannot prepare: mkdir /a: permission denied';
    expect(linksOf(matches(message)[0]).map(({ traced }) => traced)).toEqual([true, true, true]);
  });

  it('ends at the public one of two standard errors with the same text', () => {
    const [match] = matches('cannot count: strconv.Atoi: parsing "x": invalid syntax');
    expect(linksOf(match).at(-1)).toMatchObject({
      matched: 'invalid syntax',
      file: { path: expect.stringContaining('/src/strconv/') as string },
    });
  });

  it.each(['tea not found', 'the guest gave up on its disk: invalid argument', 'unknown'])(
    'leaves %s as a value',
    (text) => {
      expect(chain(`cannot print the receipt: ${text}`)).toBe('receipt');
      expect(values(`cannot print the receipt: ${text}`)).toEqual([`err=${text}`]);
    },
  );

  const panicking = (words: string, name: string) =>
    `panic: ${words}\n\ngoroutine 1 [running]:\nmain.${name}(...)\n\t/build/main.go:${lineOf(name)} +0x1d\nexample.com/gone.Run()\n\t/build/gone/run.go:7\n`;

  it('lets a stack decide between equal matches, and leads to its source', () => {
    const text = panicking('the till is out of balance', 'second');
    expect(chain(text)).toBe('second');
    expect(service.find(text, SCOPES).frames).toMatchObject([
      { function: 'main.second', source: { start: SOURCE.indexOf('func second') } },
      { function: 'example.com/gone.Run', path: '/build/gone/run.go', line: 7, source: undefined },
    ]);
  });

  it('goes by the stack alone when nothing makes the words', () => {
    expect(chain(panicking('zebras ate everything', 'first'))).toBe('first?');
  });

  it.each(['error: ', 'cannot print the receipt: '])(
    'bounds the answer for a line of %j',
    (words) => {
      const found = matches(`${words.repeat(100)}the printer is jammed`);
      const size = JSON.stringify(found, (key, value: unknown) =>
        key === 'file' ? 0 : value,
      ).length;
      expect(size).toBeLessThan(300_000);
    },
  );

  it('searches in steps that can be dropped', () => {
    const message = 'no network: unable to add UPLINK route: the printer is jammed';
    const dropped = service.findInSteps(message, SCOPES);
    expect([dropped.next().done, dropped.next().done]).toEqual([false, false]);
    expect(chain(message)).toBe('network route jammed');
  });
});
