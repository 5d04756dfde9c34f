/** The values of a template in one call. */
import {
  DECLARED,
  identityOf,
  isErrorType,
  isKeptByItsPackage,
  panicsReachedBy,
  reachableFrom,
  soleValueOf,
  storesOfField,
  storesOfFieldIn,
  storesOfVariable,
  sourceOf,
  textsOf,
  textsPassedAs,
  type Template,
  type TextCondition,
  type TextOption,
  type TextParameter,
} from '../../analysis';
import { isExported } from '../../syntax';
import { isNamed, isStringType, underlying, type Declared, type Member } from '../../types';
import { addOrigins } from './callers';
import { addResults } from './calls';
import { addMember } from './members';
import { frameOf, inputOf, isPossible, settle, zeroOf } from './settle';
import type { Flow } from './flow';
import {
  boundOf,
  newFrame,
  partOf,
  unknownAt,
  Values,
  withType,
  type Bound,
  type Frame,
} from './values';
import { addAsserted, addConverted } from './conversions';

export function evaluate(flow: Flow, given: Bound): Values {
  const { frame } = given;
  const texts = given.template.kind === 'operand' ? textsOf(given.template) : undefined;
  const bound = texts ? { template: texts.template, frame, within: texts } : given;
  // These two are shared by all the expressions that have them.
  const isShared = bound.template.kind === 'nil' || bound.template.kind === 'unknown';
  const known = isShared ? undefined : flow.evaluatedIn(frame).get(bound.template);
  if (known) return known;
  const values = new Values();
  if (!isShared) flow.evaluatedIn(frame).set(bound.template, values);
  flow.soon(() => fill(flow, values, bound));
  return values;
}

/** What `if r == nil {` is about, where that is a parameter. */
function checkedForNil(condition: TextCondition): readonly TextParameter[] {
  if (condition.kind !== 'comparison') return condition.parts.flatMap(checkedForNil);
  const { about, claim } = condition;
  return claim?.fact.measure === 'nil' && claim.fact.holds ? about : [];
}

/** No working program gives the library nil where it checks for that, or prints a nil pointer as an error. */
function isMisuse(condition: TextCondition, frame: Frame): boolean {
  const [parameter] = checkedForNil(condition);
  if (!parameter || !frame.caller || condition.kind !== 'comparison') return false;
  const isStandard = frame.fn.file.package.source.standard;
  if (sourceOf(condition.left).includes('.')) return false;
  if (parameter.input === 'receiver') return isStandard || frame.fn.name === 'Error';
  return isStandard && isNamed(textsOf(condition.left).type, 'context', 'Context');
}

export function addOptions(
  flow: Flow,
  values: Values,
  bound: Bound,
  options: readonly TextOption[],
): void {
  for (const option of options) {
    if (!isPossible(option, bound.frame)) continue;
    const checked = option.conditions?.flatMap(checkedForNil) ?? [];
    const isLeftOut = option.conditions?.some((each) => isMisuse(each, bound.frame));
    if (isLeftOut && !flow.budget.effort.isRecorded) continue;
    const included = evaluate(flow, partOf(bound, option.template));
    const isRare = checked.length > 0;
    flow.add(values, { kind: 'inclusion', values: included, tests: option.tests, isRare });
  }
}

function addGlobal(flow: Flow, values: Values, bound: Bound, variable: Declared): void {
  const stores = storesOfVariable(variable);
  const mayChange = isStringType(bound.within.type) && !soleValueOf(variable);
  if (stores.length === 0 || mayChange) {
    flow.add(values, unknownAt(bound));
    return;
  }
  flow.budget.countPackage(variable.file.package);
  const isHook = isExported(variable.name) && !isErrorType(bound.within.type);
  if (isHook || !isKeptByItsPackage(variable)) flow.complete = false;
  for (const { template } of stores) {
    const held = evaluate(flow, boundOf(template, frameOfVariable(flow, template.owner, bound)));
    flow.add(values, { kind: 'inclusion', values: held, identity: identityOf(variable) });
  }
}

function frameOfVariable(flow: Flow, owner: Declared, { frame }: Bound) {
  const key = `variable ${flow.numberOf(owner)} ${frame.cost}`;
  const known = flow.frames.get(key) ?? newFrame(owner, frame.cost);
  flow.frames.set(key, known);
  return known;
}

