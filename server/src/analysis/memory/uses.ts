/** The questions that others ask about what is done to a value. */
import { isAmong } from '../../../../shared/kinds';
import { mayPrecede, type Func, type Input, type Value, type Variable } from '../../ir';
import type { Binding, Call, Expr, Ident, Node } from '../../syntax';
import { UNKNOWN, type Declared, type FileTypes, type Type, type Verdict } from '../../types';
import { instructionAt, valueOf } from '../form';
import { POINTEE } from '../library';
import { MAX_CALL_DEPTH, MAX_OBJECT_DEPTH, Memo, someOf } from '../summaries';
import { aliasOf, composed, COPY, SAME } from './alias';
import { behaviorOf, keyOfAccess } from './behavior';
import { operandsOf } from './inputs';
import type { Access, AccessPath, Effect, EffectKind, Effects, MemoryPath } from './model';
import { accessPathOf, hasKind, overlaps, resultType, SOMEWHERE } from './paths';
import { printingOf } from './printing';
import { isOnlyMeasured, stepFrom } from './steps';
import { followMention, isVariable, mentionsOf, overwrite } from './stores';
import { Tracker, type Event } from './tracker';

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
  readonly kind: Event['kind'];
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

export const effectsOf = (fn: Declared, input: Input): Effects =>
  effectsFrom(behaviorOf(fn, input, MAX_CALL_DEPTH).accesses, input);

/** The call's results are not followed. */
export function effectsOfCall(call: Value, operand: Value, depth = MAX_CALL_DEPTH): Effects {
  const tracker = new Tracker(operand.type, depth, { boundary: call });
  const cut = operand.op === 'slice' ? stepFrom(operand.operands[0], operand)?.cut : undefined;
  tracker.follow(undefined, operand, operand, composed(SAME, { ...SAME, cut }));
  const given = call.op === 'call' ? operandsOf(call) : [];
  return effectsFrom(
    tracker.finish().events.flatMap(({ access }) => access ?? []),
    given.find((each) => each.operand === operand)?.input,
  );
}

const operandEffects = new Memo<Expr, Effects>();

/** `operand` is an argument, or the `x` of `x.Method()`. */
export function effectsOnOperand(file: FileTypes, call: Call, operand: Expr): Effects {
  return operandEffects.get(file, operand, () => {
    const [at, value] = [valueOf(file, call), valueOf(file, operand)];
    return at && value ? effectsOfCall(at, value) : { effects: [], unknown: [''] };
  });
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

/** Starts at a mention of a variable, or at an assignment to it. */
function startAt(tracker: Tracker, at: Value, part = SAME): void {
  if (at.op !== 'define') {
    followMention(tracker, undefined, at, part);
    return;
  }
  const flow = tracker.follow(undefined, at, at, part, { holder: at.variable });
  if (flow) overwrite(tracker, flow, at);
}

export const typeOfRoot = (root: Variable | Declared): Type =>
  isVariable(root) ? (root.definitions[0]?.type ?? UNKNOWN) : root.meaning.get().type;

/** All that a declaration does to a variable, or to the one object that lies at `path` in it. */
export function trackVariable(root: Variable | Declared, fn: Func, path?: MemoryPath): Tracker {
  const part = aliasOf(path ?? '', path ?? '', false);
  const type = typeOfRoot(root);
  // A server's read buffer goes through most of the program.
  const isWide = path !== undefined && (path !== '' || hasKind(type, 'slice', 'array'));
  const tracker = new Tracker(type, isWide ? MAX_OBJECT_DEPTH : MAX_CALL_DEPTH, {
    variable: root,
    mustAlias: path !== undefined,
  });
  for (const mention of mentionsOf(root, fn)) startAt(tracker, mention, part);
  for (const define of isVariable(root) ? root.definitions : []) startAt(tracker, define, part);
  return tracker.finish();
}

/** What becomes of a value. */
export function trackValue(value: Value, result = 0): Tracker {
  const tracker = new Tracker(resultType(value.type, result), MAX_CALL_DEPTH, {});
  tracker.follow(undefined, value, value, COPY, { result });
  return tracker.finish();
}

function useOf({ kind, access, flow, at }: Event, first: Ident): Use {
  const { from, certain, isCopy: isCopied } = flow.alias;
  const done = access ?? { path: from, certain: certain && !flow.merged, isCopy: isCopied };
  const isCopy = done.isCopy || (!access && !flow.alias.into.includes(POINTEE));
  return {
    node: at.node,
    mention: flow.mention?.node.kind === 'Ident' ? flow.mention.node : first,
    indirect: isCopy || done.path.includes(POINTEE) || done.path.endsWith(SOMEWHERE),
    direct: flow.direct,
    postponed: at.op === 'call' && at.timing !== 'now',
    ...effectOf(kind, done),
  };
}

const mentionUses = new Memo<Ident, readonly Use[]>();

/** What one mention of a local or a package variable leads to. */
export function usesOfMention(file: FileTypes, mention: Ident): readonly Use[] {
  return mentionUses.get(file, mention, () => {
    const value = valueOf(file, mention);
    const variable = value && 'variable' in value ? value.variable : undefined;
    const tracker = new Tracker(file.typeOf(mention), MAX_CALL_DEPTH, { variable });
    if (value) startAt(tracker, value);
    // `x += y` reads and then assigns.
    const define = value?.op === 'local' ? value.users[0]?.users[0] : undefined;
    if (define?.op === 'define' && define.target === mention) startAt(tracker, define);
    return tracker.finish().events.map((event) => useOf(event, mention));
  });
}

export function usesOfVariable(file: FileTypes, binding: Binding): readonly Use[] {
  const uses = binding.references.flatMap((mention) => usesOfMention(file, mention));
  const { ident: node } = binding;
  const whole = { path: '', certain: true, node, mention: node, direct: true, postponed: false };
  if (binding.role === 'result') uses.push({ ...whole, kind: 'return', indirect: true });
  if (binding.mentionedInBadCode) uses.push({ ...whole, kind: 'unknown', indirect: false });
  return uses;
}

/**
 * The uses that may change a variable, or what it refers to, before a point. Following a mention
 * may read other packages, so those that are known to be harmless are left out.
 */
export function changesBefore(
  file: FileTypes,
  { references }: Binding,
  point: Node,
  harmless: readonly Ident[] = [],
): Use[] {
  const isBefore = (node: Node) => {
    const [at, end] = [instructionAt(file, node), instructionAt(file, point)];
    const isMeasured = at?.op === 'local' && isOnlyMeasured(at);
    return !at || !end || (!isMeasured && mayPrecede(at, end));
  };
  return references
    .filter((mention) => !harmless.includes(mention) && isBefore(mention))
    .flatMap((mention) => usesOfMention(file, mention))
    .filter(({ kind, node }) => isAmong(kind, 'unknown', CHANGES, ESCAPES) && node !== point)
    .filter(({ node }) => isBefore(node));
}
