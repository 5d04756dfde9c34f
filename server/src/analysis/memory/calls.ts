/** What a call does with a value that is its argument, its receiver or its callee. */
import type { Call, Field, Input, Instruction } from '../../ir';
import { isError, type Selection, type Type } from '../../types';
import { functionAt } from '../form';
import { CONTENTS, contractOf, ELEMENT, POINTEE } from '../library';
import { depthFrom } from '../summaries';
import { aliasOf, composed, partAt, placedAt, receiverStep } from './alias';
import { anyBehaviorOf, behaviorOf, listedBehavior, OPAQUE } from './behavior';
import { isInSight, operandsOf, parameterOf, targetOf, variadicPosition } from './inputs';
import type { Access, Alias, Behavior, InputPart } from './model';
import {
  CAPTURED,
  hasKind,
  holdsReferences,
  isInside,
  isWithin,
  resultType,
  SOMEWHERE,
  throughFields,
  typeAt,
} from './paths';
import { isConversion, isCopyingConversion, isOnlyMeasured, stepFrom } from './steps';
import { hold, storeAt } from './stores';
import { access, type Flow, type Removal, type Tracker } from './tracker';

/** What the callee gets. */
interface Given {
  readonly flow: Flow;
  readonly input: Input;
  readonly alias: Alias;
  readonly type: Type;
}

const ELEMENTS = POINTEE + ELEMENT;
const NOTHING: Behavior = { accesses: [], transfers: [] };

function noteGoroutine(tracker: Tracker, flow: Flow, call: Call, alias: Alias): void {
  if (call.timing === 'go' && call !== tracker.question.boundary)
    tracker.apply(access('share'), flow, call, alias);
}

export function passToCall(tracker: Tracker, flow: Flow, call: Call, alias: Alias): void {
  const { value, result } = flow;
  noteGoroutine(tracker, flow, call, alias);
  if (call.operands[0] === value) {
    tracker.apply(access('call', '', true), flow, call, alias);
    return;
  }
  if (isConversion(call)) {
    convert(tracker, flow, call, alias);
    return;
  }
  if (hasKind(value.type, 'slice') && isOnlyMeasured(value)) return;
  if (value.type.kind === 'tuple') {
    const gathering = variadicPosition(call.file, call.node);
    const type = resultType(value.type, result);
    const [input, isGathered] = [Math.min(result, gathering), result >= gathering];
    enter(tracker, call, {
      flow,
      input,
      alias: isGathered ? placedAt(alias, ELEMENTS) : alias,
      type: isGathered ? { kind: 'slice', element: type } : type,
    });
    return;
  }
  const operand = operandsOf(call).find((each) => each.operand === value);
  const given = operand && composed(alias, operand.alias);
  if (given) enter(tracker, call, { flow, input: operand.input, alias: given, type: operand.type });
}

function convert(tracker: Tracker, flow: Flow, call: Call, alias: Alias): void {
  const { value } = flow;
  const step = stepFrom(value, call);
  if (isCopyingConversion(call) && !hasKind(value.type, 'basic')) {
    tracker.apply(access('read', ELEMENTS), flow, call, alias);
    return;
  }
  if (hasKind(call.type, 'basic', 'unknown', 'typeParam') || hasKind(value.type, 'basic'))
    tracker.apply(access('unknown'), flow, call, alias);
  if (hasKind(call.type, 'array')) tracker.apply(access('read', ELEMENTS), flow, call, alias);
  if (step && call !== tracker.question.boundary)
    tracker.follow(flow, call, call, composed(alias, step), {});
}

export function passToMethod(tracker: Tracker, flow: Flow, selector: Field, method: Selection) {
  const { type, alias: step } = receiverStep(flow.value.type, method);
  const alias = composed(flow.alias, step);
  if (!alias) return;
  const call = selector.users.find(
    (user): user is Call => user.op === 'call' && user.operands[0] === selector,
  );
  const given = { flow, input: 'receiver', alias, type } as const;
  if (!holdsReferences(type)) {
    const original = partAt(flow.alias, throughFields(flow.value.type, method.path).path);
    if (original) tracker.apply(access('read'), flow, call ?? selector, original);
  } else if (call) {
    noteGoroutine(tracker, flow, call, alias);
    enter(tracker, call, given);
  } else bindMethod(tracker, selector, method, given);
}

/** A method value is a closure that calls the method. */
function bindMethod(tracker: Tracker, selector: Field, { member, type }: Selection, given: Given) {
  const contract = member.kind === 'func' ? undefined : contractOf(member.name, () => type);
  let behavior = contract ? listedBehavior(contract, 'receiver') : OPAQUE;
  if (member.kind === 'func') behavior = behaviorOf(member, 'receiver', tracker.depth);
  // Its results are not followed, so a call of it must count as unknown if they share memory.
  const inside = placedAt(given.alias, behavior.transfers.length > 0 ? CONTENTS : CAPTURED);
  const flow = tracker.follow(given.flow, selector, selector, inside, {});
  applyAccesses(tracker, selector, behavior, { ...given, flow: flow ?? given.flow });
}

