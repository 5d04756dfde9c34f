/** The appends that write into storage which another slice still uses. */
import { isAmong } from '../../../../shared/kinds';
import { contains } from '../../../../shared/span';
import {
  definitionsAt,
  definitionsOf,
  hasPath,
  isSteadyAt,
  originalOf,
  sourceOf,
  storesOf,
  type Call,
  type Instruction,
  type Slice,
  type Value,
  type Variable,
} from '../../ir';
import {
  enclosingLoop,
  isDiscarded,
  lastName,
  rootVariableOf,
  textOf,
  withParens,
  type Call as CallNode,
  type Declaration,
  type Expr,
  type Node,
} from '../../syntax';
import { identical, integerValueOf, withoutPointer, type FileTypes } from '../../types';
import { valueOf } from '../form';
import { POINTEE } from '../library';
import {
  boundsOf,
  elementStep,
  globalNamedBy,
  isOnlyMeasured,
  isPointer,
  outermostPlace,
  slicedBy,
  splitPlace,
} from '../memory';
import { mayMatch } from '../prefilter';
import {
  constantOf,
  isBuiltIn,
  isInteger,
  isMadeOf,
  isSpelledOut,
  termOf,
  testsAt,
} from '../values';
import { isWrittenThrough } from './reads';

interface Append {
  readonly call: CallNode;
  /** What is appended to: the call's first argument, or for `tail` the slice expression that it holds. */
  readonly slice: Expr;
  /** False where it takes spare capacity or a length that the code does not show. */
  readonly isSure: boolean;
}

export type SharedAppend = Append &
  /** It appends to the head of a slice, whose tail is read afterwards. */
  (
    | { readonly kind: 'tail'; readonly tail: Node; readonly use: Node }
    /** Its result is still wanted when `other`, which may be the same call, appends to the same slice. */
    | { readonly kind: 'sibling'; readonly other: CallNode; readonly use: Node }
    /** It appends to a value's field, for the same field of a new value that is returned. */
    | { readonly kind: 'child'; readonly parent: Node }
  );

/** A slice is passed from one local or literal to the next a few times at most. */
const MAX_USES = 64;

const integerOf = (value: Value | undefined) => value && integerValueOf(constantOf(value));

/** The instructions after which some values may no longer be what their terms say. */
function changesTo(values: readonly Value[], { fn }: Instruction): Instruction[] {
  const found: Instruction[] = [];
  const terms = new Set<string>();
  const parts = new Set(values.map((each) => sourceOf(each)));
  for (const part of parts) {
    terms.add(termOf(part));
    if (isSpelledOut(part)) for (const operand of part.operands) parts.add(sourceOf(operand));
    else if ('variable' in part && part.variable) found.push(...part.variable.definitions);
    else found.push(part);
  }
  return [
    ...found,
    ...fn.unit.instructions.filter(
      (each) => each.op === 'store' && terms.has(termOf(each.operands[0])),
    ),
  ];
}

interface Use {
  readonly value: Value;
  readonly user: Instruction;
  /** After one of these, the local that `value` is read from has another slice. */
  readonly until: readonly Instruction[];
}

/** Where a slice ends up, past locals and the literals that hold it. */
function usesOf(slice: Value): Use[] {
  const found: Use[] = [];
  const pending = new Map<Value, readonly Instruction[]>([[slice, []]]);
  for (const [value, until] of pending) {
    if (pending.size > MAX_USES) break;
    for (const user of isOnlyMeasured(value) ? [] : value.users) {
      if (user.op === 'define') {
        const { variable } = user;
        const others = variable.definitions.filter((each) => each !== user);
        for (const mention of variable.mentions) {
          if (isSteadyAt(variable, mention) && definitionsAt(variable, mention).includes(user))
            pending.set(mention, [...until, ...others]);
        }
      } else if (user.op === 'composite' || (user.op === 'address' && value.op === 'composite'))
        pending.set(user, until);
      else if (user.op !== 'slice' || !isInteger(boundsOf(user).high, 0))
        found.push({ value, user, until });
    }
  }
  return found;
}

