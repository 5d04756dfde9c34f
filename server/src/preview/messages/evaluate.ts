/** The values of a template in one call. */
import {
  DECLARED,
  identityOf,
  identityOfType,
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
import {
  identical,
  implementsInterface,
  isEmptyInterface,
  methodsOfInterface,
  isStringType,
  underlying,
  withoutPointer,
  type Declared,
  type Member,
  type Type,
} from '../../types';
import { addOrigins } from './callers';
import { addResults } from './calls';
import { addMember, isConcrete } from './members';
import { printedOf } from './printed';
import { inputOf, isPossible, settle, zeroOf } from './settle';
import type { Trace } from './trace';
import {
  boundOf,
  newFrame,
  partOf,
  unknownAt,
  Values,
  withType,
  type Bound,
  type Value,
} from './values';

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
  if (stores.length === 0 || mayChange) return trace.add(values, unknownAt(bound));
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
  const isTelling = isOwn || holdsFunction || (!isOpen && (holdsError || member.type.kind === 'slice'));
  if (!home || !isTelling) return trace.add(values, unknownAt(bound));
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

function addConverted(trace: Trace, values: Values, bound: Bound, of: Template, type: Type): void {
  const operand = partOf(bound, of);
  if (underlying(type).kind === 'interface') return trace.include(values, evaluate(trace, operand));
  if (isErrorType(type)) return trace.add(values, { kind: 'data', bound });
  const settled = settle(operand);
  const isComparable = isStringType(type) === isStringType(settled.within.type);
  if (!isComparable || (isErrorType(settled.within.type) && settled.template.kind !== 'constant')) {
    return trace.add(values, unknownAt(bound));
  }
  trace.include(
    values,
    evaluate(trace, withType({ ...settled, frame: freshCopy(settled) }, settled.template, type)),
  );
}

/** A constant that is evaluated under another type must not be taken for the same value. */
const freshCopy = ({ frame, template }: Bound) =>
  template.kind === 'constant' ? { ...frame, evaluated: new Map() } : frame;

function mayHaveType(value: Value, type: Type): boolean {
  const held = value.kind === 'data' ? value.bound.within.type : undefined;
  const shape = underlying(type);
  if (shape.kind !== 'interface') {
    if (value.kind === 'error')
      return value.usual?.type !== undefined && value.usual.type === identityOfType(type);
    return held !== undefined && identical(withoutPointer(held), withoutPointer(type)) === 'yes';
  }
  if (!held) return value.kind === 'error' && methodsOfInterface(shape).methods.length === 1;
  const pointer: Type = { kind: 'pointer', element: withoutPointer(held) };
  return implementsInterface(pointer, type) !== 'no';
}

function addAsserted(trace: Trace, values: Values, bound: Bound, of: Template, type: Type): void {
  const all = evaluate(trace, partOf(bound, of));
  if (isEmptyInterface(type)) return trace.include(values, all);
  trace.watch(all, (value) => {
    const isOpen = value.kind === 'data' && !isConcrete(value);
    if (isOpen) trace.add(values, unknownAt(withType(bound, bound.template, type)));
    else if (mayHaveType(value, type)) trace.add(values, value);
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
      return trace.add(values, { kind: 'data', bound });
    case 'operand':
      return include(boundOf(template, frame));
    case 'parameter': {
      const input = inputOf(frame, template);
      return input ? include(input) : trace.add(values, unknownAt(bound));
    }
    case 'either':
      return addOptions(trace, values, bound, template.options);
    case 'append':
      include(partOf(bound, template.base));
      return include(partOf(bound, template.added));
    case 'concatenation': {
      const operands = template.terms.map((term) => printedOf(trace, partOf(bound, term), true));
      return trace.add(values, {
        kind: 'formatted',
        format: 'concatenation',
        operands,
        wraps: false,
        at: bound,
      });
    }
    case 'message': {
      const operands = [printedOf(trace, partOf(bound, template.of))];
      return trace.add(values, {
        kind: 'formatted',
        format: 'plain',
        operands,
        wraps: false,
        at: bound,
      });
    }
    case 'function':
      return trace.add(values, { ...template, outer: frame });
    case 'global':
      return addGlobal(trace, values, bound, template.variable);
    case 'stored':
      return addStored(trace, values, bound, template.member);
    case 'recovered': {
      const catcher = frame.id === DECLARED && frame.caller ? frame.caller.fn : frame.fn;
      const panics = panicsReachedBy(catcher);
      trace.complete = false;
      if (panics.length === 0) trace.add(values, unknownAt(bound));
      return addOrigins(trace, values, bound, panics, reachableFrom(catcher));
    }
    case 'element': {
      const settled = settle(bound);
      if (settled.template !== template) return include(settled);
      // One of a table's texts is better told by the expression that picks it.
      if (template.result > 0 || isStringType(within.type))
        return trace.add(values, unknownAt(bound));
      return addElements(trace, values, bound, template.of);
    }
    case 'conversion':
      return addConverted(trace, values, bound, template.of, template.type);
    case 'assertion':
      return addAsserted(trace, values, bound, template.of, template.type);
    case 'member':
      return addMember(trace, values, bound, template);
    case 'call':
      return addResults(trace, values, bound, template);
  }
}
