/** Which change of a local variable is the last one before a mention. */
import {
  enclosingFunction,
  functionBody,
  unparen,
  walk,
  type Binding,
  type Ident,
  type Node,
} from '../../syntax';
import {
  commonFacts,
  NO_FACTS,
  sameFacts,
  statesBefore,
  withFact,
  type Facts,
  type FunctionNode,
} from '../../analysis';
import { PerFile, type FileTypes } from '../../types';
import { CHANGING_NAMES } from './library-effects';
import { PerVariable } from './per-variable';
import { useOf, type Use } from './uses';

/** A declaration, or a statement or call that changes a variable. */
export interface Change {
  readonly binding: Binding;
  readonly node: Binding['declaration'] | NonNullable<Use['change']>;
  /** The first mention that makes it, or the name that is declared. */
  readonly mention: Ident;
}

/** Tells most mentions apart without resolving a type, which may load a package. */
function looksLikeChange(mention: Ident): boolean {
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
  if (parent?.kind !== 'Call')
    return (
      parent?.kind === 'IncDec' ||
      (parent !== undefined &&
        'targets' in parent &&
        parent.targets.some((target) => target === node))
    );
  const callee = unparen(parent.callee);
  const name = callee.kind === 'Selector' ? callee.member : callee;
  return name.kind === 'Ident' && CHANGING_NAMES.has(name.name);
}

const changesByBinding = new PerVariable<ReadonlyMap<Node, Change>>();

/** By their node, the declaration first. */
export function changesOf(file: FileTypes, binding: Binding): ReadonlyMap<Node, Change> {
  return changesByBinding.get(file, binding, () => findChanges(file, binding)) ?? new Map();
}

function findChanges(file: FileTypes, binding: Binding): ReadonlyMap<Node, Change> {
  const node = binding.declaration;
  const changes = new Map<Node, Change>([[node, { binding, node, mention: binding.ident }]]);
  for (const mention of binding.references) {
    const change = looksLikeChange(mention) ? useOf(file, mention).change : undefined;
    if (change && !changes.has(change)) changes.set(change, { binding, node: change, mention });
  }
  return changes;
}

/** The changes to a function's own variables, for those that change at all. */
function changesByNode(file: FileTypes, owner: FunctionNode): Map<Node, Change[]> {
  const byNode = new Map<Node, Change[]>();
  const seen = new Set<Binding>();
  walk(functionBody(owner) ?? owner, (node) => {
    const binding = node.kind === 'Ident' ? node.binding : undefined;
    if (binding && !seen.has(binding) && enclosingFunction(binding.ident) === owner) {
      const changes = changesOf(file, binding);
      for (const change of changes.size > 1 ? changes.values() : []) {
        byNode.set(change.node, [...(byNode.get(change.node) ?? []), change]);
      }
    }
    if (binding) seen.add(binding);
    return true;
  });
  return byNode;
}

type LastChanges = Facts<Binding, Change>;

const statesByBody = new PerFile<Node, ReadonlyMap<Node, LastChanges>>();

function statesOf(file: FileTypes, owner: FunctionNode): ReadonlyMap<Node, LastChanges> {
  const body = functionBody(owner) ?? owner;
  let states = statesByBody.of(file).get(body);
  if (states) return states;
  const byNode = changesByNode(file, owner);
  states = statesBefore<LastChanges>(
    file,
    owner,
    {
      entry: NO_FACTS,
      join: commonFacts,
      equal: sameFacts,
      transfer: (state, { node }) =>
        (byNode.get(node) ?? []).reduce(
          (next, change) => withFact(next, change.binding, change),
          state,
        ),
    },
    (node) => byNode.has(node) || /^(Ident|FuncLit|CompositeLit)$/.test(node.kind),
  );
  statesByBody.of(file).set(body, states);
  return states;
}

/** The change that is the last on every path to a mention, a closure or another change. */
export function lastChangeBefore(
  file: FileTypes,
  owner: FunctionNode,
  binding: Binding,
  at: Node,
): Change | undefined {
  const changes = changesOf(file, binding);
  if (changes.size === 1) return changes.get(binding.declaration);
  // A bare key is no step of its own.
  const step = at.parent?.kind === 'KeyValue' && at.parent.key === at ? at.parent.parent : at;
  return step && statesOf(file, owner).get(step)?.get(binding);
}
