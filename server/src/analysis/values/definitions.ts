/** Which definitions of a local reach a point, for those who work on the tree. */
import {
  definitionsAt,
  definitionsOf,
  hasPath,
  isMemoryAt,
  mayInterrupt,
  mayPrecede,
  Versions,
  writesOf,
  type Definition,
  type Instruction,
  type Variable,
} from '../../ir';
import { withParens, type Binding, type Node } from '../../syntax';
import type { FileTypes, Verdict } from '../../types';
import { instructionAt } from '../form';

export interface ReachingDefinitions {
  /** Every one that may reach the point, in source order. */
  readonly definitions: readonly Definition[];
  /** False if it may also have been set through its address, in part, or by code that does not parse. */
  readonly complete: boolean;
}

function variableAt(file: FileTypes, binding: Binding, point: Node) {
  const at = instructionAt(file, point);
  const variable = at?.fn.unit.variables.get(binding);
  return at && variable && { at, variable };
}

/** Most variables are never written again, and need no lowering. */
const isOnlyDeclared = (file: FileTypes, binding: Binding): boolean =>
  definitionsOf(binding).length === 1 &&
  writesOf(file, binding).every(({ kind }) => kind === 'indirect');

/** `point` is an expression or a simple statement: the moment after its operands, and before itself. */
export function reachingDefinitions(
  file: FileTypes,
  binding: Binding,
  point: Node,
): ReachingDefinitions {
  const all = definitionsOf(binding);
  if (isOnlyDeclared(file, binding))
    return { definitions: all, complete: !binding.mentionedInBadCode };
  const found = variableAt(file, binding, point);
  if (!found) return { definitions: all, complete: false };
  const nodes = new Set(definitionsAt(found.variable, found.at).map(({ node }) => node));
  return {
    definitions: all.filter(({ node }) => nodes.has(node)),
    complete: !isMemoryAt(found.variable, found.at),
  };
}

/** The definition whose value the variable is sure to hold. */
export function soleDefinitionAt(
  file: FileTypes,
  binding: Binding,
  point: Node,
): Definition | undefined {
  const { definitions, complete } = reachingDefinitions(file, binding, point);
  return complete && definitions.length === 1 ? definitions[0] : undefined;
}

/** Whether a variable is sure to hold what its caller or its declaration gave it. */
export const holdsEntryValue = (file: FileTypes, binding: Binding, point: Node): boolean =>
  soleDefinitionAt(file, binding, point)?.node === binding.declaration;

/** For any notion of a write: which of `writes` is the last on every path to a point of their function. */
export function lastWriteAmong<Write extends { readonly node: Node; readonly mention: Node }>(
  file: FileTypes,
  writes: readonly Write[],
): (point: Node) => Write | undefined {
  const byInstruction = new Map<Instruction, Write>();
  for (const write of writes) {
    const named = instructionAt(file, write.mention);
    const isOwn = named?.op === 'define' || named?.op === 'parameter' || named?.op === 'zero';
    const at = isOwn ? named : instructionAt(file, write.node);
    if (at) byInstruction.set(at, write);
  }
  const [first] = byInstruction.keys();
  const own = [...byInstruction.keys()].filter(({ fn }) => fn === first?.fn);
  own.sort((a, b) => a.index - b.index);
  const versions = first && new Versions(first.fn, own);
  return (point) => {
    const at = instructionAt(file, point);
    return at && versions && byInstruction.get(versions.before(at));
  };
}

/** `reachable` adds the stores that are written through the variable, as in `p.f = 1` or `s[0]++`. */
export type Extent = 'variable' | 'reachable';

/** The instructions that assign to the variable, its declaration aside. */
function assignmentsTo({ binding, definitions, fn }: Variable, extent: Extent): Instruction[] {
  const partial = writesOf(fn.file, binding).flatMap(({ kind, target }) => {
    const counts = kind === 'part' || (kind === 'indirect' && extent === 'reachable');
    return (counts && fn.unit.byNode.get(withParens(target).parent ?? target)) || [];
  });
  return [...definitions.slice(1), ...partial];
}

/** Whether a variable can change, while the function around a point runs, other than by its own assignments. */
export function mayChangeUnseen(file: FileTypes, binding: Binding, point: Node): boolean {
  if (binding.mentionedInBadCode) return true;
  if (isOnlyDeclared(file, binding)) return false;
  if (writesOf(file, binding).some(({ kind }) => kind === 'address')) return true;
  const found = variableAt(file, binding, point);
  if (!found) return true;
  const { variable, at } = found;
  return assignmentsTo(variable, 'variable').some((each) => mayInterrupt(each, at.fn, variable));
}

/**
 * `yes` if some path from the latest run of `from` to `to` assigns the variable, `unknown` if a
 * pointer, a closure or broken code may. From the variable's own name means since its declaration.
 */
export function changesBetween(
  file: FileTypes,
  binding: Binding,
  from: Node,
  to: Node,
  extent: Extent = 'variable',
): Verdict {
  const found = variableAt(file, binding, to);
  const declaration = found?.variable.definitions[0];
  const start = from === binding.ident ? declaration : instructionAt(file, from);
  if (!found || !start) return 'unknown';
  const { variable, at: end } = found;
  const between = assignmentsTo(variable, extent).filter(
    (each) => mayPrecede(start, each, declaration) && mayPrecede(each, end, declaration),
  );
  const isOnPath = (each: Instruction) =>
    each.fn === start.fn && hasPath(start, each, [start]) && hasPath(each, end, [start]);
  if (start.fn === end.fn && between.some(isOnPath)) return 'yes';
  const mayBeUnseen = between.some(
    (each) => start.fn !== end.fn || mayInterrupt(each, end.fn, variable),
  );
  return mayBeUnseen || isMemoryAt(variable, end, ['address']) ? 'unknown' : 'no';
}

/** False only if no path takes `earlier` and then `later`. */
export function mayRunBefore(file: FileTypes, earlier: Node, later: Node): boolean {
  const [first, second] = [instructionAt(file, earlier), instructionAt(file, later)];
  return !first || !second || mayPrecede(first, second);
}
