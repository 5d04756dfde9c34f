/** The library functions that put texts together, which are not followed into their source. */
import { asByteString } from '../../../../shared/byte-string';
import { NOT_TRACED, textsOf } from '../../analysis';
import { ERROR, qualifiedName } from '../../types';
import { elementsOf, isSureToBeSet, settle } from './settle';
import { unknownAt, withType, type Bound, type Formatted, type Value } from './values';

/** Undefined when they are spread from a list that is not known. */
export const operandsOf = (
  args: readonly Bound[],
  spread: boolean,
): readonly Bound[] | undefined => (spread ? args[0] && elementsOf(args[0]) : args);

type Intrinsic = (at: Bound, args: readonly Bound[], spread: boolean) => Value[];

function formatted(at: Bound, [format, ...rest]: readonly Bound[], spread: boolean): Formatted {
  const operands = operandsOf(rest, spread);
  return { kind: 'formatted', format: format ?? 'plain', operands, at };
}

const unformatted =
  (format: 'plain' | 'line'): Intrinsic =>
  (at, args, spread) => [{ kind: 'formatted', format, operands: operandsOf(args, spread), at }];

const under = (format: string, at: Bound, operands: readonly Bound[]): Formatted => ({
  kind: 'formatted',
  format: { text: asByteString(format) },
  operands,
  at,
});

const MAKES_ERROR = /^(?:errors\.New|fmt\.Errorf)$/;

function isSureError(element: Bound): boolean {
  const settled = settle(element);
  if (settled.template.kind !== 'call') return isSureToBeSet(settled);
  const callee = textsOf(settled.template.callee).template;
  return callee.kind === 'function' && MAKES_ERROR.test(qualifiedName(callee.fn) ?? '');
}

/** Join leaves out those that are nil. Each that may be is shown failing alone, and then all together. */
const join: Intrinsic = (at, args, spread) => {
  const [list] = args;
  const listed = operandsOf(args, spread);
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
  return groups.map((group) => {
    const text = under(group.map(() => '%w').join('\n'), at, group);
    return { kind: 'error', text: { ...text, wraps: true, leavesOutNil: true }, at };
  });
};

const newError: Intrinsic = (at, operands) => [
  { kind: 'error', text: { kind: 'formatted', format: 'concatenation', operands, at }, at },
];

export const INTRINSICS = new Map<string, Intrinsic>([
  ['errors.New', newError],
  ['errors.Join', join],
  [
    'fmt.Errorf',
    (at, args, spread) => [
      { kind: 'error', text: { ...formatted(at, args, spread), wraps: true }, at },
    ],
  ],
  ['fmt.Sprintf', (at, args, spread) => [formatted(at, args, spread)]],
  ['fmt.Sprint', unformatted('plain')],
  ['fmt.Sprintln', unformatted('line')],
  ['strconv.Quote', (at, args) => [under('%q', at, args)]],
  ['strconv.Itoa', (at, args) => [under('%d', at, args)]],
  ['errors.Unwrap', (at) => [unknownAt(at)]],
]);

const WRAPS = { wraps: true, leavesOutNil: true };

const wrap: Intrinsic = (at, args) => [
  { kind: 'error', text: { ...under('%s: %w', at, args.toReversed()), ...WRAPS }, at },
];

const wrapf: Intrinsic = (at, [cause, ...rest], spread) => {
  const message = formatted(at, rest, spread);
  if (!cause || !message.operands) return [unknownAt(at)];
  const around = { prefix: asByteString(''), suffix: asByteString(': %w') };
  return [
    {
      kind: 'error',
      text: { ...message, ...WRAPS, around, operands: [...message.operands, cause] },
      at,
    },
  ];
};

/** For a project whose dependencies are not downloaded: most of its errors would be lost at the first of these. */
export const STAND_INS = new Map<string, Intrinsic>(
  Object.entries<Intrinsic>({
    New: newError,
    Errorf: (at, args, spread) => [{ kind: 'error', text: formatted(at, args, spread), at }],
    Wrap: wrap,
    WithMessage: wrap,
    Wrapf: wrapf,
    WithMessagef: wrapf,
    WithStack: (at, args) => [{ kind: 'error', text: { ...under('%w', at, args), ...WRAPS }, at }],
  }).map(([name, intrinsic]) => [`github.com/pkg/errors.${name}`, intrinsic]),
);
