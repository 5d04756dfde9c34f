/** What may have happened to a local variable between its last change and a mention. */
import { contains } from '../../../../shared/span';
import { holdsReferences } from '../../analysis';
import type { FunctionNode } from '../../ir';
import { functionBody, someNode, type Binding, type Ident, type Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { inDoubt } from '../samples/believable';
import { afterEscape } from '../values/sharing';
import type { Value } from '../values/value';
import {
  accessAt,
  mayChangeWhenPrinted,
  mayTakeAddress,
  mayWrite,
  type VariableAccess,
} from './access';
import { changeAt, type Change } from './changes';
import { inOrderOfTime, statementOf, surroundingsOf, Timeline } from './positions';

const always = () => true;

/**
 * The mentions of one variable by their effect. As the last change lies on every path to a mention,
 * only what is written after that change, and before the mention or in a loop with it, can come between.
 */
export class History {
  private readonly addressEscapes: Timeline;
  private readonly memoryEscapes: Timeline;
  private readonly prints: Timeline;
  private readonly changes: Timeline;
  private readonly changingCalls: Timeline;
  private readonly writesThrough: Timeline;
  private readonly jumps: boolean;

  constructor(
    private readonly file: FileTypes,
    private readonly binding: Binding,
    private readonly owner: FunctionNode,
  ) {
    const mentions = inOrderOfTime(binding.references);
    const where = (test: (access: VariableAccess, mention: Ident) => boolean) =>
      new Timeline(mentions, (mention) => test(accessAt(file, mention), mention));
    this.addressEscapes = new Timeline(mentions, (mention) => {
      if (this.keepsAddress(mention)) return false;
      const access = accessAt(file, mention);
      return access.kind === 'addressEscape' || this.writesAtAnyTime(access, mention);
    });
    this.memoryEscapes = where(({ kind }) => kind === 'memoryEscape');
    this.prints = where(({ kind }) => kind === 'print');
    this.changes = new Timeline(mentions, (each) => changeAt(file, each) !== undefined);
    this.changingCalls = new Timeline(mentions, (each) => changeAt(file, each)?.kind === 'Call');
    this.writesThrough = where((access) => access.writesThrough);
    this.jumps = someNode(
      functionBody(owner) ?? owner,
      (node) => node.kind === 'Branch' && node.keyword === 'goto',
    );
  }

  /** A prefilter: it runs in its turn, and takes no address. */
  private keepsAddress(mention: Ident): boolean {
    const { closure, statement } = surroundingsOf(mention, this.owner);
    const isInOrder = !closure && statement.parent?.kind !== 'CommClause';
    return isInOrder && !mayTakeAddress(this.file, mention);
  }

  private writesAtAnyTime(access: VariableAccess, mention: Ident): boolean {
    if (!mayWrite(access)) return false;
    const { closure, statement } = surroundingsOf(mention, this.owner);
    // A select evaluates the operands of all its cases first.
    const inSelect =
      statement.parent?.kind === 'CommClause' && statement.parent.communication === statement;
    return closure !== undefined || (inSelect && access.change?.kind === 'Call');
  }

  /** The code that may have run since `origin`, or may run before the mention's statement ends. */
  private reach(mention: Ident, origin: Ident) {
    if (this.jumps) return { start: -Infinity, end: Infinity, counts: always };
    const { closure, statement, loops } = surroundingsOf(mention, this.owner);
    const loop = loops.find((part) => !contains(part, origin));
    const repeats = closure !== undefined || loop !== undefined;
    return {
      start: Math.min(statement.start, loop?.start ?? Infinity),
      end: closure ? Infinity : Math.max(statement.end, loop?.end ?? 0),
      counts: repeats ? always : (other: Ident) => other !== mention,
    };
  }

  /** Whether a closure or a pointer that is made at the mention may see the variable change. */
  private changesLater(from: number, mention: Ident): boolean {
    const { role, declaration } = this.binding;
    if (role === 'result' || declaration.kind === 'Range') return true;
    return this.changes.some(from, Infinity, (other) => other !== mention);
  }

  private variableDoubt(mention: Ident, access: VariableAccess): string | undefined {
    const { name, ident } = this.binding;
    const { start, end, counts } = this.reach(mention, ident);
    const outlasts =
      access.kept === 'variable' || surroundingsOf(mention, this.owner).closure !== undefined;
    if (this.addressEscapes.some(-Infinity, outlasts ? Infinity : end, counts)) {
      return `${name} may be changed through a pointer or a closure`;
    }
    if (outlasts && this.changesLater(start, mention)) return `${name} is changed later`;
    const statement = statementOf(mention);
    const races = (other: Ident) => {
      const call = accessAt(this.file, other).change;
      const isOuter = call !== undefined && contains(call, mention) && call !== access.change;
      return other !== mention && !isOuter;
    };
    return this.changingCalls.some(statement.start, statement.end, races)
      ? `${name} is changed in the same statement`
      : undefined;
  }

  private memoryMayChange(
    value: Value,
    mention: Ident,
    access: VariableAccess,
    last: Change,
  ): boolean {
    if (!holdsReferences(value.type)) return false;
    const since = this.reach(mention, last.mention);
    const from = this.jumps ? -Infinity : statementOf(last.mention).start;
    if (this.memoryEscapes.some(from, since.end, since.counts)) return true;
    const { start, counts } = this.reach(mention, this.binding.ident);
    if (access.kept && this.writesThrough.some(start, Infinity, counts)) return true;
    return mayChangeWhenPrinted(value) && this.prints.some(-Infinity, Infinity, counts);
  }

  /** The value that the last change left, as the mention finds it. */
  asSeenAt(mention: Ident, last: Change, value: Value): Value {
    // It can be no less exact, and finding out may read many other functions.
    if (value.doubt !== undefined) return value;
    const access = accessAt(this.file, mention);
    const doubt = this.variableDoubt(mention, access);
    if (doubt !== undefined) return inDoubt(value, doubt, this.binding.name);
    return this.memoryMayChange(value, mention, access, last) ? this.escaped(value) : value;
  }

  /** Whether code that is not replayed may have written since the last change. */
  isWrittenElsewhere(mention: Ident, last: Change, value: Value): boolean {
    const counts = (other: Ident) => {
      const { lasts = true } = accessAt(this.file, other);
      const isInClosure = surroundingsOf(other, this.owner).closure !== undefined;
      return lasts || isInClosure || other.start > last.mention.start;
    };
    const { start } = statementOf(mention);
    // Who has only a slice, and not its address, cannot make it longer.
    const escapes = [this.addressEscapes, ...(value.kind === 'slice' ? [] : [this.memoryEscapes])];
    return escapes.some((each) => each.some(-Infinity, start, counts));
  }

  escaped(value: Value): Value {
    return afterEscape(value, `what ${this.binding.name} refers to may be changed elsewhere`);
  }

  everEscapes(): boolean {
    return this.memoryEscapes.some(-Infinity, Infinity, always);
  }

  /** Whether a statement hands the variable's memory to `append` or the like. */
  writesThroughIn({ start, end }: Node): boolean {
    return this.writesThrough.some(start, end, (mention) => !accessAt(this.file, mention).change);
  }
}
