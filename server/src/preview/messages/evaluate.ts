/** The values of a template in one call. */
import {
  DECLARED,
  identityOf,
  isErrorType,
  panicsReachedBy,
  reachableFrom,
  soleValueOf,
  storesOfField,
  storesOfFieldIn,
  storesOfVariable,
  textsOf,
  sourceOf,
  type Template,
  type TextCondition,
  type TextOption,
} from '../../analysis';
import { isExported } from '../../syntax';
import { isStringType, underlying, type Declared, type Member } from '../../types';
import { addOrigins } from './callers';
import { addResults } from './calls';
import { addMember } from './members';
import { printedOf } from './printed';
import { inputOf, isPossible, settle, zeroOf } from './settle';
import type { Trace } from './trace';
import { boundOf, newFrame, partOf, unknownAt, Values, withType, type Bound } from './values';
import { addAsserted, addConverted } from './conversions';

export function evaluate(trace: Trace, given: Bound): Values {
  const { frame } = given;
  const texts = given.template.kind === 'operand' ? textsOf(given.template) : undefined;
  const bound = texts ? { template: texts.template, frame, within: texts } : given;
  // These two are shared by all the expressions that have them.
  const isShared = bound.template.kind === 'nil' || bound.template.kind === 'unknown';
  const known = isShared ? undefined : frame.evaluated.get(bound.template);
  if (known) return known;
  const values = new Values();
  if (!isShared) frame.evaluated.set(bound.template, values);
  trace.soon(() => fill(trace, values, bound));
  return values;
}

/** `if r == nil {`, about a parameter. */
function isCheckForNil(condition: TextCondition): boolean {
  if (condition.kind !== 'equal') return condition.parts.some(isCheckForNil);
  const { about, holds, right } = condition;
  return about !== undefined && holds && right !== undefined && sourceOf(right) === 'nil';
}

export function addOptions(
  trace: Trace,
  values: Values,
  bound: Bound,
  options: readonly TextOption[],
): void {
  for (const option of options) {
    if (!isPossible(option, bound.frame)) continue;
    const included = evaluate(trace, partOf(bound, option.template));
    const isRare = option.conditions?.some(isCheckForNil) ?? false;
    trace.add(values, { kind: 'inclusion', values: included, tests: option.tests, isRare });
  }
}

function addGlobal(trace: Trace, values: Values, bound: Bound, variable: Declared): void {
  const stores = storesOfVariable(variable);
  const mayChange = isStringType(bound.within.type) && !soleValueOf(variable);
  if (stores.length === 0 || mayChange) {
    trace.add(values, unknownAt(bound));
    return;
  }
  trace.countPackage(variable.file.package);
  for (const { template } of stores) {
    const held = evaluate(trace, boundOf(template, frameOfVariable(trace, template.owner, bound)));
    trace.add(values, { kind: 'inclusion', values: held, identity: identityOf(variable) });
  }
}

function frameOfVariable(trace: Trace, owner: Declared, { frame }: Bound) {
  const key = `variable ${trace.numberOf(owner)} ${frame.cost}`;
  const known = trace.frames.get(key) ?? newFrame(owner, frame.cost);
  trace.frames.set(key, known);
  return known;
}

function addStored(trace: Trace, values: Values, bound: Bound, member: Member): void {
  const home = member.origin?.file.package;
  const isOpen = isExported(member.name);
  const isOwn = home !== undefined && trace.isUserCode(home);
  const holdsError = isErrorType(member.type);
  const holdsFunction = underlying(member.type).kind === 'signature';
  // Others fill a field such as `PathError.Err`, so its own package's uses would mislead.
  const isTelling =
    isOwn || holdsFunction || (!isOpen && (holdsError || member.type.kind === 'slice'));
  if (!home || !isTelling) {
    trace.add(values, unknownAt(bound));
    return;
  }
  const stores = [storesOfField(member)];
  if (isOpen && home !== trace.home) stores.push(storesOfFieldIn(trace.home, member));
  const origins = stores.flatMap(({ assigned, initial }) => [...assigned, ...initial]);
  if (isOpen || origins.length === 0) trace.add(values, unknownAt(bound));
  addOrigins(trace, values, bound, origins);
}

function addElements(trace: Trace, values: Values, bound: Bound, list: Template): void {
  trace.watch(evaluate(trace, partOf(bound, list)), (value) => {
    const held = value.kind === 'data' ? value.bound : undefined;
    if (held?.template.kind === 'list') {
      for (const each of held.template.elements) {
        trace.include(
          values,
          evaluate(trace, partOf(withType(held, each, bound.within.type), each)),
        );
      }
    } else if (held?.template.kind === 'conversion') {
      addElements(
        trace,
        values,
        withType(held, held.template, bound.within.type),
        held.template.of,
      );
    } else trace.add(values, unknownAt(bound));
  });
}

function fill(trace: Trace, values: Values, bound: Bound): void {
  const { template, frame, within } = bound;
  const include = (other: Bound) => trace.include(values, evaluate(trace, other));
  switch (template.kind) {
    case 'nil':
      if (isStringType(within.type)) include({ ...bound, template: zeroOf(within.type) });
      return;
    case 'unknown':
    case 'constant':
    case 'struct':
    case 'list':
      trace.add(values, { kind: 'data', bound });
      return;
    case 'operand':
      include(boundOf(template, frame));
      return;
    case 'parameter': {
      const input = inputOf(frame, template);
      if (input) include(input);
      else trace.add(values, unknownAt(bound));
      return;
    }
    case 'either':
      addOptions(trace, values, bound, template.options);
      return;
    case 'append':
      include(partOf(bound, template.base));
      include(partOf(bound, template.added));
      return;
    case 'concatenation': {
      const operands = template.terms.map((term) => printedOf(trace, partOf(bound, term), true));
      trace.add(values, {
        kind: 'formatted',
        format: 'concatenation',
        operands,
        wraps: false,
        at: bound,
      });
      return;
    }
    case 'message': {
      const operands = [printedOf(trace, partOf(bound, template.of))];
      trace.add(values, {
        kind: 'formatted',
        format: 'plain',
        operands,
        wraps: false,
        at: bound,
      });
      return;
    }
    case 'function':
      trace.add(values, { ...template, outer: frame });
      return;
    case 'global':
      addGlobal(trace, values, bound, template.variable);
      return;
    case 'stored':
      addStored(trace, values, bound, template.member);
      return;
    case 'recovered': {
      const catcher = frame.id === DECLARED && frame.caller ? frame.caller.fn : frame.fn;
      const panics = panicsReachedBy(catcher);
      trace.complete = false;
      if (panics.length === 0) trace.add(values, unknownAt(bound));
      addOrigins(trace, values, bound, panics, reachableFrom(catcher));
      return;
    }
    case 'element': {
      const settled = settle(bound);
      if (settled.template !== template) {
        include(settled);
        return;
      }
      // One of a table's texts is better told by the expression that picks it.
      if (template.result > 0 || isStringType(within.type)) {
        trace.add(values, unknownAt(bound));
        return;
      }
      addElements(trace, values, bound, template.of);
      return;
    }
    case 'conversion':
      addConverted(trace, values, bound, template.of, template.type);
      return;
    case 'assertion':
      addAsserted(trace, values, bound, template.of, template.type);
      return;
    case 'member':
      addMember(trace, values, bound, template);
      return;
    case 'call':
      addResults(trace, values, bound, template);
      return;
  }
}
