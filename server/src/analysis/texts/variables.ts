/** The template of a local variable at a point: one option for each definition that reaches it. */
import { memoized } from '../../../../shared/memo';
import {
  definitionsAt,
  definitionsOf,
  isMemoryAt,
  repeats,
  type Define,
  type Instruction,
  type Value,
  type Variable,
} from '../../ir';
import type { Expr } from '../../syntax';
import { isStringType, underlying, type Declared, type Type } from '../../types';
import { libraryCall } from '../library';
import { hasKind } from '../memory';
import { arrivalsAt, type Passed } from '../values';
import { conditionsAt, conditionsOf } from './conditions';
import { errorTestsOn } from './error-tests';
import { eitherOf, NOT_TRACED, type Option, type Template } from './model';
import { deferredAround, valueBeforeDeferred } from './results';
import { operandOf, parameterTemplateOf, templateOfStore } from './sites';

const operandAt = (owner: Declared, { node }: Value): Template => operandOf(owner, node as Expr);

function templateOfDefinition(owner: Declared, define: Define): Template {
  const { node, variable, operands } = define;
  const [value] = operands;
  const definition = definitionsByNode(variable).get(node);
  if (!definition || value.op === 'parameter')
    return parameterTemplateOf(owner, variable.binding) ?? NOT_TRACED;
  if (value.op === 'element' && value.position === 0 && !hasKind(value.operands[0].type, 'chan'))
    return NOT_TRACED;
  if (
    value.op === 'operation' &&
    value.node === node &&
    value.operator === '+' &&
    isStringType(value.type)
  )
    return { kind: 'concatenation', terms: value.operands.map((term) => operandAt(owner, term)) };
  const of = templateOfStore(owner, definition);
  // The variable of a type switch has the value only if that is of one of its clause's types.
  const types = define.block.predecessors.flatMap(({ condition, successors }) =>
    condition?.operands[0] === value && successors[0] === define.block
      ? (condition.node as Expr)
      : [],
  );
  if (types.length === 0) return of;
  return eitherOf(
    types.map((type) => ({ kind: 'assertion', of, type: owner.file.typeDenotedBy(type) })),
  );
}

/** `msg := "a"; if short { msg = "b" }`: the first is left only where the second is skipped. */
function optionOf(owner: Declared, define: Define, way: readonly Passed[] | undefined): Option {
  const template = templateOfDefinition(owner, define);
  if (!way) return { template };
  const skips = conditionsOf(
    owner,
    way.map(({ guard }) => guard),
  );
  return { template, conditions: [...conditionsAt(owner, define), ...skips] };
}

/** What the declaration sends on a channel that it has made. */
function sentOn(owner: Declared, { mentions, binding }: Variable): Template {
  const elements = mentions.flatMap(({ users: [user] }): Template[] => {
    if (user?.op === 'send') return user.operands.slice(1).map((value) => operandAt(owner, value));
    const isBuiltIn = user?.op === 'call' && owner.file.calleeOf(user.node)?.kind === 'predeclared';
    return user?.op === 'receive' || user?.op === 'next' || isBuiltIn ? [] : [NOT_TRACED];
  });
  return { kind: 'list', elements: binding.role === 'var' ? elements : [...elements, NOT_TRACED] };
}

/** What `errs[i] = err` adds. */
function storedElements(owner: Declared, { mentions }: Variable): Option[] {
  const elements = mentions.flatMap(({ users: [element] }) => {
    const store = element?.op === 'index' ? element.users.at(-1) : undefined;
    if (store?.op !== 'store' || store.operands[0] !== element) return [];
    const [, value] = store.operands;
    return value.node === store.node ? NOT_TRACED : operandAt(owner, value);
  });
  return elements.length === 0 ? [] : [{ template: { kind: 'list', elements } }];
}

