/** Functions from strings, numbers and booleans to one of them. */
import {
  asByteString,
  countRunes,
  encodeRune,
  isAscii,
  type ByteString,
} from '../../../../shared/byte-string';
import { countGuesses, NEWER_GO } from '../../../../shared/release';
import { formatFloat } from '../../../../shared/strconv/format-float';
import { quote, quoteRune } from '../../../../shared/strconv/quote';
import { BYTE_SLICE, isStringType, type Type } from '../../types';
import { aroundPlaceholders, placeholder, splitAtPlaceholders } from '../samples/placeholders';
import { isMadeUp } from '../samples/sample';
import { append } from '../values/slices';
import { sliceOfText } from '../values/conversion';
import { bytesAsElements, bytesOf, elementsOf, elementTypeOf, known } from '../values/memory';
import { stop } from '../values/stop';
import {
  bool,
  withDoubt,
  int,
  MAX_TEXT_BYTES,
  text,
  type Doubt,
  type Value,
} from '../values/value';
import type { Intrinsic, IntrinsicCall, Intrinsics } from './intrinsic';

type Primitive = string | bigint | number | boolean;
/** Integers are bigints and floats numbers. Undefined leaves the call to the function's source. */
type Pure = (...args: never[]) => Primitive | undefined;

/** More digits than a float64 has. */
const MAX_PRECISION = 1100n;

const radix = (value: bigint, base: bigint) =>
  base >= 2n && base <= 36n ? value.toString(Number(base)) : stop('panic');
const byte = (code: bigint) => String.fromCharCode(Number(code));

function formatFloatAs(value: number, format: bigint, precision: bigint, bits: bigint) {
  const usable = 'eEfgG'.includes(byte(format)) && precision <= MAX_PRECISION;
  if (!usable || (bits !== 32n && bits !== 64n)) return undefined;
  return formatFloat(value, byte(format), Math.max(-1, Number(precision)), bits === 32n ? 32 : 64);
}

function repeat(s: string, count: bigint): string {
  return count >= 0n && s.length * Number(count) <= MAX_TEXT_BYTES
    ? s.repeat(Number(count))
    : stop();
}

const floatBits = new DataView(new ArrayBuffer(8));

/** Each also serves the `Append` function of the same ending. */
const FORMATTERS: Record<string, Pure> = {
  FormatInt: radix,
  FormatUint: radix,
  FormatBool: (value: boolean) => String(value),
  FormatFloat: formatFloatAs,
  Quote: (s: ByteString) => quote(s),
  QuoteToASCII: (s: ByteString) => quote(s, true),
  QuoteRune: (rune: bigint) => quoteRune(Number(rune)),
};

const FUNCTIONS: Record<string, Pure> = {
  'strconv.Itoa': (value: bigint) => String(value),
  'strings.Index': (s: string, part: string) => BigInt(s.indexOf(part)),
  'strings.LastIndex': (s: string, part: string) => BigInt(s.lastIndexOf(part)),
  'strings.IndexByte': (s: string, code: bigint) => BigInt(s.indexOf(byte(code))),
  'strings.Contains': (s: string, part: string) => s.includes(part),
  'strings.HasPrefix': (s: string, part: string) => s.startsWith(part),
  'strings.HasSuffix': (s: string, part: string) => s.endsWith(part),
  'strings.Count': (s: ByteString, part: string) =>
    BigInt(part === '' ? countRunes(s) + 1 : s.split(part).length - 1),
  'strings.Join': (parts: string[], separator: string) => parts.join(separator),
  'strings.Repeat': repeat,
  'strings.Clone': (s: string) => s,
  'internal/bytealg.IndexByteString': (s: string, code: bigint) => BigInt(s.indexOf(byte(code))),
  'internal/bytealg.IndexByte': (bytes: bigint[], code: bigint) => BigInt(bytes.indexOf(code)),
  'internal/stringslite.Index': (s: string, part: string) => BigInt(s.indexOf(part)),
  'internal/stringslite.Clone': (s: string) => s,
  'unicode/utf8.RuneCountInString': (s: ByteString) => BigInt(countRunes(s)),
  'math.Abs': Math.abs,
  'math.Sqrt': Math.sqrt,
  'math.Floor': Math.floor,
  'math.Ceil': Math.ceil,
  'math.Trunc': Math.trunc,
  'math.Round': (x: number) => (x < 0 ? -Math.round(-x) : Math.round(x)),
  'math.Max': (x: number, y: number) =>
    x === Infinity || y === Infinity ? Infinity : Math.max(x, y),
  'math.Min': (x: number, y: number) =>
    x === -Infinity || y === -Infinity ? -Infinity : Math.min(x, y),
  // JavaScript does not keep the bits of a NaN.
  'math.Float64bits': (x: number) => {
    floatBits.setFloat64(0, Number.isNaN(x) ? stop() : x);
    return floatBits.getBigUint64(0);
  },
  'math.Float64frombits': (bits: bigint) => {
    floatBits.setBigUint64(0, bits);
    return floatBits.getFloat64(0);
  },
};

