/** Binding a call's arguments. Those that cannot matter are left out, so that most calls share a frame. */
import { isAmong } from '../../../../shared/kinds';
import {
  DECLARED,
  factsAt,
  isErrorType,
  NOT_TRACED,
  sourceOf,
  textParametersOf,
  textsOf,
  type CallTemplate,
  type Template,
} from '../../analysis';
import type { Declared, Verdict } from '../../types';
import { MAX_RECURSION } from './limits';
import { inputOf, settle } from './settle';
import type { Flow } from './flow';
import { newFrame, partOf, type Bound, type Frame, type FunctionValue } from './values';

/** Past so many calls of one function, those that differ only in their holes' names share a frame. */
const MAX_NAMED_FRAMES = 2;

/** It is never canceled, so its `Err` is worth following. */
const ENDLESS_CONTEXT = /^context\.(?:Background|TODO)\(\)$/;

const NO_INPUTS: Frame['inputs'] = new Map();

/** Names, literals and operators, and conversions of them. */
const MAY_BE_CONSTANT = /^(?:\w+\()?[\w.'"|&^<>+ -]+\)?$/;

/** Its function has found out something that may decide a branch of the callee. */
const isTested = ({ template }: Bound): boolean =>
  template.kind === 'operand' &&
  /^&|^\w+$/.test(sourceOf(template)) &&
  factsAt(template).length > 0;

/** Past the parameters that it is only passed on through. */
function passedOn(start: Bound): Bound {
  for (let bound = start; ;) {
    let template: Template | undefined = bound.template;
    if (template.kind === 'operand') template = textsOf(template).template;
    if (
      template.kind === 'either' &&
      template.options.length === 1 &&
      !template.options[0]?.tests?.length
    ) {
      template = template.options[0]?.template;
    }
    const input = template?.kind === 'parameter' ? inputOf(bound.frame, template) : undefined;
    if (!input || isTested(bound)) return bound;
    bound = input;
  }
}

function matters(arg: Bound, carriesText: Verdict): boolean {
  if (carriesText === 'yes') return true;
  const source = sourceOf(arg.within.site);
  if (carriesText === 'no' && !MAY_BE_CONSTANT.test(source)) return ENDLESS_CONTEXT.test(source);
  const { template, within } = settle(arg);
  const { kind } = template;
  if (carriesText === 'no')
    return kind === 'constant' || kind === 'nil' || ENDLESS_CONTEXT.test(sourceOf(within.site));
  return kind !== 'unknown' && kind !== 'parameter';
}

function hasErrorReceiver({ file, declaration }: Declared): boolean {
  const typeName = declaration.receiverType;
  if (typeName === undefined || !file.package.method(typeName, 'Error')) return false;
  const type = file.package.lookup(typeName)?.meaning.get().type;
  return type !== undefined && isErrorType(type);
}

function inputsOf(
  { fn, id, receiver }: FunctionValue,
  at: Bound,
  call: Pick<CallTemplate, 'args' | 'spread'>,
) {
  const { carryText, variadic } = textParametersOf(fn, id);
  const inputs = new Map<number | 'receiver', Bound>();
  if (receiver && hasErrorReceiver(fn)) inputs.set('receiver', receiver);
  carryText.forEach((carriesText, position) => {
    const isRest = variadic && !call.spread && position === carryText.length - 1;
    const elements = isRest ? call.args.slice(position) : [];
    const template: Template | undefined = isRest
      ? { kind: 'list', elements }
      : call.args[position];
    const arg = template && partOf(at, template);
    if (arg && matters(arg, carriesText)) inputs.set(position, passedOn(arg));
    else if (arg && isTested(arg)) inputs.set(position, { ...arg, template: NOT_TRACED });
  });
  return inputs;
}

function keyOf(flow: Flow, { template, frame, within }: Bound): string {
  if (template.kind === 'unknown') return `at ${flow.numberOf(within.site)}`;
  const own = template.kind === 'operand' ? textsOf(template).template : template;
  if (own.kind === 'list' && own.elements.length === 0) return `empty ${template.kind}`;
  if (own.kind === 'constant' && own.constant.kind === 'bool') return String(own.constant.value);
  return `${flow.numberOf(template)}@${flow.numberOf(frame)}`;
}

/** False for an argument that only gives a hole its name. */
function isMoreThanName(input: Bound): boolean {
  const { template, within } = settle(input);
  return !isAmong(template.kind, 'unknown', 'parameter') || isErrorType(within.type);
}

function isDeepInItself({ fn, id }: FunctionValue, from: Frame): boolean {
  let depth = 0;
  for (let caller: Frame | undefined = from; caller; caller = caller.caller) {
    if (caller.fn === fn && caller.id === id && ++depth >= MAX_RECURSION) return true;
  }
  return false;
}

export function frameFor(
  flow: Flow,
  callee: FunctionValue,
  at: Bound,
  call: Pick<CallTemplate, 'args' | 'spread'>,
  cost: number,
): Frame {
  const { fn, id } = callee;
  flow.read(fn);
  const outer = id === DECLARED ? undefined : callee.outer;
  const all = isDeepInItself(callee, at.frame) ? NO_INPUTS : inputsOf(callee, at, call);
  const count = flow.frameCounts.get(fn) ?? 0;
  const inputs =
    count < MAX_NAMED_FRAMES ? all : new Map([...all].filter(([, input]) => isMoreThanName(input)));
  const given = Array.from(inputs, ([input, bound]) => `${input}=${keyOf(flow, bound)}`);
  const key = [flow.numberOf(fn), id, outer && flow.numberOf(outer), ...given].join(' ');
  const known = flow.frames.get(key);
  if (known) return known;
  const frame = newFrame(fn, cost, {
    id,
    inputs,
    outer,
    caller: at.frame,
    calledAt: at.within.site,
  });
  flow.frames.set(key, frame);
  flow.frameCounts.set(fn, count + 1);
  flow.budget.countCall(fn.file.package);
  return frame;
}
