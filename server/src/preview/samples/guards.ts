/** Which values an expression can have where it is written, by the conditions and loops around it. */
import { contains } from '../../../../shared/span';
import {
  constantOf,
  guardsFrom,
  initializerOf,
  soleDefinitionAt,
  termOf,
  valueOf,
  type Guard,
  type Test,
} from '../../analysis';
import type { BasicBlock, Instruction, Value } from '../../ir';
import { someNode, textOf, unparen, type Binding, type Expr } from '../../syntax';
import {
  integerValueOf,
  throughArrayPointer,
  underlying,
  type Constant,
  type FileTypes,
} from '../../types';

/** The same for equal constants. */
const keyOf = (constant: Constant): string =>
  constant.kind === 'string'
    ? `"${constant.value}`
    : JSON.stringify(integerValueOf(constant) ?? constant, (_, part: unknown) =>
        typeof part === 'bigint' ? String(part) : part,
      );

export class Limits {
  /** The constants of the `case` or `==` that leads here. */
  private required: readonly Constant[] | undefined;
  private readonly excluded = new Set<string>();
  private least: bigint | undefined;
  private most: bigint | undefined;
  private isTestedOtherwise = false;
  private readonly text: string;
  private readonly binding: Binding | undefined;
  private readonly value: Value | undefined;

  constructor(
    private readonly file: FileTypes,
    private readonly subject: Expr,
  ) {
    this.text = textOf(file.source, subject);
    this.binding = subject.kind === 'Ident' ? subject.binding : undefined;
    this.value = valueOf(file, subject);
    this.learnFromLoop();
    for (let point = this.value; point && !this.required; point = point.fn.closure) {
      let from: BasicBlock | undefined = point.block;
      while (from) from = this.learnFrom(from);
    }
  }

  /** Leaves out what would make a message untrue, as a valid state does in "unknown state %v". */
  *admitted(candidates: Iterable<Constant>): Generator<Constant> {
    if (this.required) return yield* this.required;
    if (this.isTestedOtherwise) return;
    for (const candidate of candidates) if (this.admits(candidate)) yield candidate;
  }

  /** The integer that is closest to a made-up one and can be the subject's. */
  nearest(wanted: bigint): bigint {
    let value = this.most !== undefined && wanted > this.most ? this.most : wanted;
    const step = value < wanted ? -1n : 1n;
    if (this.least !== undefined && value < this.least) value = this.least;
    while (this.excluded.has(keyOf({ kind: 'int', value }))) value += step;
    return value;
  }

  private admits(constant: Constant): boolean {
    const value = integerValueOf(constant);
    const isOutside =
      value !== undefined && (value < (this.least ?? value) || value > (this.most ?? value));
    return !isOutside && !this.excluded.has(keyOf(constant));
  }

  private isSubject({ node }: Pick<Instruction, 'node'>): boolean {
    return (
      node.kind === this.subject.kind &&
      (node.kind !== 'Ident' || node.binding === this.binding) &&
      node.end - node.start === this.text.length &&
      textOf(this.file.source, node) === this.text
    );
  }

  /** And not assigned since. */
  private isSame(other: Value): boolean {
    return (
      this.isSubject(other) && this.value !== undefined && termOf(other) === termOf(this.value)
    );
  }

  private comparedBy({ relation, left, right }: Test): Constant | undefined {
    return relation === '==' && right && this.isSubject(left) ? constantOf(right) : undefined;
  }

  private atLeast(bound: bigint): void {
    if (this.least === undefined || bound > this.least) this.least = bound;
  }

  private atMost(bound: bigint): void {
    if (this.most === undefined || bound < this.most) this.most = bound;
  }

  /** The index of a range over a constant, an array or a list that is written out. */
  private learnFromLoop(): void {
    const { file, subject, binding } = this;
    if (binding?.declaration.kind !== 'Range') return;
    const definition = soleDefinitionAt(file, binding, subject);
    if (definition?.how !== 'element' || definition.position !== 0) return;
    const list = unparen(
      initializerOf(file.entityOf(definition.source))?.expr ?? definition.source,
    );
    const shape = throughArrayPointer(underlying(file.typeOf(definition.source)));
    const written =
      shape.kind === 'slice' && list.kind === 'CompositeLit' ? list.elements.length : undefined;
    const length = shape.kind === 'array' ? shape.length : written;
    const count =
      length === undefined ? integerValueOf(file.constantOf(definition.source)) : BigInt(length);
    if (count) this.atMost(count - 1n);
  }

  /**
   * One walk up the dominators, which has a limit. Gives the block to go on from if the walk ended
   * among the cases of a long switch on the subject.
   */
  private learnFrom(block: BasicBlock): BasicBlock | undefined {
    let next: BasicBlock | undefined;
    for (const guard of guardsFrom(block)) {
      this.required = this.requiredBy(guard);
      if (this.required) return undefined;
      next = undefined;
      for (const test of guard.length === 1 ? guard.flat() : []) {
        const constant = this.comparedBy(test);
        if (constant) this.excluded.add(keyOf(constant));
        else this.learnFromTest(test);
        if (constant && test.condition.block.index < block.index) next = test.condition.block;
      }
    }
    return next?.fn === block.fn ? next : undefined;
  }

  private requiredBy(guard: Guard): Constant[] | undefined {
    const required = guard.map((tests) =>
      tests.map((test) => test.holds && this.comparedBy(test)).find(Boolean),
    );
    return required.every((each) => typeof each === 'object') ? required : undefined;
  }

  private learnFromTest(test: Test): void {
    const { relation, left, right, holds, condition } = test;
    if (relation === '<' && right) {
      const above = this.isSame(left) ? integerValueOf(constantOf(right)) : undefined;
      const below = this.isSame(right) ? integerValueOf(constantOf(left)) : undefined;
      // The least integer of the upper side of the comparison.
      const edge = below === undefined ? above : below + 1n;
      if (edge !== undefined) {
        if (holds === (below === undefined)) this.atMost(edge - 1n);
        else this.atLeast(edge);
        return;
      }
    }
    // A test that only leaves early says little of what gets past it.
    this.isTestedOtherwise ||=
      isInBranch(this.subject, test) &&
      someNode(condition.node, (node) => this.isSubject({ node }));
  }
}

function isInBranch(subject: Expr, { condition }: Test): boolean {
  let branch = condition.node;
  while (branch.parent && !('statements' in branch) && !('statements' in branch.parent))
    branch = branch.parent;
  return contains(branch, subject);
}