/** How many elements it adds. */
function countOf({ node, operands }: Call): number | undefined {
  if (node.ellipsis === undefined) return node.args.length - 1;
  const text = operands[2] && constantOf(operands[2]);
  return text?.kind === 'string' ? text.value.length : undefined;
}

/** How far an index lies past another, as `i + 1` lies past `i`. */
function distance(from: Value, to: Value): number | undefined {
  const [start, end] = [integerOf(from), integerOf(to)];
  if (start !== undefined && end !== undefined) return Number(end - start);
  if (termOf(from) === termOf(to)) return 0;
  const sum = sourceOf(to);
  const [left, right] = sum.op === 'operation' && sum.operator === '+' ? sum.operands : [];
  const step = left && termOf(left) === termOf(from) ? integerOf(right) : undefined;
  return step === undefined ? undefined : Number(step);
}

/** The slices of what follows a head, each with how far past its end they start. */
function tailsOf(head: Slice, high: Value): { tail: Slice; offset: number }[] {
  const whole = termOf(head.operands[0]);
  return head.fn.unit.instructions.flatMap((tail) => {
    if (tail.op !== 'slice' || tail.fn !== head.fn || termOf(tail.operands[0]) !== whole) return [];
    const bounds = boundsOf(tail);
    // `b[n : n+size]` is how one looks at what has just been appended.
    const offset =
      bounds.low && !(bounds.high && tail.index > head.index)
        ? distance(high, bounds.low)
        : undefined;
    return offset !== undefined && offset >= 0 ? { tail, offset } : [];
  });
}

function overwrittenTail(call: Call, slice: Value): SharedAppend | undefined {
  const head = sourceOf(slice);
  if (head.op !== 'slice') return undefined;
  const { high, max } = boundsOf(head);
  const [whole] = head.operands;
  if (!high || max || isInteger(high, 0) || call.users.length === 0) return undefined;
  // What is moved within a slice is meant to land on it.
  const isOwn = (value: Value) => termOf(slicedBy(sourceOf(value)) ?? value) === termOf(whole);
  if (call.operands.slice(2).some(isOwn)) return undefined;
  const count = countOf(call);
  const changes = changesTo([whole, high], call);
  for (const { tail, offset } of tailsOf(head, high)) {
    if (count !== undefined && count <= offset) continue;
    const isTakenBefore = hasPath(tail, call, changes);
    if (!isTakenBefore && !hasPath(call, tail, changes)) continue;
    const use = usesOf(tail).find(
      ({ value, user, until }) =>
        user !== call &&
        user.op !== 'store' &&
        !isWrittenThrough(value) &&
        hasPath(call, user, isTakenBefore ? [tail, ...until] : changes),
    );
    if (use)
      return {
        kind: 'tail',
        call: call.node,
        slice: head.node,
        tail: tail.node,
        use: use.user.node,
        isSure: count !== undefined || offset === 0,
      };
  }
  return undefined;
}

/** Whether a function gives itself a longer slice for this parameter. */
function growsInRecursion({ fn, binding }: Variable, input: number): boolean {
  const isItself = ({ file, node, operands: [callee] }: Call) => {
    if (callee.op === 'local')
      return callee.variable.definitions.some(({ operands }) => operands[0] === fn.closure);
    const target = file.calleeOf(node);
    return (
      target?.kind === 'func' &&
      !fn.closure &&
      contains(target.declaration, fn.node) &&
      target.file === file
    );
  };
  return fn.unit.instructions.some((each) => {
    const given = each.op === 'call' && each.operands[input + 1];
    const grown = given && sourceOf(given);
    const from = grown && isBuiltIn(grown, 'append') ? grown.operands[1] : undefined;
    return (
      each.op === 'call' &&
      from?.op === 'local' &&
      from.variable.binding === binding &&
      isItself(each)
    );
  });
}

