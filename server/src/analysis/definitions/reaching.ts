/** The definitions of a local variable that reach a point. */
import { remember } from '../../packages';
import {
  enclosingFunction,
  functionBody,
  walk,
  withParens,
  type Binding,
  type Node,
} from '../../syntax';
import { PerFile, type FileTypes } from '../../types';
import {
  commonFacts,
  NO_FACTS,
  sameFacts,
  statesBefore,
  withFact,
  type Facts,
  type FunctionNode,
} from '../flow';
import { mayBeAddressed } from './changes';
import { definitionsOf, type Definition } from './definitions';
import { closuresAround, mayFollow, mayInterrupt, stepNodeOf, timingOf } from './order';
import { writesOf } from './writes';

export interface ReachingDefinitions {
  /** Every one that may reach the point, in source order. */
  readonly definitions: readonly Definition[];
  /** False if it may also have been set through its address, in part, or by code that does not parse. */
  readonly complete: boolean;
}

/** `captured` stands for whatever a closure finds in a variable when it starts. */
type Reaching = ReadonlySet<Definition | 'captured'>;
type State = Facts<Binding, Reaching>;

/** With more, all of the variable's definitions are taken to reach, and joins stay cheap. */
const MAX_REACHING = 64;

function union(a: Reaching, b: Reaching): Reaching | undefined {
  const all = new Set([...a, ...b]);
  if (all.size === a.size) return a;
  return all.size > MAX_REACHING ? undefined : all;
}

const isSameSet = (a: Reaching, b: Reaching): boolean =>
  a.size === b.size && [...a].every((each) => b.has(each));

/** The variables that a function mentions, and that have more than one definition. */
function reassignedIn(body: Node): Binding[] {
  const mentioned = new Set<Binding>();
  walk(body, (node) => {
    if (node.kind === 'Ident' && node.binding) mentioned.add(node.binding);
    return true;
  });
  return [...mentioned].filter((binding) => definitionsOf(binding).length > 1);
}

function solve(file: FileTypes, fn: FunctionNode, body: Node): ReadonlyMap<Node, State> {
  let entry: State = NO_FACTS;
  const byNode = new Map<Node, [Binding, Reaching][]>();
  const results = fn.type.results.flatMap(({ names }) => names.flatMap((n) => n.binding ?? []));
  for (const binding of new Set([...reassignedIn(body), ...results])) {
    if (closuresAround(body, binding).length > 0)
      entry = withFact(entry, binding, new Set(['captured'] as const));
    for (const definition of definitionsOf(binding)) {
      const { node } = definition;
      if (enclosingFunction(node) !== fn) continue;
      if (node.kind === 'Field') entry = withFact(entry, binding, new Set([definition]));
      else remember(byNode, node, () => []).push([binding, new Set([definition])]);
    }
  }
  return statesBefore<State>(
    file,
    fn,
    {
      entry,
      join: (a, b) => commonFacts(a, b, union),
      equal: (a, b) => sameFacts(a, b, isSameSet),
      transfer: (state, { node }) =>
        (byNode.get(node) ?? []).reduce((next, fact) => withFact(next, ...fact), state),
    },
    () => true,
  );
}

const solutions = new PerFile<Node, ReadonlyMap<Node, State>>();

function mayReach(file: FileTypes, binding: Binding, at: Node): readonly Definition[] {
  const all = definitionsOf(binding);
  const fn = all.length > 1 ? enclosingFunction(at) : undefined;
  const body = fn && functionBody(fn);
  if (!fn || !body) return all;
  const states = remember(solutions.of(file), body, () => solve(file, fn, body));
  const own = states.get(at)?.get(binding);
  if (!own) return all;

  const isCaptured = own.has('captured') && fn.kind === 'FuncLit';
  const whenMade = new Set(isCaptured ? mayReach(file, binding, fn) : []);
  const runsLater = isCaptured && timingOf(fn) !== 'now';
  return all.filter((definition) => {
    if (own.has(definition) || whenMade.has(definition)) return true;
    if (definition === all[0]) return false;
    const { node } = definition;
    if (runsLater && mayFollow(fn, node, binding)) return true;
    return mayInterrupt(node, fn, binding) && mayFollow(node, at, binding);
  });
}

function mayBeSetInPart(file: FileTypes, binding: Binding, at: Node): boolean {
  return writesOf(file, binding).some(({ kind, target }) => {
    return kind === 'part' && mayFollow(withParens(target).parent ?? target, at, binding);
  });
}

/** `at` is an expression or a simple statement: the moment after its operands, and before itself. */
export function reachingDefinitions(
  file: FileTypes,
  binding: Binding,
  at: Node,
): ReachingDefinitions {
  return {
    definitions: mayReach(file, binding, stepNodeOf(at)),
    complete:
      !binding.mentionedInBadCode &&
      !mayBeAddressed(file, binding, at) &&
      !mayBeSetInPart(file, binding, at),
  };
}

/** The definition whose value the variable is sure to hold. */
export function soleDefinitionAt(
  file: FileTypes,
  binding: Binding,
  at: Node,
): Definition | undefined {
  const { definitions, complete } = reachingDefinitions(file, binding, at);
  return complete && definitions.length === 1 ? definitions[0] : undefined;
}

/** Whether a variable is sure to hold what its caller or its declaration gave it. */
export function holdsEntryValue(file: FileTypes, binding: Binding, at: Node): boolean {
  return soleDefinitionAt(file, binding, at)?.node === binding.declaration;
}
