/** The nodes that one value stands for: one for each way in which it can read. */
import { asByteString } from '../../../shared/byte-string';
import {
  identityAt,
  identityOfType,
  isErrorType,
  NOT_TRACED,
  sourceOf,
  spanOf,
  type Site,
} from '../analysis';
import { BASIC, ERROR, isNamed, isStringType, lookupMember } from '../types';
import {
  COST,
  EFFORT,
  Flow,
  isConcrete,
  methodOf,
  nameOf,
  resultOfMethod,
  settle,
  withType,
  type Bound,
  type Budget,
  type Usual,
  type Value,
} from './flow';
import type { ErrorHole, MessageNode, Part, Place } from './model';
import { errnoOf } from './system';
import {
  errorHoleFor,
  holeFor,
  isErrorHole,
  isHole,
  joinParts,
  Speller,
  spellingOf,
  type Literal,
  type Spelling,
} from './words';

/** Its author did not expect anyone to read it. */
const UNEXPECTED =
  /internal error|should (?:not|never)|impossible|unreachable|\bBUG\b|not implemented/;

/** An `Error` method with more wordings adds optional details, and they are all one cause. */
const MAX_PLACED_WORDINGS = 3;

/** An error that has been found is put into words even when no more calls are followed. */
const WORDS = { ...EFFORT.glance, calls: 10, steps: 4_000 };

export const spellerFor = (budget: Budget): Speller => new Speller(new Flow(budget.beside(WORDS)));

export const placeOf = (site: Site): Place => ({
  file: site.owner.file,
  offset: spanOf(site).start,
});

/** A lone word is more often a name or an operation than the message. */
function weightOf({ text }: Literal): number {
  const letters = text.replace(/%[^a-z%]*[a-z%]|[^a-z\x80-\xff]/gi, '').length;
  return text.includes(' ') ? letters : letters / 3;
}

export function nodeOf({ parts, literals, hidden, isOpen }: Spelling, at: Bound): MessageNode {
  const [main] = literals.toSorted((a, b) => weightOf(b) - weightOf(a));
  const isUnexpected = literals.some(({ text }) => UNEXPECTED.test(text));
  return {
    parts,
    holes: [...parts.filter(isErrorHole), ...hidden],
    madeAt: placeOf(at.within.site),
    place: placeOf(main && weightOf(main) > 0 ? main.site : at.within.site),
    literals: literals.map(({ site }) => placeOf(site)),
    via: undefined,
    identities: [],
    matches: [],
    isOpen,
    cost: at.frame.cost + (isUnexpected ? COST.defensive : 0),
  };
}

export function withHoles(node: MessageNode, change: (hole: ErrorHole) => ErrorHole): MessageNode {
  const changed = new Map<Part, ErrorHole>(node.holes.map((hole) => [hole, change(hole)]));
  const parts = node.parts.map((part) => changed.get(part) ?? part);
  return { ...node, parts, holes: [...changed.values()] };
}

function nodeOfUsual(usual: Usual, speller: Speller): MessageNode {
  const { error, args, via, rank, at } = usual;
  const operands = error.operands.map((each) =>
    typeof each === 'number' ? (args[each] ?? '…') : each,
  );
  const format = { text: asByteString(error.format.replace(/%w$/, '')) };
  const [first, second] = speller.ofValue({ kind: 'formatted', format, operands, at });
  const named = operands.map((each) =>
    typeof each === 'string' ? each : nameOf(each.within.site),
  );
  const [general] = second
    ? speller.ofValue({ kind: 'formatted', format, operands: named, at })
    : [];
  const cause: ErrorHole = {
    unknown: 'err',
    wraps: 'yes',
    isNonNil: true,
    source: usual,
    tests: [],
  };
  const parts = joinParts([...((general ?? first)?.parts ?? []), ...(error.causes ? [cause] : [])]);
  const { identities, matches } = error;
  const cost = at.frame.cost + COST.usualError * (1 + rank) + (error.isRare ? COST.defensive : 0);
  return { ...nodeOf(spellingOf(...parts), at), via, identities, matches, cost };
}

/** The method of a `syscall.Errno` looks its text up in a way that cannot be followed. */
function nodeOfErrno(bound: Bound, goos: string): MessageNode | undefined {
  const { template, within } = bound;
  const name = template.kind === 'constant' ? /\w*$/.exec(sourceOf(within.site))?.[0] : undefined;
  const known = errnoOf(name ?? '', goos);
  if (!known) return undefined;
  const { text, identities, matches } = known;
  return { ...nodeOf(spellingOf({ text: asByteString(text) }), bound), identities, matches };
}

