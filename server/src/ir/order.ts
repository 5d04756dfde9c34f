/** What runs before what: dominators, loops and paths, within a function and between closures. */
import type { BasicBlock, Func, Instruction } from './model';

interface Layout {
  /** By block. The entry, and what cannot be reached, have none. */
  readonly dominators: readonly (BasicBlock | undefined)[];
  /** When a walk of the dominator tree enters and leaves each block. */
  readonly enters: Int32Array;
  readonly leaves: Int32Array;
  /** The first block, in source order, that a path from each can lead to. */
  readonly earliest: Int32Array;
}

function postorderOf({ blocks }: Func): BasicBlock[] {
  const order: BasicBlock[] = [];
  const taken = new Int32Array(blocks.length);
  const path = blocks.slice(0, 1);
  const isSeen = new Uint8Array(blocks.length).fill(1, 0, 1);
  for (let block = path.at(-1); block; block = path.at(-1)) {
    const position = taken[block.index] ?? 0;
    const next = block.successors[position];
    taken[block.index] = position + 1;
    if (!next) order.push(path.pop() ?? block);
    else if (!isSeen[next.index]) isSeen[path[path.push(next) - 1]?.index ?? 0] = 1;
  }
  return order;
}

/** By the iteration of Cooper, Harvey and Kennedy. */
function dominatorsOf(fn: Func, postorder: readonly BasicBlock[]): (BasicBlock | undefined)[] {
  const ranks = new Int32Array(fn.blocks.length);
  postorder.forEach(({ index }, rank) => (ranks[index] = rank));
  const rankOf = ({ index }: BasicBlock) => ranks[index] ?? 0;
  const dominators = fn.blocks.map((block) => (block.index === 0 ? block : undefined));
  const common = (first: BasicBlock, second: BasicBlock) => {
    let [a, b] = [first, second];
    while (a !== b) {
      if (rankOf(a) < rankOf(b)) a = dominators[a.index] ?? b;
      else b = dominators[b.index] ?? a;
    }
    return a;
  };
  const inOrder = postorder.slice(0, -1).reverse();
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const { index, predecessors } of inOrder) {
      // From the last, so that the end of a long `else if` chain takes one climb in all.
      const found = predecessors.reduceRight<BasicBlock | undefined>(
        (sofar, each) => (dominators[each.index] ? common(sofar ?? each, each) : sofar),
        undefined,
      );
      hasChanged ||= dominators[index] !== found;
      dominators[index] = found;
    }
  }
  dominators[0] = undefined;
  return dominators;
}

function layOut(fn: Func): Layout {
  const { blocks } = fn;
  const postorder = postorderOf(fn);
  const dominators = dominatorsOf(fn, postorder);
  // A block's subtree takes a range of numbers, of which its children take parts.
  const sizes = new Int32Array(blocks.length).fill(1);
  for (const { index } of postorder) {
    const above = dominators[index]?.index;
    if (above !== undefined) sizes[above] = (sizes[above] ?? 0) + (sizes[index] ?? 0);
  }
  const enters = new Int32Array(blocks.length).fill(-1);
  const leaves = new Int32Array(blocks.length).fill(-1);
  for (const { index } of postorder.toReversed()) {
    const above = dominators[index]?.index;
    const start = above === undefined ? 0 : (leaves[above] ?? 0);
    if (above !== undefined) leaves[above] = start + (sizes[index] ?? 0);
    enters[index] = start;
    leaves[index] = start + 1;
  }
  const earliest = new Int32Array(blocks.length).fill(-1);
  for (const target of blocks) {
    const pending = [...target.predecessors];
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (earliest[block.index] !== -1) continue;
      earliest[block.index] = target.index;
      for (const each of block.predecessors) pending.push(each);
    }
  }
  return { dominators, enters, leaves, earliest };
}

const layoutOf = (fn: Func): Layout => noteOn(fn, layOut);

/** What `compute` gives for a function or a block, kept for as long as the form is. */
export function noteOn<Subject extends Func | BasicBlock, Result>(
  subject: Subject,
  compute: (subject: Subject) => Result,
): Result {
  const notes = (subject.notes ??= new Map<object, unknown>());
  if (!notes.has(compute)) notes.set(compute, compute(subject));
  return notes.get(compute) as Result;
}

