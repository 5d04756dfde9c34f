/** Which change of a local variable is the last one before a mention. */
import { lastWriteAmong } from '../../analysis';
import { lastName, type Binding, type Ident, type Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { accessAt, REPLAYED_NAMES, type VariableAccess } from './access';
import { VariableMemo } from './variable-memo';

/** A declaration, or a statement or call that changes a variable. */
export interface Change {
  readonly binding: Binding;
  readonly node: Binding['declaration'] | NonNullable<VariableAccess['change']>;
  /** The first mention that makes it, or the name that is declared. */
  readonly mention: Ident;
}

/** Tells most mentions apart by their shape: resolving a type may load a package. */
export function changeAt(file: FileTypes, mention: Ident): VariableAccess['change'] {
  let node: Node = mention;
  while (
    node.parent &&
    'operand' in node.parent &&
    node.parent.operand === node &&
    node.parent.kind !== 'Range'
  ) {
    node = node.parent;
  }
  const { parent } = node;
  if (parent?.kind === 'IncDec') return parent;
  if (parent?.kind === 'Assign' || parent?.kind === 'Range')
    return parent.targets.some((target) => target === node) ? parent : undefined;
  const mayReplay = parent?.kind === 'Call' && REPLAYED_NAMES.has(lastName(parent));
  return mayReplay ? accessAt(file, mention).change : undefined;
}

const changesByBinding = new VariableMemo<ReadonlyMap<Node, Change>>();

/** By their node, the declaration first. */
export function changesOf(file: FileTypes, binding: Binding): ReadonlyMap<Node, Change> {
  return changesByBinding.get(file, binding, () => findChanges(file, binding)) ?? new Map();
}

function findChanges(file: FileTypes, binding: Binding): ReadonlyMap<Node, Change> {
  const node = binding.declaration;
  const changes = new Map<Node, Change>([[node, { binding, node, mention: binding.ident }]]);
  for (const mention of binding.references) {
    const change = changeAt(file, mention);
    if (change && !changes.has(change)) changes.set(change, { binding, node: change, mention });
  }
  return changes;
}

const lastChanges = new VariableMemo<(point: Node) => Change | undefined>();

/** The change that is the last on every path to a mention, a closure or another change. */
export function lastChangeBefore(file: FileTypes, binding: Binding, at: Node): Change | undefined {
  const changes = changesOf(file, binding);
  if (changes.size === 1) return changes.get(binding.declaration);
  return lastChanges.get(file, binding, () => lastWriteAmong(file, [...changes.values()]))?.(at);
}
