/** Which writes reach a point. φ-nodes are placed on demand, for one variable or other storage at a time. */
import { remember } from '../../../shared/memo';
import { partitionPoint, type Draft } from '../syntax';
import { detachedInstruction } from './builder';
import type { BasicBlock, Entry, Func, Instruction, Phi, Variable } from './model';
import { dominates } from './order';

/** The SSA form of some storage within one function. A version is a write, a φ-node or the entry. */
export class Versions<Write extends Instruction> {
  private readonly byBlock = new Map<BasicBlock, Write[]>();
  private readonly starts = new Map<BasicBlock, Write | Phi | Entry>();
  private knownEntry: Entry | undefined;

  /** Each of `writes`, which are in order, replaces all that the storage held. */
  constructor(
    private readonly fn: Func,
    private readonly writes: readonly Write[],
    private readonly variable?: Variable,
  ) {
    for (const write of writes) remember(this.byBlock, write.block, () => []).push(write);
  }

  private entryAt(block: BasicBlock): Entry {
    const first = this.fn.blocks[0] ?? block;
    return (this.knownEntry ??= detachedInstruction('entry', first, this.variable));
  }

  before(at: Instruction): Write | Phi | Entry {
    const [first, second] = this.writes;
    if (!first) return this.entryAt(at.block);
    if (!second && dominates(first, at)) return first;
    const own = this.byBlock.get(at.block) ?? [];
    return own[partitionPoint(own, ({ index }) => index < at.index) - 1] ?? this.atStart(at.block);
  }

  /** The writes behind the version before a point, in order, and the entry if some path has none. */
  reaching(at: Instruction): (Write | Entry)[] {
    const found: (Write | Entry)[] = [];
    const versions = new Set<Instruction>([this.before(at)]);
    for (const version of versions) {
      if (version.op === 'phi') for (const operand of version.operands) versions.add(operand);
      else found.push(version as Write | Entry);
    }
    return found.sort((a, b) => a.index - b.index);
  }

  private atStart(start: BasicBlock): Write | Phi | Entry {
    const { starts } = this;
    const known = starts.get(start);
    if (known) return known;
    const phis: Draft<Phi>[] = [];
    const visited: BasicBlock[] = [];
    const lookUp = (from: BasicBlock) => {
      const { length } = visited;
      let found = starts.get(from);
      for (let block = from; !found;) {
        visited.push(block);
        const [only, another] = block.predecessors;
        if (!only) found = this.entryAt(block);
        else if (another) phis.push((found = detachedInstruction('phi', block, this.variable)));
        else found = this.byBlock.get((block = only))?.at(-1) ?? starts.get(only);
      }
      for (const block of visited.slice(length)) starts.set(block, found);
      return found;
    };
    lookUp(start);
    for (const phi of phis) {
      phi.operands = phi.block.predecessors.map(
        (block) => this.byBlock.get(block)?.at(-1) ?? lookUp(block),
      );
    }
    const simplest = withoutTrivial(phis);
    for (const phi of phis) phi.operands = phi.operands.map(simplest);
    for (const block of visited) starts.set(block, simplest(lookUp(block)) as Write | Phi | Entry);
    return lookUp(start);
  }
}

/** Maps each φ-node that merges only one value to that value. */
function withoutTrivial(phis: readonly Phi[]): (version: Instruction) => Instruction {
  const replaced = new Map<Instruction, Instruction>();
  const simplest = (version: Instruction) => {
    let found = version;
    for (let next = replaced.get(found); next; next = replaced.get(found)) found = next;
    if (found !== version) replaced.set(version, found);
    return found;
  };
  const inOrder = phis.toSorted((a, b) => a.block.index - b.block.index);
  for (let size = -1; size < replaced.size;) {
    size = replaced.size;
    for (const phi of inOrder) {
      if (replaced.has(phi)) continue;
      const merged = new Set(phi.operands.map(simplest));
      merged.delete(phi);
      const [only, another] = merged;
      if (only && !another) replaced.set(phi, only);
    }
  }
  return simplest;
}
