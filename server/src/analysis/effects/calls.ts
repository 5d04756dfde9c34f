/** What a call does with a value that is its argument, its receiver or its callee. */
import { withParens, type Call, type Expr, type Node, type Selector } from '../../syntax';
import { coreType, isError, UNKNOWN, withoutPointer, type Selection, type Type } from '../../types';
import {
  bindingOfInput,
  holdsReferences,
  inputsOf,
  isCopyingConversion,
  isInSight,
  isOnlyMeasured,
  isPointer,
  targetOf,
  throughFields,
  typeAt,
  variadicPosition,
} from '../aliases';
import { CONTENTS, contractOf, ELEMENT, POINTEE } from '../library';
import { anyBehaviorOf, behaviorOf, listedBehavior, OPAQUE } from './behavior';
import type { Behavior, Input, InputPart } from './model';
import {
  asReceiver,
  CAPTURED,
  copyOf,
  doubted,
  partAt,
  passedOn,
  placedAt,
  SOMEWHERE,
  type Reach,
} from './reach';
import { hold, store } from './stores';
import type { Tracker } from './tracker';

/** What the callee gets. */
interface Given {
  readonly input: Input;
  readonly reach: Reach;
  readonly type: Type;
}

const ELEMENTS = POINTEE + ELEMENT;

function noteGoroutine(tracker: Tracker, call: Call, reach: Reach): void {
  if (call.parent?.kind === 'Go' && call !== tracker.question.boundary)
    tracker.note('share', reach, call.parent);
}

export function passToCall(
  tracker: Tracker,
  call: Call,
  expr: Expr,
  result: number,
  reach: Reach,
): void {
  const { file } = tracker;
  noteGoroutine(tracker, call, reach);
  if (call.callee === expr) {
    tracker.apply({ kind: 'call', path: '', certain: true, isCopy: true }, reach, call);
    return;
  }
  if (file.meaningOf(call.callee).mode === 'type') {
    convert(tracker, call, expr, reach);
    return;
  }
  const type = file.typeOf(expr);
  if (coreType(type).kind === 'slice' && isOnlyMeasured(expr)) return;
  const operand = inputsOf(file, call).find((each) => each.expr === expr);
  if (!operand) return;
  if (operand.selection) {
    const receiver = asReceiver(reach, type, operand.selection);
    if (receiver)
      enter(tracker, call, { input: 'receiver', reach: receiver.reach, type: receiver.type });
    return;
  }
  const gathering = type.kind === 'tuple' ? variadicPosition(file, call) : Infinity;
  const own = type.kind === 'tuple' ? (type.slots[result]?.type ?? UNKNOWN) : type;
  const input = type.kind === 'tuple' ? Math.min(result, gathering) : operand.input;
  if (!operand.variadic && result < gathering) enter(tracker, call, { input, reach, type: own });
  else
    enter(tracker, call, {
      input,
      reach: placedAt(reach, ELEMENTS),
      type: { kind: 'slice', element: own },
    });
}

function convert(tracker: Tracker, call: Call, operand: Expr, reach: Reach): void {
  const { file } = tracker;
  const type = file.typeDenotedBy(call.callee);
  const [to, from] = [coreType(type), coreType(file.typeOf(operand))];
  const isText = isCopyingConversion(file, call, operand) && from.kind !== 'basic';
  if (isText)
    tracker.apply({ kind: 'read', path: ELEMENTS, certain: true, isCopy: false }, reach, call);
  else if (to.kind !== 'interface' && (to.kind !== from.kind || to.kind === 'basic'))
    tracker.note('unknown', reach, call);
  else if (call !== tracker.question.boundary) {
    const hasMethods = to.kind !== 'interface' && withoutPointer(type).kind === 'named';
    tracker.follow(call, passedOn(reach, hasMethods));
  }
}

export function passToMethod(
  tracker: Tracker,
  selector: Selector,
  selection: Selection,
  reach: Reach,
): void {
  const receiver = asReceiver(reach, tracker.file.typeOf(selector.operand), selection);
  if (!receiver) return;
  const callee = withParens(selector);
  const call =
    callee.parent?.kind === 'Call' && callee.parent.callee === callee ? callee.parent : undefined;
  const given = { input: 'receiver', reach: receiver.reach, type: receiver.type } as const;
  if (!holdsReferences(receiver.type)) {
    const original = partAt(
      reach,
      throughFields(tracker.file.typeOf(selector.operand), selection.path).path,
    );
    if (original) tracker.note('read', original, call ?? selector);
  } else if (call) {
    noteGoroutine(tracker, call, receiver.reach);
    enter(tracker, call, given);
  } else {
    bindMethod(tracker, selector, selection, given);
  }
}

