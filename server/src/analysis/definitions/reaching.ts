/** The definitions of a local variable that reach a point. */
import { remember } from '../../packages';
import { enclosingFunction, functionBody, withParens, type Binding, type Node } from '../../syntax';
import { PerFile, type FileTypes } from '../../types';
import { mayBeAddressed } from './changes';
import { definitionsOf, type Definition } from './definitions';
import { lastWritesIn, type LastWrites } from './last-writes';
import { mayFollow, mayInterrupt, stepNodeOf, timingOf } from './order';
import { writesOf } from './writes';

export interface ReachingDefinitions {
  /** Every one that may reach the point, in source order. */
  readonly definitions: readonly Definition[];
  /** False if it may also have been set through its address, in part, or by code that does not parse. */
  readonly complete: boolean;
}

const solutions = new PerFile<Node, LastWrites<Definition>>();

function mayReach(file: FileTypes, binding: Binding, at: Node): readonly Definition[] {
  const all = definitionsOf(binding);
  const fn = all.length > 1 ? enclosingFunction(at) : undefined;
  const body = fn && functionBody(fn);
  if (!fn || !body) return all;
  const states = remember(solutions.of(file), body, () => lastWritesIn(file, fn, definitionsOf));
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
