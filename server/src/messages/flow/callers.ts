/** Filling a function's parameters from its callers, where the question did not come through one of them. */
import {
  DECLARED,
  textCallersElsewhere,
  textCallersOf,
  textsOf,
  type TextCaller,
  type TextOrigin,
} from '../../analysis';
import { isExported, type Declaration } from '../../syntax';
import { type Declared } from '../../types';
import { evaluate } from './evaluate';
import { frameFor } from './frames';
import { COST } from './limits';
import { isPossible, settle } from './settle';
import type { Flow } from './flow';
import { boundOf, newFrame, type Bound, type Frame, type Values } from './values';

/** A helper, its callers and theirs. */
const MAX_LEVELS = 3;
/** A helper that makes errors is called once for each, and the list holds no more. */
const MAX_CALLERS = 64;
/** When callers differ only in a name or a path, more variants would crowd out the other errors. */
const MAX_VARIANTS = 3;

interface Search {
  readonly cost: number;
  /** Only calls from these count. */
  readonly among?: ReadonlySet<Declaration> | undefined;
  /** How many more frames may be made. */
  room: number;
}

function unboundFrame(flow: Flow, fn: Declared, cost: number): Frame {
  const key = `unbound ${flow.numberOf(fn)}`;
  const frame = flow.frames.get(key) ?? newFrame(fn, cost);
  flow.frames.set(key, frame);
  return frame;
}

function callersOf(flow: Flow, fn: Declared, { among }: Search) {
  const { calls, complete } = textCallersOf(fn);
  const isShared = !among && isExported(fn.name) && flow.budget.isUserCode(fn.file.package);
  const elsewhere: TextCaller[] = isShared
    ? textCallersElsewhere(fn, flow.budget.effort.packages)
    : [];
  const all = [...calls, ...elsewhere].filter(
    ({ template }) => among?.has(template.owner.declaration) ?? true,
  );
  // An unexported method is seldom called through an interface as well as by its name.
  const isPrivate = complete || (fn.declaration.receiverType !== undefined && !isExported(fn.name));
  return { calls: all, complete: isPrivate && calls.length > 0 };
}

function framesByCaller(flow: Flow, fn: Declared, search: Search, levels: number): Frame[] {
  const { calls, complete } = callersOf(flow, fn, search);
  const cost = search.cost + COST.choice * Math.log(Math.max(1, calls.length));
  const frames: Frame[] = [];
  for (const { template: site, usesParameters } of calls) {
    if (search.room <= 0) break;
    const call = textsOf(site).template;
    if (call.kind !== 'call') continue;
    const goesUp = usesParameters && levels > 1 && site.owner !== fn;
    const callers = goesUp
      ? framesByCaller(flow, site.owner, search, levels - 1)
      : [unboundFrame(flow, site.owner, cost)];
    if (!goesUp) search.room--;
    for (const caller of callers) {
      const frame = frameFor(
        flow,
        { kind: 'function', fn, id: DECLARED },
        boundOf(site, caller),
        call,
        Math.max(cost, caller.cost),
      );
      frames.push(frame);
    }
  }
  const isWhole = complete && search.room > 0 && frames.length > 0;
  return [...new Set(isWhole ? frames : [...frames, unboundFrame(flow, fn, search.cost)])];
}

/** The strings that a caller passes, with an empty one for each that is not constant. */
function constantsIn({ inputs }: Frame): string[] {
  return Array.from(inputs.values(), (input) => {
    const { template } = settle(input);
    const constant = template.kind === 'constant' ? template.constant : undefined;
    return constant?.kind === 'string' ? `=${constant.value}` : '';
  });
}

/** The calls in which a question about the inside of a function is asked. */
export function framesOfQuestion(
  flow: Flow,
  fn: Declared,
  passed: 'errors' | 'strings' | undefined,
): Frame[] {
  const unbound = unboundFrame(flow, fn, 0);
  if (!passed || fn.kind !== 'func' || flow.budget.effort.isRecorded) return [unbound];
  if (passed === 'errors')
    return framesByCaller(flow, fn, { cost: 0, room: MAX_CALLERS }, MAX_LEVELS);
  const search = { cost: 0, room: 3 * MAX_VARIANTS };
  const variants = new Map<string, Frame>();
  for (const frame of framesByCaller(flow, fn, search, MAX_LEVELS)) {
    const constants = constantsIn(frame);
    if (constants.some((each) => each !== '')) variants.set(constants.join('\n'), frame);
    else variants.set('', unbound);
  }
  return variants.size > MAX_VARIANTS ? [unbound] : [...variants.values()];
}

/** Adds what other functions store or panic with. */
export function addOrigins(
  flow: Flow,
  values: Values,
  at: Bound,
  origins: readonly TextOrigin[],
  among?: ReadonlySet<Declaration>,
): void {
  const far = at.frame.cost + COST.guess + COST.choice * Math.log(Math.max(1, origins.length));
  for (const origin of origins) {
    const { owner } = origin.template;
    const cost = owner === at.frame.fn ? at.frame.cost : far;
    flow.later(cost, values, at, () => {
      flow.budget.countCall(owner.file.package);
      const search = { cost, among, room: MAX_CALLERS };
      const frames = origin.usesParameters
        ? framesByCaller(flow, owner, search, MAX_LEVELS)
        : [unboundFrame(flow, owner, cost)];
      for (const frame of frames.filter((each) => isPossible(origin, each))) {
        const add = () => flow.include(values, evaluate(flow, boundOf(origin.template, frame)));
        flow.later(frame.cost, values, at, add);
      }
    });
  }
}