export const immediateDominator = (block: BasicBlock): BasicBlock | undefined =>
  block.predecessors.length === 1 && block.index > 0
    ? block.predecessors[0]
    : layoutOf(block.fn).dominators[block.index];

/** Whether every path to `later` leads through `earlier`, which may be the same block. */
export function blockDominates(earlier: BasicBlock, later: BasicBlock): boolean {
  if (earlier === later || earlier.fn !== later.fn) return earlier === later;
  const { enters, leaves } = layoutOf(earlier.fn);
  const at = enters[later.index] ?? -1;
  return at >= 0 && (enters[earlier.index] ?? 0) <= at && at < (leaves[earlier.index] ?? 0);
}

export const dominates = (earlier: Instruction, later: Instruction): boolean =>
  earlier.block === later.block
    ? earlier.index < later.index
    : blockDominates(earlier.block, later.block);

/** Tells where in its function a path leads from an instruction, past none that is `avoided`. */
export function pathsFrom(
  from: Instruction,
  avoided: readonly Instruction[] = [],
): (to: Instruction) => boolean {
  const isBlocked = (block: BasicBlock, after: number, before: number) =>
    avoided.some((each) => each.block === block && each.index > after && each.index < before);
  let reached: Set<BasicBlock> | undefined;
  const search = () => {
    const closed = new Set(avoided.map(({ block }) => block));
    const found = new Set(isBlocked(from.block, from.index, Infinity) ? [] : from.block.successors);
    for (const block of found) {
      if (!closed.has(block)) for (const next of block.successors) found.add(next);
    }
    return found;
  };
  return ({ block, index }) => {
    if (from.block === block && from.index < index) return !isBlocked(block, from.index, index);
    if (
      block.fn !== from.fn ||
      (layoutOf(block.fn).earliest[from.block.index] ?? -1) >>> 0 > block.index
    )
      return false;
    if (avoided.length === 0 && from.block !== block && blockDominates(from.block, block))
      return true;
    return (reached ??= search()).has(block) && !isBlocked(block, -Infinity, index);
  };
}

export const hasPath = (
  from: Instruction,
  to: Instruction,
  avoided?: readonly Instruction[],
): boolean => pathsFrom(from, avoided)(to);

/** Whether it can run again in one run of its function, with no `avoided` instruction between. */
export const repeats = (instruction: Instruction, avoided?: readonly Instruction[]): boolean =>
  hasPath(instruction, instruction, avoided);

export function encloses(outer: Func | undefined, inner: Func): boolean {
  let fn: Func | undefined = inner;
  while (fn && fn !== outer) fn = fn.closure?.fn;
  return fn !== undefined;
}

/** Where a function's instructions come after its deferred calls. */
const isAfterDefers = ({ block, index }: Instruction): boolean =>
  block.instructions.some((each) => each.op === 'runDefers' && each.index < index);

const isDeferred = (instruction: Instruction): boolean =>
  instruction.op === 'call' && instruction.timing === 'defer';

/**
 * False only if `later` never takes effect after `earlier` has, wherever in a declaration they are.
 * With `declaration`: during the life of one variable, since each run of that makes a new one.
 */
export function mayPrecede(
  earlier: Instruction,
  later: Instruction,
  declaration?: Instruction,
): boolean {
  let [from, to] = [earlier, later];
  const isShared = (fn: Func) => !declaration || !encloses(fn, declaration.fn);
  for (; !encloses(to.fn, from.fn) && to.fn.closure; to = to.fn.closure) {
    if (to.fn.timing !== 'now') return true;
  }
  if (to.op === 'call' && to.timing !== 'now') return true;
  let isLate = isDeferred(from);
  for (; from.fn !== to.fn && from.fn.closure; from = from.fn.closure) {
    isLate = from.fn.timing === 'defer';
  }
  const avoided = declaration ? [declaration] : [];
  if ((!isLate || isAfterDefers(to)) && hasPath(from, to, avoided)) return true;
  // The closure that holds both may run again.
  for (let { fn } = to; fn.closure && isShared(fn); fn = fn.closure.fn) {
    if (fn.timing === 'any' || repeats(fn.closure, avoided)) return true;
  }
  return false;
}