function enter(tracker: Tracker, call: Call, given: Given): void {
  if (tracker.translator.isSevered(given.alias)) return;
  const behavior = behaviorAt(tracker, call, given);
  applyAccesses(tracker, call, behavior, given);
  if (call === tracker.question.boundary) return;
  for (const transfer of behavior.transfers) {
    const type = typeAt(given.type, transfer.from);
    if (transfer.isCopy && !transfer.retyped && !holdsReferences(type)) continue;
    if (transfer.onlyErrors && isError(type) === 'no' && !hasKind(type, 'interface')) continue;
    const { result } = transfer;
    tracker.follow(given.flow, call, call, composed(given.alias, transfer), { result });
  }
}

/** The part of its input that a callee is asked about. What lies in a library object is left to it. */
function focusOf({ question: { focus = '' } }: Tracker, { from, into }: Alias): string {
  const path = isInside(focus, from) ? into + focus.slice(from.length) : into;
  return /^(?:\.\*|\.[\p{L}_][^.]*)*\.[\p{L}_][^.]*/u.exec(path)?.[0] ?? '';
}

/** A closure in sight, and the function that is being summarized, are followed in place. */
function behaviorAt(tracker: Tracker, call: Call, { flow, input, alias }: Given): Behavior {
  const { file, node } = call;
  const target = targetOf(file, node);
  if ('name' in target) return listedBehavior(target, input);
  const callee = input === 'receiver' ? file.calleeOf(node) : undefined;
  // A caller may know what the interface holds.
  const method = callee?.kind === 'interfaceMethod' ? callee.name : undefined;
  if (!target.complete)
    return { ...NOTHING, accesses: [{ ...access('unknown', '', true), method }] };
  return anyBehaviorOf(
    target.functions.map((each) => {
      if (each.kind === 'literal' && !isInSight(file, node, each)) return OPAQUE;
      // The interface may hold something that embeds the receiver, so paths mean nothing.
      if (each.kind !== 'literal' && method)
        return withoutPaths(behaviorOf(each, input, tracker.depth));
      if (each.kind !== 'literal' && each !== tracker.question.summarized)
        return behaviorOf(
          each,
          input,
          depthFrom(file, each, tracker.depth),
          focusOf(tracker, alias),
        );
      const body =
        each.kind === 'literal' ? functionAt(file, each.node) : call.fn.unit.functions[0];
      const parameter = body && parameterOf(body, input);
      if (parameter) hold(tracker, flow, call, parameter.variable, alias, parameter);
      return NOTHING;
    }),
  );
}

function withoutPaths({ accesses, transfers }: Behavior): Behavior {
  return {
    accesses: accesses.map(({ kind, certain }) => ({ ...access(kind, SOMEWHERE), certain })),
    transfers: transfers.map((each) => ({ ...each, from: SOMEWHERE, certain: false })),
  };
}

/** What an access means for a variable that has the memory at `into`. */
function removalBy(done: Access, { into, isCopy }: Alias): Removal['how'] | undefined {
  const { kind, replaces, keepsStorage } = done;
  const path = done.path.replace(SOMEWHERE, '');
  if (!isWithin(into, path) || into === '') return undefined;
  if (kind === 'unknown') return 'unknown';
  if (kind === 'consume') return 'consumed';
  if (into === path && !isCopy) return undefined;
  if (kind === 'reset' || (kind === 'write' && (replaces || path !== done.path)))
    return keepsStorage ? 'resliced' : 'replaced';
  return undefined;
}

function applyAccesses(tracker: Tracker, at: Instruction, { accesses }: Behavior, given: Given) {
  const { flow } = given;
  const isFollowed = at !== tracker.question.boundary;
  for (const done of accesses) {
    const how = removalBy(done, given.alias);
    if (how) (flow.base ?? flow).removals.push({ at, how, into: given.alias.into });
    for (const found of tracker.translator.translate(done, given.alias, given.type)) {
      const { into, held } = found;
      if (into && held && isFollowed && storeInOperand(tracker, flow, at, into, held)) continue;
      tracker.record(into && isFollowed ? { ...found, into: undefined } : found, flow, at);
    }
  }
}

/** False if the operand is not to be seen. */
function storeInOperand(
  tracker: Tracker,
  flow: Flow,
  at: Instruction,
  into: InputPart,
  held: Alias,
) {
  const given = at.op === 'call' && operandsOf(at).find(({ input }) => input === into.input);
  const place = given && !given.variadic && composed(given.alias, aliasOf(into.path, '', false));
  if (place)
    storeAt(tracker, flow, at, given.operand, place.from, placedAt(held, into.inner ?? ''));
  return !!place;
}
