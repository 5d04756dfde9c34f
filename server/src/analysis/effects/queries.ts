/** The questions that others ask about what is done to a value. */
import {
  unparen,
  withParens,
  type Binding,
  type Call,
  type Expr,
  type Ident,
  type Node,
} from '../../syntax';
import { UNKNOWN, type Declared, type FileTypes, type Type, type Verdict } from '../../types';
import { cutBy, inputsOf, MAX_CALL_DEPTH, overlaps } from '../aliases';
import { POINTEE } from '../library';
import { Memo } from '../summaries';
import { behaviorOf, keyOfAccess } from './behavior';
import type { Access, AccessPath, Effect, EffectKind, Effects, Input } from './model';
import { printingOf } from './printing';
import { accessPathOf, SOMEWHERE, wholeValue, withCut } from './reach';
import { Tracker, type TrackedEvent } from './tracker';
import { someOf } from './verdicts';

export const CHANGES: readonly EffectKind[] = [
  'write',
  'append',
  'consume',
  'grow',
  'reset',
  'truncate',
  'flush',
  'close',
];
export const ESCAPES: readonly EffectKind[] = ['keep', 'share', 'release'];

/** One thing that a function's body does to a value, or to the memory that it refers to. */
export interface Use extends Omit<Effect, 'kind'> {
  /** After `hold`, another local refers to it. What is done through that is listed too. */
  readonly kind: EffectKind | 'unknown' | 'return' | 'hold';
  /** The call, statement or expression that does it. */
  readonly node: Node;
  /** Of the variable, or of a local that is an alias of it. */
  readonly mention: Ident;
  /** False when it concerns the variable's own storage, and not memory that this refers to. */
  readonly indirect: boolean;
  /** No other local, literal, conversion or call lies between the first mention and the node. */
  readonly direct: boolean;
  /** The node is a deferred call, or the call of a `go` statement. */
  readonly postponed: boolean;
}

function effectOf<Kind>(
  kind: Kind,
  { path, certain, replaces, method, into }: Omit<Access, 'kind'>,
) {
  const isThroughPointer = path.endsWith(POINTEE);
  return {
    kind,
    path: accessPathOf(path),
    certain,
    replaces: isThroughPointer ? undefined : replaces,
    overwrites: isThroughPointer ? replaces : undefined,
    method,
    into: into && { input: into.input, path: accessPathOf(into.path) },
  };
}

/** What a value stores inside itself goes nowhere new, and is left out. */
function effectsFrom(accesses: readonly Access[], self: Input | undefined): Effects {
  const [effects, unknown] = [new Map<string, Effect>(), new Set<AccessPath>()];
  for (const access of accesses) {
    const { kind, into, path } = access;
    if (kind === 'unknown') unknown.add(accessPathOf(path));
    else if (!into || into.input !== self) {
      const effect = effectOf(kind, access);
      effects.set(`${keyOfAccess(effect)} ${effect.certain} ${effect.overwrites}`, effect);
    }
  }
  return { effects: [...effects.values()], unknown: [...unknown] };
}

export function effectsOf(fn: Declared, input: Input): Effects {
  return effectsFrom(behaviorOf(fn, input, MAX_CALL_DEPTH).accesses, input);
}

const operandEffects = new Memo<Expr, Effects>();

/** `operand` is an argument, or the `x` of `x.Method()`. The call's results are not followed. */
export function effectsOnOperand(
  file: FileTypes,
  call: Call,
  operand: Expr,
  depth = MAX_CALL_DEPTH,
): Effects {
  const expr = withParens(operand);
  const find = () => {
    const tracker = new Tracker(file, file.typeOf(expr), depth, { boundary: call });
    const bare = unparen(expr);
    const cut = bare.kind === 'SliceExpr' ? cutBy(file, bare) : undefined;
    tracker.follow(expr, withCut(wholeValue(false), cut));
    const accesses = tracker.finish().accesses();
    return effectsFrom(accesses, inputsOf(file, call).find((each) => each.expr === expr)?.input);
  };
  return depth === MAX_CALL_DEPTH ? operandEffects.get(file, expr, find) : find();
}

/** What fmt does to a value. `print` remains where an interface hides the methods. */
export function effectsOfPrinting(type: Type): Effects {
  const kind = printingOf(type, MAX_CALL_DEPTH);
  return effectsFrom([{ kind, path: '', certain: true, isCopy: true }], undefined);
}

/** Whether one of some effects acts on the part at `path`, on something in it or on something around it. */
export function hasEffect(
  { effects, unknown }: Effects,
  kinds: readonly EffectKind[],
  path: AccessPath = '',
): Verdict {
  const found = effects.filter((each) => kinds.includes(each.kind) && overlaps(each.path, path));
  const verdict = someOf(found, ({ certain }) => (certain ? 'yes' : 'unknown'));
  return verdict === 'no' && unknown.some((each) => overlaps(each, path)) ? 'unknown' : verdict;
}

/** `mention` is undefined until a local has held the value. */
export type ValueUse = Omit<Use, 'mention'> & { readonly mention: Ident | undefined };

function useOf({ kind, access, reach, node }: TrackedEvent): ValueUse {
  const { from, certain, direct, mention } = reach;
  const { path, isCopy } = access ?? { path: from, isCopy: reach.isCopy };
  return {
    node,
    mention,
    indirect: isCopy || path.includes(POINTEE) || path.endsWith(SOMEWHERE),
    direct,
    postponed:
      node.kind === 'Call' && (node.parent?.kind === 'Defer' || node.parent?.kind === 'Go'),
    ...effectOf(kind, access ?? { path, certain, isCopy }),
  };
}

const mentionUses = new Memo<Ident, readonly Use[]>();

/** What one mention of a local or a package variable leads to. */
export function usesOfMention(file: FileTypes, mention: Ident): readonly Use[] {
  return mentionUses.get(file, mention, () => {
    const tracker = new Tracker(file, file.typeOf(mention), MAX_CALL_DEPTH, {
      variable: mention.binding,
    });
    tracker.followMention(mention, wholeValue(false));
    return tracker
      .finish()
      .events.map((event) => ({ ...useOf(event), mention: event.reach.mention ?? mention }));
  });
}

export function usesOfVariable(file: FileTypes, binding: Binding): readonly Use[] {
  const uses = binding.references.flatMap((mention) => usesOfMention(file, mention));
  const { ident } = binding;
  const whole = {
    path: '',
    certain: true,
    node: ident,
    mention: ident,
    direct: true,
    postponed: false,
  };
  if (binding.role === 'result') uses.push({ ...whole, kind: 'return', indirect: true });
  if (binding.mentionedInBadCode) uses.push({ ...whole, kind: 'unknown', indirect: false });
  return uses;
}

/** What becomes of an expression's value. */
export function usesOfValue(file: FileTypes, expr: Expr, result = 0): readonly ValueUse[] {
  const type = file.typeOf(expr);
  const own = type.kind === 'tuple' ? (type.slots[result]?.type ?? UNKNOWN) : type;
  const tracker = new Tracker(file, own, MAX_CALL_DEPTH, {});
  tracker.follow(expr, wholeValue(true), result);
  return tracker.finish().events.map(useOf);
}
