/** The library functions that put texts together, which are not followed into their source. */
import { encodeUtf8 } from '../../../../shared/byte-string';
import { NOT_TRACED, textsOf } from '../../analysis';
import { ERROR, qualifiedName } from '../../types';
import { printedOf, printedValues } from './printed';
import { elementsOf, isSureToBeSet, settle } from './settle';
import type { Trace } from './trace';
import {
  unknownAt,
  withType,
  type Bound,
  type Formatted,
  type Printed,
  type Value,
  type Values,
} from './values';

export const textOf = (trace: Trace, at: Bound, text: string): Values =>
  trace.setOf({ kind: 'text', text: encodeUtf8(text), at });

export function operandsOf(
  trace: Trace,
  args: readonly Bound[],
  spread: boolean,
): Printed[] | undefined {
  const list = spread ? args[0] && elementsOf(args[0]) : args;
  return list?.map((each) => printedOf(trace, each));
}

type Intrinsic = (trace: Trace, at: Bound, args: readonly Bound[], spread: boolean) => Value[];

const errorOf = (trace: Trace, at: Bound, text: Value, wraps: boolean): Value => ({
  kind: 'error',
  text: trace.setOf(text),
  wraps,
  at,
});

function formatted(
  trace: Trace,
  at: Bound,
  [format, ...rest]: readonly Bound[],
  spread: boolean,
  wraps: boolean,
): Value {
  if (!format) return unknownAt(at);
  return {
    kind: 'formatted',
    format: printedValues(trace, format),
    operands: operandsOf(trace, rest, spread),
    wraps,
    at,
  };
}

const unformatted =
  (format: 'plain' | 'line'): Intrinsic =>
  (trace, at, args, spread) => [
    { kind: 'formatted', format, operands: operandsOf(trace, args, spread), wraps: false, at },
  ];

const under =
  (directive: string): Intrinsic =>
  (trace, at, args) => [
    {
      kind: 'formatted',
      format: textOf(trace, at, directive),
      operands: operandsOf(trace, args, false),
      wraps: false,
      at,
    },
  ];

const MAKES_ERROR = /^(?:errors\.New|fmt\.Errorf)$/;

function isSureError(element: Bound): boolean {
  const settled = settle(element);
  if (settled.template.kind !== 'call') return isSureToBeSet(settled);
  const callee = textsOf(settled.template.callee).template;
  return callee.kind === 'function' && MAKES_ERROR.test(qualifiedName(callee.fn) ?? '');
}

/** Join leaves out those that are nil. Each that may be is shown failing alone, and then all together. */
const join: Intrinsic = (trace, at, args, spread) => {
  const [list] = args;
  const listed = spread && list ? elementsOf(list) : args;
  const of = list?.template.kind === 'operand' ? list.template : undefined;
  const elements = listed ?? [
    withType(at, of ? { kind: 'element', of, result: 0 } : NOT_TRACED, ERROR),
  ];
  const sure = elements.filter(isSureError);
  const unsure = elements.filter((each) => !sure.includes(each));
  const groups = [
    ...unsure.map((one) => elements.filter((each) => each === one || sure.includes(each))),
    ...(sure.length > 0 ? [sure] : []),
    ...(unsure.length > 1 ? [elements] : []),
  ];
  if (!listed) trace.complete = false;
  return groups.map((group) => {
    const format = textOf(trace, at, group.map(() => '%w').join('\n'));
    const text: Formatted = {
      kind: 'formatted',
      format,
      operands: operandsOf(trace, group, false),
      wraps: true,
      at,
    };
    return errorOf(trace, at, text, true);
  });
};

export const INTRINSICS = new Map<string, Intrinsic>([
  [
    'errors.New',
    (trace, at, [text]) =>
      text ? [{ kind: 'error', text: printedValues(trace, text), wraps: false, at }] : [],
  ],
  ['errors.Join', join],
  [
    'fmt.Errorf',
    (trace, at, args, spread) => [
      errorOf(trace, at, formatted(trace, at, args, spread, true), true),
    ],
  ],
  ['fmt.Sprintf', (trace, at, args, spread) => [formatted(trace, at, args, spread, false)]],
  ['fmt.Sprint', unformatted('plain')],
  ['fmt.Sprintln', unformatted('line')],
  ['strconv.Quote', under('%q')],
  ['strconv.Itoa', under('%d')],
  ['errors.Unwrap', (_, at) => [unknownAt(at)]],
]);