/** A method value is a closure that calls the method. */
function bindMethod(
  tracker: Tracker,
  selector: Selector,
  { member, type }: Selection,
  given: Given,
): void {
  const contract = member.kind === 'func' ? undefined : contractOf(member.name, () => type);
  let behavior = contract ? listedBehavior(contract, 'receiver') : OPAQUE;
  if (member.kind === 'func') behavior = behaviorOf(member, 'receiver', tracker.depth);
  const reach = passedOn(given.reach);
  applyAccesses(tracker, selector, behavior, { ...given, reach });
  // Its results are not followed, so a call of it must count as unknown if they share memory.
  tracker.follow(selector, placedAt(reach, behavior.transfers.length > 0 ? CONTENTS : CAPTURED));
}

function enter(tracker: Tracker, call: Call, given: Given): void {
  if (tracker.translator.isSevered(given.reach)) return;
  const behavior = behaviorAt(tracker, call, given);
  applyAccesses(tracker, call, behavior, given);
  if (call === tracker.question.boundary) return;
  for (const {
    from,
    into,
    isCopy,
    certain,
    cut,
    appended,
    retyped,
    result,
    onlyErrors,
  } of behavior.transfers) {
    const part = partAt(given.reach, from);
    const type = typeAt(given.type, from);
    if (!part || (isCopy && !holdsReferences(type))) continue;
    if (onlyErrors && isError(type) === 'no' && coreType(type).kind !== 'interface') continue;
    const isWhole = part.into === '' || part.into === POINTEE;
    const reach = passedOn(placedAt(doubted(isCopy ? copyOf(part) : part, certain), into), retyped);
    if (isWhole) {
      reach.cut = cut ?? part.cut;
      reach.appended = appended ?? part.appended;
    }
    tracker.follow(call, reach, result);
  }
}

/** A closure in sight, and the function that is being summarized, are followed in place. */
function behaviorAt(tracker: Tracker, call: Call, { input, reach }: Given): Behavior {
  const { file, depth, question } = tracker;
  const target = targetOf(file, call);
  if ('name' in target) return listedBehavior(target, input);
  if (!target.complete) {
    const callee = input === 'receiver' ? file.calleeOf(call) : undefined;
    // A caller may know what the interface holds.
    const method = callee?.kind === 'interfaceMethod' ? callee.name : undefined;
    return {
      accesses: [{ kind: 'unknown', path: '', certain: true, isCopy: true, method }],
      transfers: [],
    };
  }
  const viaInterface = input === 'receiver' && file.calleeOf(call)?.kind === 'interfaceMethod';
  return anyBehaviorOf(
    target.functions.map((callee) => {
      if (callee.kind === 'literal' && !isInSight(file, call, callee)) return OPAQUE;
      if (callee.kind !== 'literal' && (callee !== question.summarized || viaInterface)) {
        // The interface may hold something that embeds the receiver, so paths mean nothing.
        const found = behaviorOf(callee, input, depth);
        return viaInterface ? withoutPaths(found) : found;
      }
      const node = callee.kind === 'literal' ? callee.node : callee.declaration.node();
      const binding = node.kind === 'GenDecl' ? undefined : bindingOfInput(node, input);
      if (binding && callee.kind === 'literal') hold(tracker, binding, reach, call);
      else if (binding) tracker.followVariable(binding, reach, undefined);
      return { accesses: [], transfers: [] };
    }),
  );
}

function withoutPaths({ accesses, transfers }: Behavior): Behavior {
  return {
    accesses: accesses.map(({ kind, certain }) => ({
      kind,
      certain,
      path: SOMEWHERE,
      isCopy: false,
    })),
    transfers: transfers.map((each) => ({ ...each, from: SOMEWHERE, certain: false })),
  };
}

function applyAccesses(tracker: Tracker, node: Node, { accesses }: Behavior, given: Given): void {
  for (const access of accesses) {
    for (const found of tracker.translator.translate(access, given.reach, given.type)) {
      const { into, held } = found;
      const isFollowed = node.kind === 'Call' && node !== tracker.question.boundary;
      if (into && held && isFollowed && storeInOperand(tracker, node, into, held)) continue;
      const isLost = into && node !== tracker.question.boundary;
      tracker.record(isLost ? { ...found, into: undefined } : found, given.reach, node);
    }
  }
}

/** False if the operand is not to be seen. */
function storeInOperand(
  tracker: Tracker,
  call: Call,
  { input, path }: InputPart,
  reach: Reach,
): boolean {
  const operand = inputsOf(tracker.file, call).find((each) => each.input === input);
  if (!operand || operand.variadic) return false;
  const { expr, selection } = operand;
  const embedded = throughFields(tracker.file.typeOf(expr), selection?.path ?? []);
  let rest = path;
  if (selection?.pointerReceiver && !isPointer(embedded.type)) rest = path.replace(/^\.\*/, '');
  else if (selection && !selection.pointerReceiver && isPointer(embedded.type))
    rest = POINTEE + path;
  store(tracker, expr, embedded.path + rest, reach, call);
  return true;
}