/** Whether a slice is apt to have spare capacity. Undefined for a parameter or a field, which may have any. */
function hasRoom(slice: Value, seen = new Set<Value>()): boolean | undefined {
  const source = sourceOf(slice);
  if (seen.has(source)) return false;
  seen.add(source);
  if (source.op === 'phi') {
    const verdicts = source.operands.map((each) => hasRoom(each, seen));
    return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
  }
  if (source.op === 'parameter') {
    const [define] = source.users;
    return (
      (define?.op === 'define' &&
        typeof source.input === 'number' &&
        growsInRecursion(define.variable, source.input)) ||
      undefined
    );
  }
  if (source.op === 'slice') {
    const { high, max } = boundsOf(source);
    return !max && (!!high || hasRoom(source.operands[0], seen));
  }
  if (isBuiltIn(source, 'make')) {
    const [, , length, capacity] = source.operands;
    return !!length && !!capacity && termOf(length) !== termOf(capacity);
  }
  return source.op === 'field' && !globalNamedBy(source) ? undefined : isBuiltIn(source, 'append');
}

/** It is one element among others, or is with a channel's receiver. */
const isPutAway = ({ value, user }: Use): boolean =>
  user.op === 'send' ||
  (user.op === 'store' && user.operands[1] === value && user.operands[0].op === 'index') ||
  (isBuiltIn(user, 'append') &&
    user.node.ellipsis === undefined &&
    user.operands.indexOf(value) > 1);

function overwrittenSibling(
  call: Call,
  slice: Value,
  all: readonly Call[],
): SharedAppend | undefined {
  const base = sourceOf(slice);
  if (base.op === 'local' || (base.op === 'slice' && isInteger(boundsOf(base).high, 0)))
    return undefined;
  const added = ({ operands }: Call) =>
    operands
      .slice(2)
      .map((each) => termOf(each))
      .join();
  const addsOther = (other: Call) =>
    other === call
      ? call.operands
          .slice(2)
          .some((each) => isMadeOf(each, ({ op }) => isAmong(op, 'phi', 'element', 'receive')))
      : added(other) !== added(call);
  const rivals = all.filter(
    (each) =>
      each.fn === call.fn &&
      each.operands[1] &&
      termOf(each.operands[1]) === termOf(slice) &&
      addsOther(each),
  );
  const room = rivals.length > 0 && hasRoom(slice);
  if (room === false) return undefined;
  const changes = changesTo([slice], call);
  const uses = usesOf(call).filter(({ user }) => !changes.includes(user));
  for (const other of rivals) {
    const use = uses.find((each) =>
      isPutAway(each) && hasPath(each.user, other, changes)
        ? hasPath(call, each.user, changes)
        : other !== call &&
          hasPath(call, other, [...changes, ...each.until]) &&
          hasPath(other, each.user, [call, ...each.until]),
    );
    if (use)
      return {
        kind: 'sibling',
        call: call.node,
        slice: slice.node as Expr,
        other: other.node,
        use: use.user.node,
        isSure: room === true,
      };
  }
  return undefined;
}

/** Whether a function's result is a value, or its address. */
const isResult = (value: Value): boolean => usesOf(value).some(({ user }) => user.op === 'return');

