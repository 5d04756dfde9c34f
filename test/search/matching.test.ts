import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { nameOf, SCOPES, searchIn } from './support';

const SOURCE = `package main

import (
	"errors"
	"fmt"
	"log"
	"log/slog"
	"strings"

	"example.com/app/texts"
	"example.com/missing/logger"
)

var ErrQuota = errors.New("the quota is used up") // site quota

const retrying = "retrying shard %d"

type Level int

func (Level) String() string { return "" }

type syncError struct{ peer string; err error }

func (e *syncError) Error() string { return "sync with " + e.peer + ": " + e.err.Error() } // site sync

type busy struct{}

func (busy) Error() string { return "the printer is busy" } // site busy

func warnf(format string, args ...any) { log.Printf("shop: "+format, args...) }

func wrap(err error, text string) error { return &syncError{text, err} }

func run(n int, name string, level Level, ok bool, ids []int, err error) error {
	fmt.Printf("slot %d is taken\\n", n)            // site number
	fmt.Printf("slot %s is taken\\n", name)         // site name
	fmt.Printf("queue %v has stalled", n)          // site integer
	fmt.Printf("valve %v has stalled", level)      // site stringer
	fmt.Printf("verified %v, batch %v", ok, ids)   // site kinds
	fmt.Printf("%5d items, %.1f%% done", n, 1.5)   // site padded
	fmt.Printf("%[2]s follows %[1]d today", n, name) // site reordered
	fmt.Printf("copied %d file%s", n, name)        // site plural
	fmt.Println("shipping", n, "crates to", name)  // site println
	fmt.Print("usage: shop FLAGS\\n  -v  talk about each step\\n") // site usage
	log.Printf(retrying, n)                        // site constant
	log.Printf(texts.Expired, name)                // site imported
	warnf("shelf %d is empty", n)                  // site wrapper
	logger.Infof("pallet %d was moved", n)         // site unresolved
	log.Printf("mounted volume %s at port=%d", name, n) // site pairs
	log.Printf("ERROR: disk %s is offline", name)  // site level
	log.Printf("无法打开文件%s", name)                // site chinese
	fmt.Printf("ticket %d belongs to %s", name)    // site damaged
	fmt.Printf("basket is closed", n)              // site extra
	slog.Error("checkout failed", "user", name, "err", err) // site checkout
	log.Printf("cannot start the shop: %v", err)   // site start
	log.Printf("error: %v", err)
	log.Printf("failed to %s", name)
	if strings.Contains(name, "only ever compared") || name == "never printed at all" {
		return wrap(err, "opening the till") // site helper
	}
	if ok {
		return fmt.Errorf("undo order %d: %w (after %w)", n, err, err) // site both
	}
	if n > 0 {
		return errors.New("customer " + name + " is banned") // site concatenation
	}
	return fmt.Errorf("load profile %q from %s: %w", name, name, err) // site load
}

func first()  { log.Print("the door is open") } // site first
func second() { log.Print("the door is open") } // site second
`;

const FILES = {
  'texts/texts.go': 'package texts\n\nconst Expired = "the coupon %s has expired"\n',
  'main_test.go': `package main

import ("errors"; "testing")

var want = errors.New("customer bob is banned")

func TestRun(t *testing.T) {
	t.Errorf("total price = %d, want %d", 1, 2) // site test
}
`,
  'other_plan9.go':
    'package main\n\nimport "log"\n\nfunc init() { log.Print("the namespace is gone") } // site plan9\n',
};

