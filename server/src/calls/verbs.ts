/** The verbs of package fmt, with the flags and the kinds of operand that each takes. */

/** `bytes` is a slice or array of bytes. `address` is a pointer or channel, printed as a number. */
export type OperandKind = 'bool' | 'integer' | 'float' | 'string' | 'bytes' | 'address';

export interface VerbInfo {
  readonly verb: string;
  /** The flags that mean something with it. Any verb may be padded with `-` and `0`. */
  readonly flags: string;
  /** What it prints, also as an element or a field. Empty for the verbs with a rule of their own. */
  readonly kinds: readonly OperandKind[];
  /** Whether it calls a String or Error method. */
  readonly callsString: boolean;
  /** What it takes, as the end of the sentence "%d needs…". */
  readonly needs: string;
  /** What it prints, in a few words. */
  readonly summary: string;
}

const PADDING = '-0';
const ALL_FLAGS = '+-# 0';

type Family = Pick<VerbInfo, 'flags' | 'kinds' | 'callsString' | 'needs'>;

const family = (needs: string, ...kinds: OperandKind[]): Family => ({
  flags: ALL_FLAGS,
  kinds,
  callsString: kinds.includes('string'),
  needs,
});

const ANYTHING = { ...family('any value'), callsString: true };
const INTEGER = family('an integer', 'integer');
const BASE = family('an integer', 'integer', 'address');
const FLOAT = family('a float', 'float');
const TEXT = family('a string', 'string', 'bytes');
const HEX = family('a number or a string', 'integer', 'float', 'string', 'bytes', 'address');

const TABLE: readonly VerbInfo[] = [
  { ...ANYTHING, verb: 'v', summary: 'the default format' },
  { ...TEXT, verb: 's', flags: '+- 0', summary: 'the text as it is' },
  { ...BASE, verb: 'd', flags: '+- 0', summary: 'base 10' },
  {
    ...family('a string or a rune', 'string', 'bytes', 'integer'),
    verb: 'q',
    summary: 'quoted, with escapes',
  },
  { ...ANYTHING, verb: 'w', needs: 'an error', summary: 'the error, which Errorf also wraps' },
  { ...family('any value'), verb: 'T', flags: PADDING, summary: 'the type of the value' },
  { ...family('a bool', 'bool'), verb: 't', flags: PADDING, summary: 'true or false' },
  { ...FLOAT, verb: 'f', summary: 'decimal, with no exponent' },
  { ...FLOAT, verb: 'g', summary: '%f, or %e for large exponents' },
  { ...FLOAT, verb: 'e', summary: 'scientific notation' },
  { ...HEX, verb: 'x', summary: 'base 16, in lower case' },
  { ...HEX, verb: 'X', summary: 'base 16, in upper case' },
  { ...INTEGER, verb: 'c', flags: PADDING, summary: 'the character with that code point' },
  { ...family('a pointer'), verb: 'p', flags: '-#0', summary: 'the address in base 16' },
  {
    ...family('a number', 'integer', 'float', 'address'),
    verb: 'b',
    summary: 'base 2',
  },
  { ...BASE, verb: 'o', summary: 'base 8' },
  { ...INTEGER, verb: 'O', summary: 'base 8 with a 0o prefix' },
  { ...INTEGER, verb: 'U', flags: '-#0', summary: 'the code point, as in U+1234' },
  { ...FLOAT, verb: 'E', summary: 'scientific notation, with E' },
  { ...FLOAT, verb: 'F', summary: 'the same as %f' },
  { ...FLOAT, verb: 'G', summary: '%F, or %E for large exponents' },
  { ...family('no operand'), verb: '%', flags: '0', summary: 'a percent sign' },
];

/** By letter, the most used first. */
export const VERBS: ReadonlyMap<string, VerbInfo> = new Map(TABLE.map((info) => [info.verb, info]));