/** `return &logger{fields: append(l.fields, f)}`, or the same with `child := *l`. */
function appendForChild(call: Call, slice: Value): SharedAppend | undefined {
  const field = sourceOf(slice);
  const { base, path } = splitPlace(field);
  if (field.op !== 'field' || base.op !== 'local' || call.fn.closure) return undefined;
  const step = `.${field.node.member.name}`;
  const [first] = base.variable.definitions;
  const given = first && sourceOf(first);
  const isCopy = given?.op === 'deref' && path === step;
  const parent = isCopy ? given.operands[0] : base;
  if (sourceOf(parent).op !== 'parameter' || path.replace(POINTEE, '') !== step) return undefined;
  const differs = (value: Value) => value.op === 'parameter' && value !== sourceOf(parent);
  if (!call.operands.slice(2).some((each) => isMadeOf(each, differs))) return undefined;
  const type = withoutPointer(parent.type);
  const setsField = (variable: Variable, except?: Instruction) =>
    variable.mentions.some((mention) => {
      const { place, path: own } = outermostPlace(mention);
      const [user] = place.users;
      return (
        user?.op === 'store' && user !== except && user.operands[0] === place && own.endsWith(step)
      );
    });
  const [user] =
    (call.users[0]?.op === 'define' ? call.users[0].variable.mentions[0] : call)?.users ?? [];
  let isChild = false;
  if (user?.op === 'composite') {
    const held = user.operands.find((each) => sourceOf(each) === call);
    isChild =
      identical(user.type, type) === 'yes' &&
      !!held &&
      elementStep(user, held)?.into === step &&
      !setsField(base.variable) &&
      isResult(user);
  } else if (user?.op === 'store') {
    const { base: child, path: own } = splitPlace(user.operands[0]);
    const variable = child.op === 'local' ? child.variable : undefined;
    const made = variable?.definitions[0] && sourceOf(variable.definitions[0]);
    const isNew =
      made &&
      (isAmong(made.op, 'deref', 'composite', 'zero') ||
        (made.op === 'address' && made.operands[0].op === 'composite') ||
        isBuiltIn(made, 'new'));
    const isReturned = (mention: Value) =>
      isResult(mention.users[0]?.op === 'address' ? mention.users[0] : mention);
    isChild =
      !!variable &&
      !!isNew &&
      own.replace(POINTEE, '') === step &&
      identical(withoutPointer(child.type), type) === 'yes' &&
      !setsField(variable, user) &&
      !setsField(base.variable, user) &&
      variable.mentions.some(isReturned);
  }
  const isOfPeer = (value: Value) =>
    value.op === 'field' &&
    value.node.member.name === field.node.member.name &&
    identical(withoutPointer(value.operands[0].type), type) === 'yes';
  const isMerge = call.operands.slice(2).some((each) => isOfPeer(sourceOf(each)));
  // A builder that is passed by value is mostly used once, in a chain. So is a merge of two of a kind.
  return isChild
    ? {
        kind: 'child',
        call: call.node,
        slice: slice.node as Expr,
        parent: parent.node,
        isSure: isPointer(parent.type) && !isMerge,
      }
    : undefined;
}

/** Code that asks for a capacity knows when append copies. */
const knowsCapacity = (call: Call): boolean =>
  [...testsAt(call)].some(({ condition }) => isMadeOf(condition, (each) => isBuiltIn(each, 'cap')));

/** A prefilter. Nearly every append is `s = append(s, …)`, to a slice that is no other's head or copy. */
function mayShare(file: FileTypes, appends: readonly CallNode[]): boolean {
  const spelling = (node: Node) => textOf(file.source, node);
  const isHead = (expr: Expr) =>
    expr.kind === 'SliceExpr' && !!expr.high && !expr.max && spelling(expr.high) !== '0';
  const isDereference = (expr: Expr) => expr.kind === 'Unary' && expr.operator === '*';
  const [seen, forked] = [new Set<string>(), new Set<string>()];
  return appends.some((call) => {
    const slice = originalOf(call.args[0] ?? call);
    if (slice.kind !== 'Ident' && slice.kind !== 'Selector') return isHead(slice);
    const text = spelling(slice);
    const { parent = call } = withParens(call);
    if (forked.has(text)) return true;
    if (!storesOf(parent).some(({ target }) => spelling(target) === text)) {
      if (slice.kind === 'Selector' || enclosingLoop(call)) return true;
      forked.add(text);
    }
    const binding = seen.has(text) ? undefined : rootVariableOf(slice)?.binding;
    seen.add(text);
    return (
      !!binding &&
      definitionsOf(binding).some(
        (each) =>
          each.how === 'value' &&
          (slice.kind === 'Ident' ? isHead : isDereference)(originalOf(each.source)),
      )
    );
  });
}

export function sharedAppendsIn(file: FileTypes, declaration: Declaration): SharedAppend[] {
  const nodes = declaration
    .calls()
    .filter((call) => call.args.length > 1 && lastName(call) === 'append' && !isDiscarded(call));
  if (nodes.length === 0 || !mayMatch(mayShare(file, nodes))) return [];
  const calls = nodes
    .map((node) => valueOf(file, node))
    .filter((call) => isBuiltIn(call, 'append'));
  return calls.flatMap((call) => {
    const [, slice] = call.operands;
    if (!slice || !call.block.isReachable) return [];
    const found =
      overwrittenTail(call, slice) ??
      appendForChild(call, slice) ??
      overwrittenSibling(call, slice, calls);
    return found && !knowsCapacity(call) ? found : [];
  });
}