describe.skipIf(withoutGo)('find (needs Go)', () => {
  const { service, matches, chain, values } = searchIn(SOURCE, { files: FILES });

  it.each([
    ['shipping 3 crates to Oslo', 'println'],
    ['retrying shard 4', 'constant'],
    ['the coupon X1 has expired', 'imported'],
    ['shop: shelf 2 is empty', 'wrapper'],
    ['pallet 9 was moved', 'unresolved'],
    ['customer bob is banned', 'concatenation'],
    ['sync with db2: the printer is busy', 'sync busy'],
    ['opening the till: the quota is used up', 'helper quota'],
    ['checkout failed', 'checkout'],
    ['copied 2 files', 'plural'],
    ['copied 1 file', 'plural'],
    ['无法打开文件a.txt', 'chinese'],
    ['the namespace is gone', 'plan9'],
    ['-v  talk about each step', 'usage?'],
    ['cannot start the shop: unexpected EOF', 'start io/io.go'],
    ['undo order 7: the printer is busy (after the quota is used up)', 'both busy quota'],
    [
      'cannot start the shop: load profile "a: b" from c: d: the quota is used up',
      'start load quota',
    ],
  ])('traces %s', (message, expected) => expect(chain(message)).toBe(expected));

  it.each([
    ['slot 12 is taken', ['number', 'name']],
    ['slot twelve is taken', ['name']],
    ['queue 12 has stalled', ['integer']],
    ['queue main has stalled', []],
    ['valve high has stalled', ['stringer']],
    ['verified true, batch [1 2]', ['kinds']],
    ['verified yes, batch 1', []],
    ['   12 items, 99.5% done', ['padded']],
  ])('lets a directive match only what it can print: %s', (message, expected) => {
    expect(
      matches(message)
        .filter(({ partial }) => !partial)
        .map(nameOf),
    ).toEqual(expected);
  });

  it('gives each operand its value', () => {
    expect(values('tea follows 3 today')).toEqual(['name=tea', 'n=3']);
    expect(values('load profile "a" from b: c: the quota is used up')).toEqual([
      'name="a"',
      'name=b: c',
      'err=the quota is used up',
    ]);
    expect(values('level=ERROR msg="checkout failed" user=ann err=boom')).toEqual([
      'name=ann',
      'err=boom',
    ]);
  });

  const MESSAGE = 'load profile "a" from b: the quota is used up';
  const QUOTED = JSON.stringify(MESSAGE);

  it.each([
    `2026/01/02 15:04:05.123456 ${MESSAGE}`,
    `2026-01-02T15:04:05.000+0100\tERROR\tshop/run.go:12\t${MESSAGE}`,
    `[2026-01-02 15:04:05] [warn] ${MESSAGE}`,
    `Jan  2 15:04:05 host shop[42]: ${MESSAGE}`,
    `E0102 15:04:05.000000    7 run.go:12] ${MESSAGE}`,
    `    run_test.go:31: ${MESSAGE}`,
    `Error: ${MESSAGE}`,
    `\x1b[31mERRO\x1b[0m[0003] ${MESSAGE}   id=4\r\n`,
    `{"level":"error","ts":1.5,"msg":${QUOTED}}`,
    `{"log":${JSON.stringify(`{"message":${QUOTED}}\n`)},"stream":"stderr"}`,
    `time="2026-01-02T15:04:05Z" level=error msg=${QUOTED} module=shop`,
    QUOTED,
    QUOTED.slice(1, -1),
  ])('reads the message in %j', (line) => expect(chain(line)).toBe('load quota'));

  it.each([
    `{"msg":"checkout failed","user":"ann","err":${QUOTED}}`,
    `2026/01/02 15:04:05 ERROR checkout failed user=ann err=${QUOTED}`,
    `E0102 15:04:05.000000 7 a.go:1] "checkout failed" err=${QUOTED}`,
  ])('follows the error field of %s', (line) => expect(chain(line)).toBe('checkout load quota'));

  it.each([
    ['mounted volume data at port=80', 'pairs'],
    ['2026/01/02 15:04:05 ERROR: disk sda is offline', 'level'],
    ['    main_test.go:8: total price = 1, want 2', 'test'],
    ['ticket %!d(string=ann) belongs to %!s(MISSING)', 'damaged'],
    ['basket is closed%!(EXTRA int=3)', 'extra'],
    ['retrying shard %!d(string=x)', 'constant'],
  ])('takes %s as the format wrote it', (line, expected) => expect(chain(line)).toBe(expected));

  it('goes by the place that the logger wrote', () => {
    const line = SOURCE.split('\n').findIndex((each) => each.endsWith('site second')) + 1;
    expect(chain('the door is open')).toBe('first');
    expect(chain(`15:04:05 main.go:${line}: the door is open`)).toBe('second');
  });

  it.each([
    ['cannot start the shop: load profile "a" from b: the quota is us', 'start? load? quota?'],
    ['cannot start the shop: load profile "a" fr…', 'start? load?'],
    ['t start the shop: load profile "a" from b: the quota is used up', 'start? load quota'],
    [
      '{"msg":"cannot start the shop: load profile \\"a\\" from b: the quota is us',
      'start? load? quota?',
    ],
    ['billing: customer bob is banned', 'concatenation?'],
    [`{"msg":"nobody logs this","error":${QUOTED}}`, 'load? quota'],
  ])('says that only part of %s matched', (line, expected) => expect(chain(line)).toBe(expected));

  it.each([
    'the quick brown fox jumps over the lazy dog',
    'error: the moon is made of cheese',
    'failed to feed the neighbour’s cat',
    'tea: coffee',
    'the door',
    'only ever compared',
    'never printed at all',
    '12345',
    'http: Server closed',
  ])('does not find %s', (message) => expect(matches(message)).toEqual([]));

  it('ends on text that every format could split in many ways, and refuses a longer one', () => {
    expect(chain(`cannot start the shop: ${'sync with a: '.repeat(4)}x`)).toBe(
      'start sync sync sync sync',
    );
    const repeated = 'undo order 1: load profile "a" from sync with (after '.repeat(1200);
    expect(service.find(repeated, SCOPES).refusal).toBeUndefined();
    expect(service.find(repeated.repeat(2), SCOPES)).toEqual({
      matches: [],
      refusal: 'a message may have at most 65536 characters',
    });
  });
});