/** Right for ASCII only. They leave the bytes of a placeholder alone. */
const ASCII_FUNCTIONS: Record<string, (s: string) => string> = {
  'strings.ToUpper': (s) => aroundPlaceholders(s, (part) => part.toUpperCase()),
  'strings.ToLower': (s) => aroundPlaceholders(s, (part) => part.toLowerCase()),
  'strings.TrimSpace': (s) => s.trim(),
};

function onAscii(change: (s: string) => string): Intrinsic {
  return (call) => {
    const { bytes, doubt } = bytesOf(call.args[0]);
    const own = doubt === undefined ? [bytes] : splitAtPlaceholders(bytes);
    return own.every((part, i) => i % 2 === 1 || isAscii(part)) ? apply(change, call) : undefined;
  };
}

function valueOf(result: Primitive, type: Type): Value {
  if (typeof result === 'string')
    return result.length > MAX_TEXT_BYTES ? stop() : text(result, type);
  if (typeof result === 'bigint') return int(result, type);
  return typeof result === 'number' ? { kind: 'float', type, value: result } : bool(result);
}

function apply(
  pure: Pure,
  { evaluation, args, results }: IntrinsicCall,
  type = results[0],
): Value | undefined {
  const [first] = args;
  // Digits that were made up would pass for data once they are in a text.
  if (first && type && isStringType(type) && isMadeUp(first))
    return withDoubt(text(placeholder(first.source ?? ''), type), first.doubt);
  let doubt: Doubt | undefined;
  const unwrap = (arg: Value): Primitive | Primitive[] => {
    const value = known(arg);
    doubt ??= value.doubt;
    if (value.kind === 'slice') return elementsOf(value).flatMap(unwrap);
    if (value.kind === 'string') evaluation.spendOnCopy(value.value.length / 8);
    return 'value' in value ? value.value : stop();
  };
  const guesses = countGuesses();
  const result = pure(...(args.map(unwrap) as never[]));
  if (countGuesses() > guesses) doubt ??= NEWER_GO;
  return result === undefined ? undefined : withDoubt(valueOf(result, type ?? stop()), doubt);
}

/** `append(destination, bytes...)`. */
export function appendBytes(
  { evaluation, args: [destination] }: IntrinsicCall,
  bytes: ByteString,
): Value {
  const type = elementTypeOf((destination ?? stop()).type);
  return append(evaluation, destination, bytesAsElements(bytes, type));
}

function appending(pure: Pure): Intrinsic {
  return (call) => {
    const formatted = apply(pure, { ...call, args: call.args.slice(1) }, text('').type);
    call.evaluation.distrust(formatted?.doubt);
    return formatted && appendBytes(call, bytesOf(formatted).bytes);
  };
}

export function pureIntrinsics(): Intrinsics {
  const intrinsics: Record<string, Intrinsic> = {
    'internal/bytealg.MakeNoZero': ({ evaluation, args }) =>
      sliceOfText(
        asByteString(repeat('\0', BigInt(evaluation.index(args[0])))),
        BYTE_SLICE,
        evaluation,
      ),
    'unicode/utf8.AppendRune': appending((rune: bigint) => encodeRune(Number(rune))),
  };
  for (const [name, pure] of Object.entries(FUNCTIONS))
    intrinsics[name] = (call) => apply(pure, call);
  for (const [name, change] of Object.entries(ASCII_FUNCTIONS)) intrinsics[name] = onAscii(change);
  for (const [name, pure] of Object.entries(FORMATTERS)) {
    intrinsics[`strconv.${name}`] = (call) => apply(pure, call);
    intrinsics[`strconv.Append${name.replace('Format', '')}`] = appending(pure);
  }
  return intrinsics;
}