function addStored(flow: Flow, values: Values, bound: Bound, member: Member): void {
  const home = member.origin?.file.package;
  const isOpen = isExported(member.name);
  const isOwn = home !== undefined && flow.budget.isUserCode(home);
  const holdsFunction = underlying(member.type).kind === 'signature';
  // Others fill a field such as `PathError.Err`, so its own package's uses would mislead.
  const isTelling = isOwn || holdsFunction || !isOpen;
  if (!home || !isTelling || flow.budget.effort.isRecorded) {
    flow.add(values, unknownAt(bound));
    return;
  }
  const stores = [storesOfField(member)];
  if (isOpen && home !== flow.budget.home) stores.push(storesOfFieldIn(flow.budget.home, member));
  const origins = stores.flatMap(({ assigned, initial }) => [...assigned, ...initial]);
  if (isOpen || origins.length === 0) flow.add(values, unknownAt(bound));
  addOrigins(flow, values, bound, origins);
}

function addElements(flow: Flow, values: Values, bound: Bound, list: Template): void {
  flow.watch(evaluate(flow, partOf(bound, list)), (value) => {
    const held = value.kind === 'data' ? value.bound : undefined;
    if (held?.template.kind === 'list') {
      for (const each of held.template.elements) {
        flow.include(values, evaluate(flow, partOf(withType(held, each, bound.within.type), each)));
      }
    } else if (held?.template.kind === 'conversion') {
      addElements(flow, values, withType(held, held.template, bound.within.type), held.template.of);
    } else flow.add(values, unknownAt(bound));
  });
}

/** The question starts inside a function literal, so any of its calls may have passed the error. */
function isErrorOfClosure(flow: Flow, { frame, within }: Bound, { of }: TextParameter): boolean {
  const isEntered = frameOf(frame, of) !== undefined;
  return (
    of !== DECLARED && !isEntered && !flow.budget.effort.isRecorded && isErrorType(within.type)
  );
}

function fill(flow: Flow, values: Values, bound: Bound): void {
  const { template, frame, within } = bound;
  const include = (other: Bound) => flow.include(values, evaluate(flow, other));
  switch (template.kind) {
    case 'nil':
      if (isStringType(within.type)) include({ ...bound, template: zeroOf(within.type) });
      return;
    case 'unknown':
    case 'missing':
    case 'constant':
    case 'struct':
    case 'list':
      flow.add(values, { kind: 'data', bound });
      return;
    case 'operand':
      include(boundOf(template, frame));
      return;
    case 'parameter': {
      const input = inputOf(frame, template);
      if (input) include(input);
      else if (isErrorOfClosure(flow, bound, template))
        include({ ...bound, template: textsPassedAs(frame.fn, template) });
      else flow.add(values, unknownAt(bound));
      return;
    }
    case 'either':
      addOptions(flow, values, bound, template.options);
      return;
    case 'arithmetic': {
      const settled = settle(bound);
      flow.add(
        values,
        settled.template.kind === 'constant' ? { kind: 'data', bound: settled } : unknownAt(bound),
      );
      return;
    }
    case 'append':
      include(partOf(bound, template.base));
      include(partOf(bound, template.added));
      return;
    case 'concatenation': {
      const operands = template.terms.map((term) => partOf(bound, term));
      flow.add(values, { kind: 'formatted', format: 'concatenation', operands, at: bound });
      return;
    }
    case 'message': {
      const operands = [partOf(bound, template.of)];
      flow.add(values, { kind: 'formatted', format: 'plain', operands, at: bound });
      return;
    }
    case 'function':
      flow.add(values, { ...template, outer: frame });
      return;
    case 'global':
      addGlobal(flow, values, bound, template.variable);
      return;
    case 'stored':
      addStored(flow, values, bound, template.member);
      return;
    case 'recovered': {
      const catcher = frame.id === DECLARED && frame.caller ? frame.caller.fn : frame.fn;
      const panics = flow.budget.effort.isRecorded ? [] : panicsReachedBy(catcher);
      flow.complete = false;
      if (panics.length === 0) flow.add(values, unknownAt(bound));
      else addOrigins(flow, values, bound, panics, reachableFrom(catcher));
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
        flow.add(values, unknownAt(bound));
        return;
      }
      addElements(flow, values, bound, template.of);
      return;
    }
    case 'conversion':
      addConverted(flow, values, bound, template.of, template.type);
      return;
    case 'assertion':
      addAsserted(flow, values, bound, template.of, template.type);
      return;
    case 'member':
      addMember(flow, values, bound, template);
      return;
    case 'call':
      addResults(flow, values, bound, template);
      return;
  }
}