const callsGivenAddress = memoized(({ mentions }: Variable) =>
  mentions
    .flatMap(({ users }) => users.filter(({ op }) => op === 'address'))
    .map(({ users }) => users[0]),
);

const definitionsByNode = memoized(
  ({ binding }: Variable) =>
    new Map(
      definitionsOf(binding)
        .toReversed()
        .map((each) => [each.node, each]),
    ),
);

/** After `errors.As(err, &target)`: the error itself, or one that it wraps, which is not traced. */
function foundByAs(owner: Declared, variable: Variable, type: Type): Template {
  const found = callsGivenAddress(variable).flatMap((call): Template[] => {
    const error =
      call?.op === 'call' &&
      libraryCall(call.file, call.node)?.testsError === 'type' &&
      call.node.args[0];
    return error ? [{ kind: 'assertion', of: operandOf(owner, error), type }] : [];
  });
  return found.length === 1 ? eitherOf([...found, NOT_TRACED]) : NOT_TRACED;
}

function withTests(option: Option, way: readonly Passed[] | undefined): Option[] {
  const tests = errorTestsOn(way ?? []);
  const sentinel = tests?.map((test) => 'sentinel' in test && test.sentinel).find(Boolean);
  return !tests ? [] : [sentinel ? { template: sentinel } : { ...option, tests }];
}

function errorOptions(owner: Declared, variable: Variable, at: Instruction): Option[] {
  const [definitions, ways] = [definitionsAt(variable, at), arrivalsAt(variable, at)];
  const onEntry = [...ways].find(([version]) => version.op === 'entry')?.[1];
  const deferred = variable.binding.role === 'result' ? deferredAround(at, variable) : undefined;
  const options = definitions.flatMap((define): Option[] => {
    const way = ways.get(define);
    if (deferred && define.fn === variable.fn) return [];
    const option = optionOf(owner, define, definitions.length > 1 ? (way ?? []) : undefined);
    return withTests(option, way ?? (define.fn === variable.fn ? onEntry : undefined));
  });
  if (deferred && onEntry)
    options.push(
      ...withTests({ template: valueBeforeDeferred(owner, variable, deferred) }, onEntry),
    );
  // `defer catch(&err)` is followed where the function returns.
  const isOnlyLentToDeferred =
    !variable.binding.mentionedInBadCode &&
    callsGivenAddress(variable).every((call) => call?.op === 'call' && call.timing === 'defer');
  return isOnlyLentToDeferred || !isMemoryAt(variable, at)
    ? options
    : [...options, { template: NOT_TRACED }];
}

/** `at` is a mention, or where a `return` gives a named result. */
export function templateOfVariable(
  owner: Declared,
  variable: Variable,
  at: Instruction,
  type: Type,
): Template {
  const { kind } = underlying(type);
  if (kind === 'chan') return sentOn(owner, variable);
  if (kind === 'interface' || kind === 'unknown')
    return { kind: 'either', options: errorOptions(owner, variable, at) };
  if (isMemoryAt(variable, at)) return foundByAs(owner, variable, type);
  const definitions = definitionsAt(variable, at);
  // Such a string is what the rounds leave in it, and its first value is only a start.
  const isSetInLoop = (define: Define) =>
    repeats(define, variable.definitions.slice(0, 1)) && define !== variable.definitions[0];
  if (isStringType(type) && definitions.some(isSetInLoop)) return NOT_TRACED;
  const ways = definitions.length > 1 ? arrivalsAt(variable, at) : undefined;
  const options = definitions.map((define): Option => {
    // The zero value of a struct says nothing.
    const isBlank = define.operands[0].op === 'zero' && kind === 'struct';
    return isBlank
      ? { template: NOT_TRACED }
      : optionOf(owner, define, ways && (ways.get(define) ?? []));
  });
  const isCollection = kind === 'slice' || kind === 'map';
  return {
    kind: 'either',
    options: [...options, ...(isCollection ? storedElements(owner, variable) : [])],
  };
}