function isSameValue(a: Bound, b: Bound): boolean {
  const [first, second] = [settle(a), settle(b)];
  const isShared = first.template.kind === 'unknown';
  return first.template === second.template && first.frame === second.frame && !isShared;
}

/** What its `Unwrap` method returns, if it has one. */
function unwrapped({ flow }: Speller, error: Bound): Bound | undefined {
  const method = methodOf(error, 'Unwrap');
  if (!method) return undefined;
  const signature = method.fn?.meaning.get().type;
  const type = signature?.kind === 'signature' ? signature.results[0]?.type : undefined;
  // A list of errors is mostly filled by appending to a field, which is not followed.
  return method.fn && type?.kind !== 'slice'
    ? resultOfMethod(flow, method.fn, method.receiver, ERROR)
    : withType(error, NOT_TRACED, ERROR);
}

function withUnwrapping(node: MessageNode, cause: Bound | undefined): MessageNode {
  if (!cause) return node;
  const isCause = ({ source }: ErrorHole) => !('kind' in source) && isSameValue(source, cause);
  if (node.holes.some(isCause))
    return withHoles(node, (hole) => (isCause(hole) ? { ...hole, wraps: 'yes' } : hole));
  const shown = withHoles(node, (hole) => ({ ...hole, wraps: 'unknown' }));
  return { ...shown, holes: [...shown.holes, { ...errorHoleFor(cause), wraps: 'yes' }] };
}

function textsOfMethod(speller: Speller, error: Bound): readonly Spelling[] {
  const method = methodOf(error, 'Error');
  if (!method) return [];
  if (!method.fn) return [spellingOf(errorHoleFor(method.receiver))];
  return speller.spell(resultOfMethod(speller.flow, method.fn, method.receiver, BASIC.string));
}

function nodesOfTypedError(error: Bound, speller: Speller): MessageNode[] {
  const { template, within } = error;
  const isErrno = isNamed(within.type, 'syscall', 'Errno');
  const errno = isErrno && nodeOfErrno(error, speller.flow.budget.home.source.goos);
  if (errno) return [errno];
  const texts = isErrno ? [] : textsOfMethod(speller, error);
  const constant = template.kind === 'constant' ? identityAt(within.site) : undefined;
  const identities = [identityOfType(within.type), constant].filter((each) => each !== undefined);
  const has = (method: string) => lookupMember(within.type, method) !== 'absent';
  // A value that is not seen being made may equal any sentinel of its type.
  const isOpen = has('Is') || has('As') || (template.kind !== 'struct' && constant === undefined);
  const cause = unwrapped(speller, error);
  return (texts.length > 0 ? texts : [holeFor('err')]).map((text) => {
    const node = nodeOf({ ...text, hidden: [] }, error);
    const place = texts.length > MAX_PLACED_WORDINGS ? node.madeAt : node.place;
    return withUnwrapping({ ...node, place, identities, isOpen }, cause);
  });
}

/** A helper such as `wrap(err)` may have no words to tell its errors apart, so each is placed at its call. */
function nodeOfError(spelling: Spelling, at: Bound): MessageNode {
  const node = nodeOf(spelling, at);
  const { calledAt } = at.frame;
  if (!calledAt || node.parts.length === 1 || spelling.literals.some((each) => weightOf(each) > 0))
    return node;
  const isHandedIn = ({ source }: ErrorHole) =>
    !('kind' in source) && settle(source).frame !== at.frame;
  return node.holes.some(isHandedIn) ? { ...node, place: placeOf(calledAt) } : node;
}

/** Empty for a value that cannot be traced. */
export function nodesOf(value: Value, budget: Budget): MessageNode[] {
  const speller = spellerFor(budget);
  switch (value.kind) {
    case 'function':
      return [];
    case 'usual':
      return [nodeOfUsual(value, speller)];
    case 'error':
      return speller.ofValue(value.text).map((each) => nodeOfError(each, value.at));
    case 'data': {
      const { bound } = value;
      if (!isConcrete(value)) return [];
      if (isErrorType(bound.within.type)) return nodesOfTypedError(bound, speller);
      const texts = isStringType(bound.within.type) ? speller.ofValue(value) : [];
      return texts.filter(({ parts }) => !parts.every(isHole)).map((each) => nodeOf(each, bound));
    }
    default:
      return speller.ofValue(value).map((each) => nodeOf(each, value.at));
  }
}
