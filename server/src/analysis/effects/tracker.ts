/**
 * Follows a value forwards for as long as something refers to its memory, and notes what is done to
 * that. `operators.ts`, `stores.ts` and `calls.ts` take the single steps.
 */
import { contains } from '../../../../shared/span';
import {
  enclosingFunction,
  withParens,
  type Binding,
  type Call,
  type Expr,
  type Ident,
  type Node,
} from '../../syntax';
import {
  coreType,
  UNKNOWN,
  withoutPointer,
  type Declared,
  type FileTypes,
  type Type,
} from '../../types';
import {
  holdsReferences,
  isAddressTakenAt,
  isOnlyMeasured,
  outermostPart,
  reaches,
} from '../aliases';
import { POINTEE } from '../library';
import type { Access, Transfer } from './model';
import { stepOutwards } from './operators';
import {
  accessPathOf,
  CAPTURED,
  copyOf,
  doubted,
  draftOf,
  partAt,
  passedOn,
  placedAt,
  wholeValue,
  type Reach,
} from './reach';
import { Translator } from './translation';
import { isWaitedFor } from './waits';

/** Values that one question may follow. Past it, the rest is unknown. */
const MAX_VALUES = 2000;
/** A value to which more is done is a server or the like, whose parts refer to each other. */
const MAX_EVENTS = 600;

export interface TrackedEvent {
  /** Undefined where the value is returned, or held by another local. */
  readonly access: Access | undefined;
  readonly kind: Access['kind'] | 'return' | 'hold';
  readonly reach: Reach;
  readonly node: Node;
}

interface Value {
  readonly expr: Expr;
  /** Which of a call's results it is. */
  readonly result: number;
  readonly reach: Reach;
}

function isSameValue({ result, reach: a }: Value, { result: other, reach: b }: Value): boolean {
  const isAlike = a.isCopy === b.isCopy && a.certain === b.certain && a.retyped === b.retyped;
  return isAlike && result === other && a.cut === b.cut && a.from === b.from && a.into === b.into;
}

interface Question {
  /** The variable that is followed, if it is one. */
  readonly variable?: Binding | undefined;
  /** Set when the variable is an input of this function, which is being summarized. */
  readonly summarized?: Declared;
  /** Only what this call does is asked. */
  readonly boundary?: Call;
}

export class Tracker {
  readonly events: TrackedEvent[] = [];
  readonly transfers: Transfer[] = [];
  readonly translator: Translator;
  private readonly pending: Value[] = [];
  private readonly seen = new Map<Expr, Value[]>();
  private valueCount = 0;

  /** `type` is that of the followed value. `depth` is how many more bodies may be read. */
  constructor(
    readonly file: FileTypes,
    type: Type,
    readonly depth: number,
    readonly question: Question,
  ) {
    this.translator = new Translator(type, depth);
  }

  static ofInput(fn: Declared, variable: Binding, depth: number): Tracker {
    const { type } = fn.file.local(variable).meaning.get();
    const tracker = new Tracker(fn.file, type, depth, { variable, summarized: fn });
    tracker.followVariable(variable, wholeValue(true), undefined);
    return tracker.finish();
  }

  /** Takes every step that is left. */
  finish(): this {
    // In the order of their finding, so that what is nearest is known when the limit is met.
    for (const { expr, result, reach } of this.pending) {
      if (this.events.length > MAX_EVENTS) {
        this.note('unknown', wholeValue(false, reach.mention), expr);
        break;
      }
      stepOutwards(this, expr, result, reach);
    }
    this.pending.length = 0;
    return this;
  }

  accesses(): Access[] {
    return this.events.map(({ access }) => access).filter((access) => access !== undefined);
  }

  follow(written: Expr, reach: Reach | undefined, result = 0): void {
    if (!reach) return;
    const expr = withParens(written);
    if (this.valueCount > MAX_VALUES) return;
    const value = { expr, result, reach };
    const earlier = this.seen.get(expr);
    if (earlier?.some((each) => isSameValue(each, value))) return;
    if (earlier) earlier.push(value);
    else this.seen.set(expr, [value]);
    if (++this.valueCount > MAX_VALUES)
      this.note('unknown', wholeValue(false, reach.mention), expr);
    else this.pending.push(value);
  }

  /** Follows a variable from where `store` gave it the value. Undefined stands for its declaration. */
  followVariable(binding: Binding, reach: Reach, store: Node | undefined, isShared = false): void {
    if (binding.mentionedInBadCode) this.note('unknown', reach, binding.ident);
    const path = accessPathOf(reach.into);
    for (const mention of binding.references) {
      const verdict = reaches(binding, store, path, mention);
      // An earlier mention may have made an alias, which sees what is stored later.
      const isEarlier = verdict === 'no' && mention.start < (store?.start ?? 0);
      const seesIt = isEarlier && (isShared || isAddressTakenAt(this.file, mention));
      if (verdict !== 'no' || seesIt)
        this.followMention(mention, doubted(reach, verdict === 'yes'));
    }
  }

  followMention(mention: Ident, given: Reach): void {
    if (isFieldKey(this.file, mention)) return;
    const reach = draftOf(given);
    reach.mention = mention;
    this.follow(mention, reach);
    const { binding } = mention;
    for (
      let fn = enclosingFunction(mention);
      binding && fn?.kind === 'FuncLit';
      fn = enclosingFunction(fn)
    ) {
      if (contains(fn, binding.ident)) break;
      this.follow(fn, this.capturedAt(mention, reach));
    }
  }

  private capturedAt(mention: Ident, reach: Reach): Reach | undefined {
    const { expr, path } = outermostPart(this.file, mention);
    const part = partAt(reach, path);
    if (!part || isOnlyMeasured(expr)) return undefined;
    const isPlain = !holdsReferences(this.file.typeOf(expr));
    if (isPlain && (part.isCopy || part.into !== '' || !path.includes(POINTEE))) return undefined;
    return passedOn(placedAt(isPlain ? placedAt(part, POINTEE) : copyOf(part), CAPTURED));
  }

  /** Notes what is done to the value itself, and with it to all that it refers to. */
  note(kind: Access['kind'], reach: Reach, node: Node, certain = true): void {
    this.apply({ kind, path: '', certain, isCopy: false }, reach, node);
  }

  /** Notes an access to a value of no particular type. */
  apply(access: Access, reach: Reach, node: Node): void {
    for (const each of this.translator.translate(access, reach, UNKNOWN))
      this.record(each, reach, node);
  }

  record(
    { kind, path, certain, isCopy, replaces, method, into }: Access,
    reach: Reach,
    node: Node,
  ): void {
    const isOver =
      kind === 'share' &&
      certain &&
      node !== this.question.boundary &&
      isWaitedFor(this.file, node);
    const access = { kind, path, certain: certain && !isOver, isCopy, replaces, method, into };
    this.events.push({ access, kind, reach, node });
  }
}

/** A bare key in a struct's literal is bound to a local of the same name, if there is one. */
function isFieldKey(file: FileTypes, mention: Ident): boolean {
  const { parent } = mention;
  const literal = parent?.kind === 'KeyValue' && parent.key === mention ? parent.parent : undefined;
  return (
    literal?.kind === 'CompositeLit' &&
    coreType(withoutPointer(file.typeOf(literal))).kind === 'struct'
  );
}
