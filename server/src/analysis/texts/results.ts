/** What a function returns, once its deferred calls have had their say. */
import {
  bindingsOf,
  dominates,
  encloses,
  repeats,
  resultsWrittenAt,
  storesOf,
  type Call,
  type Func,
  type Instruction,
  type Return,
  type Value,
  type Variable,
} from '../../ir';
import { isNilLiteral } from '../../syntax';
import type { Declared } from '../../types';
import { parameterOf } from '../memory';
import { guardsFrom, isNilConstant } from '../values';
import { conditionsAt } from './conditions';
import { NIL, NOT_TRACED, type Option, type Template } from './model';
import { operandOf, templateOfStore } from './sites';
import { templateOfVariable } from './variables';

/** The call that defers the closure around a point, in a variable's own function. */
export function deferredAround(
  { fn: inner }: Instruction,
  { fn: home }: Variable,
): Call | undefined {
  let fn = inner;
  while (fn.closure && fn.closure.fn !== home) fn = fn.closure.fn;
  const [call] = fn.timing === 'defer' && inner !== home ? (fn.closure?.users ?? []) : [];
  return call?.op === 'call' ? call : undefined;
}

export interface Replacements {
  readonly options: readonly Option[];
  /** No error gets past as it was. */
  readonly replacesEvery: boolean;
}

/** What some assignments, all to one variable or through one pointer, make of an error. */
function replacementsBy(
  owner: Declared,
  writes: readonly Instruction[],
  isIt: (value: Value) => boolean,
) {
  const options = writes.map((write): Option => {
    const target = write.op === 'define' ? write.target : write.operands[0].node;
    const store = storesOf(write.node).find((each) => each.target === target);
    return { template: store ? templateOfStore(owner, store) : NOT_TRACED };
  });
  const isAlwaysMade = (write: Instruction) =>
    !repeats(write) &&
    [...guardsFrom(write.block)]
      .flat(2)
      .every(({ left, right, holds }) => !holds && isNilConstant(right) && isIt(left));
  return { options, replacesEvery: writes.some(isAlwaysMade) };
}

/** What a function stores through its pointer parameter. */
export function storedThrough(owner: Declared, fn: Func, position: number): Replacements {
  const places = (parameterOf(fn, position)?.variable.mentions ?? [])
    .flatMap(({ users }) => users)
    .filter(({ op }) => op === 'deref');
  const stores = places.flatMap((place) =>
    place.users.filter(({ op, operands }) => op === 'store' && operands[0] === place),
  );
  return replacementsBy(owner, stores, (value) => places.includes(value));
}

function afterDeferred(
  owner: Declared,
  variable: Variable,
  call: Call,
  before: Template,
): Template {
  const [callee, ...given] = call.operands;
  const isIt = (value: Value | undefined) => value?.op === 'local' && value.variable === variable;
  const through = given.findIndex(({ op, operands }) => op === 'address' && isIt(operands[0]));
  if (through >= 0) {
    const { args: written, callee: named, ellipsis } = call.node;
    const args = written.map((arg, at) => (at === through ? before : operandOf(owner, arg)));
    return {
      kind: 'call',
      callee: operandOf(owner, named),
      args,
      spread: ellipsis !== undefined,
      result: 0,
      through,
    };
  }
  const addresses = variable.mentions.flatMap(({ users }) =>
    users.filter(({ op }) => op === 'address'),
  );
  const writes = [...variable.definitions, ...addresses].filter(
    ({ fn }) => callee.op === 'closure' && encloses(callee.body, fn),
  );
  if (writes.length === 0) return before;
  const { options, replacesEvery } = replacementsBy(owner, writes, isIt);
  return { kind: 'either', options: replacesEvery ? options : [{ template: before }, ...options] };
}

function resultVariable({ node, unit }: Func, result: number): Variable | undefined {
  const binding = node.kind === 'GenDecl' ? undefined : bindingsOf(node.type.results)[result];
  return binding && unit.variables.get(binding);
}

function returnedBy(owner: Declared, exit: Return, result: number): Template {
  const { fn, block } = exit;
  const written = resultsWrittenAt(exit);
  const [first, second] = written;
  if (!first) {
    const variable = resultVariable(fn, result);
    const at = block.instructions.findLast(({ op }) => op === 'runDefers');
    const type = variable?.definitions[0]?.type;
    return type && at ? templateOfVariable(owner, variable, at, type) : NOT_TRACED;
  }
  const expr = second ? written[result] : first;
  if (!expr) return NOT_TRACED;
  return isNilLiteral(expr) ? NIL : operandOf(owner, expr, second ? 0 : result);
}

/** The result as the instructions after `from` leave it. Deferred calls run last to first. */
export function templateOfResult(owner: Declared, fn: Func, result: number, from = -1): Template {
  const variable = resultVariable(fn, result);
  const defers = (variable ? fn.unit.instructions : []).filter(
    (each): each is Call => each.op === 'call' && each.timing === 'defer' && each.fn === fn,
  );
  let options: Option[] = [];
  for (const at of [...fn.returns, ...defers].sort((a, b) => b.index - a.index)) {
    if (at.index <= from) break;
    if (at.op === 'return') {
      const template = returnedBy(owner, at, result);
      options.push(
        template === NIL ? { template } : { template, conditions: conditionsAt(owner, at) },
      );
    } else if (variable) {
      const before: Template = { kind: 'either', options: options.toReversed() };
      const after = afterDeferred(owner, variable, at, before);
      if (after === before) continue;
      const isAlwaysDeferred = fn.returns.every(
        (exit) => exit.index < at.index || dominates(at, exit),
      );
      options = [{ template: after }, ...(isAlwaysDeferred ? [] : options)];
    }
  }
  return { kind: 'either', options: options.reverse() };
}

/** What a named result holds when a deferred closure starts. */
export function valueBeforeDeferred(
  owner: Declared,
  { fn, binding }: Variable,
  call: Call,
): Template {
  const result =
    fn.node.kind === 'GenDecl' ? -1 : bindingsOf(fn.node.type.results).indexOf(binding);
  return templateOfResult(owner, fn, result, call.index);
}
