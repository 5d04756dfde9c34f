/** Fields, and the methods that a call through an interface reaches. */
import { DECLARED, implementationsOf, NOT_TRACED, type MemberTemplate } from '../../analysis';
import { lookupMember, underlying, type Declared, type Member, type Type } from '../../types';
import { evaluate } from './evaluate';
import { causesOfUsual } from './library';
import { COST } from './limits';
import { fieldOf, settle } from './settle';
import type { Flow } from './flow';
import { partOf, unknownAt, withType, type Bound, type Value, type Values } from './values';

/** Structs that embed an interface that holds another of their kind. */
const MAX_EMBEDDINGS = 8;

/** Any type may be behind their interfaces. */
const UBIQUITOUS = new Set([
  'context',
  'encoding',
  'flag',
  'fmt',
  'io',
  'io/fs',
  'net',
  'net/http',
  'sort',
]);

const through = (holder: Bound, path: readonly Member[], at: Bound): Bound =>
  path.reduce((outer, field) => fieldOf(settle(outer), field, at), holder);

/** Whether the value's type is known, and is one that can have methods of its own. */
export function isConcrete(value: Value): value is Value & { kind: 'data' } {
  const kind = value.kind === 'data' && underlying(value.bound.within.type).kind;
  return kind !== false && kind !== 'interface' && kind !== 'unknown' && kind !== 'typeParam';
}

/** The method of that name on a value of a known type, or the embedded interface that supplies it. */
export function methodOf(
  receiver: Bound,
  name: string,
): { fn?: Declared; receiver: Bound } | undefined {
  const { type } = receiver.within;
  const named = type.kind === 'pointer' ? type.element : type;
  const found = lookupMember(
    type,
    name,
    named.kind === 'named' ? named.definition.origin?.file.package : undefined,
  );
  if (typeof found === 'string' || found.member.kind === 'field') return undefined;
  const holder = through(receiver, found.path, receiver);
  return found.member.kind === 'func'
    ? { fn: found.member, receiver: holder }
    : { receiver: holder };
}

function addImplementations(
  flow: Flow,
  values: Values,
  at: Bound,
  method: Member,
  holder: Type,
): void {
  const home = method.origin?.file.package;
  const isStandard = home?.source.standard ?? true;
  const unknown = {
    kind: 'data',
    bound: {
      ...at,
      template: { kind: 'member', of: NOT_TRACED, path: [], member: method, holder },
    },
  } as const;
  if (!home || (isStandard && UBIQUITOUS.has(home.importPath))) {
    flow.add(values, unknown);
    return;
  }
  flow.later(at.frame.cost + COST.guess, values, at, () => {
    // The workspace's types are seldom the ones behind a standard interface.
    const search = isStandard
      ? { holder, maxPackages: 0 }
      : { holder, from: flow.budget.home, maxPackages: flow.budget.effort.packages };
    const { functions, complete } = implementationsOf(method, search);
    for (const fn of functions) {
      flow.budget.countPackage(fn.file.package);
      flow.add(values, { kind: 'function', fn, id: DECLARED });
    }
    if (!complete) flow.add(values, unknown);
  });
}

function addMethods(
  flow: Flow,
  values: Values,
  at: Bound,
  receiver: Bound,
  method: Member,
  holder: Type,
): void {
  let isOpen = false;
  const dispatch = (from: Bound, embeddings: number) =>
    flow.watch(evaluate(flow, from), (value) => {
      const found = isConcrete(value) ? methodOf(value.bound, method.name) : undefined;
      if (found?.fn)
        flow.add(values, {
          kind: 'function',
          fn: found.fn,
          id: DECLARED,
          receiver: found.receiver,
        });
      else if (found && embeddings < MAX_EMBEDDINGS && !isOpen)
        dispatch(found.receiver, embeddings + 1);
      else if (!isOpen) {
        isOpen = true;
        addImplementations(flow, values, at, method, holder);
      }
    });
  dispatch(receiver, 0);
}

export function addMember(
  flow: Flow,
  values: Values,
  at: Bound,
  { of, path, member, holder }: MemberTemplate,
): void {
  const operand = partOf(at, of);
  if (member.kind === 'field') {
    flow.watch(evaluate(flow, operand), (value) => {
      if (value.kind === 'data') {
        flow.include(values, evaluate(flow, through(value.bound, [...path, member], at)));
        return;
      }
      const causes = value.kind === 'usual' && member.name === 'Err' ? causesOfUsual(value) : [];
      for (const each of causes.length > 0 ? causes : [unknownAt(at)]) flow.add(values, each);
    });
    return;
  }
  const embedded = path.at(-1);
  const receiver = embedded ? withType(at, NOT_TRACED, embedded.type) : operand;
  if (member.kind === 'interfaceMethod') addMethods(flow, values, at, receiver, member, holder);
  else if (member.kind === 'func')
    flow.add(values, { kind: 'function', fn: member, id: DECLARED, receiver });
}
