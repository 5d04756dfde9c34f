/** The template of a local variable at a point: one option for each definition that reaches it. */
import { contains } from '../../../../shared/span';
import {
  enclosingFunction,
  lastName,
  withParens,
  type Binding,
  type CaseClause,
  type Ident,
  type Node,
} from '../../syntax';
import { calleeName, isStringType, underlying, type Declared, type Type } from '../../types';
import { definitionsOf, reachingDefinitions, type Definition } from '../definitions';
import { conditionsAt, conditionToSkip } from './conditions';
import {
  NON_NIL,
  ON_ENTRY,
  plainlyCheckedDefinition,
  testsAt,
  testsOfTypeSwitches,
} from './error-tests';
import { eitherOf, NOT_TRACED, type Option, type Template } from './model';
import { deferredAround, valueBeforeDeferred } from './results';
import { operandOf, parameterOf, templateOfStore } from './sites';

function narrowed(owner: Declared, clause: CaseClause, of: Template): Template {
  if (clause.values.length === 0) return of;
  const types = clause.values.map((value) => owner.file.typeDenotedBy(value));
  return eitherOf(types.map((type) => ({ kind: 'assertion', of, type })));
}

function templateOfDefinition(owner: Declared, definition: Definition): Template {
  const { node, binding, target } = definition;
  if (definition.how === 'entry') return parameterOf(owner, binding) ?? NOT_TRACED;
  if (node.kind === 'CaseClause') return narrowed(owner, node, templateOfStore(owner, definition));
  if (definition.how === 'element' && definition.position === 0) {
    const isChannel = underlying(owner.file.typeOf(definition.source)).kind === 'chan';
    if (!isChannel) return NOT_TRACED;
  }
  const added = node.kind === 'Assign' && node.operator === '+=' ? node.values[0] : undefined;
  if (!added || !isStringType(owner.file.typeOf(target))) return templateOfStore(owner, definition);
  return { kind: 'concatenation', terms: [operandOf(owner, target), operandOf(owner, added)] };
}

/** `msg := "a"; if short { msg = "b" }`: the first is left only where the second is skipped. */
function optionOf(owner: Declared, definition: Definition, all: readonly Definition[], at: Node) {
  const template = templateOfDefinition(owner, definition);
  if (all.length === 1) return { template };
  const skips = all
    .filter(({ node }) => node.start > definition.node.end)
    .filter(({ node }) => contains(node.parent?.parent?.parent, at))
    .flatMap(({ node }) => conditionToSkip(owner, node, at) ?? []);
  return { template, conditions: [...conditionsAt(owner, definition.node), ...skips] };
}

/** What the declaration sends on a channel that it has made. */
function sentOn(owner: Declared, binding: Binding): Template {
  const elements = binding.references.flatMap((mention): Template[] => {
    const { parent } = withParens(mention);
    if (parent?.kind === 'Send') return [operandOf(owner, parent.value)];
    const isReceived = parent?.kind === 'Unary' || parent?.kind === 'Range';
    const isBuiltIn =
      parent?.kind === 'Call' && owner.file.calleeOf(parent)?.kind === 'predeclared';
    return isReceived || isBuiltIn ? [] : [NOT_TRACED];
  });
  return { kind: 'list', elements: binding.role === 'var' ? elements : [...elements, NOT_TRACED] };
}

/** What `errs[i] = err` adds. */
function storedElements(owner: Declared, binding: Binding): Option[] {
  const elements = binding.references.flatMap(({ parent: element }) => {
    const assignment = element?.kind === 'Index' ? element.parent : undefined;
    return assignment?.kind === 'Assign' && assignment.targets.some((each) => each === element)
      ? [assignment.values.length === 1 && assignment.targets.length === 1 && assignment.values[0]]
      : [];
  });
  if (elements.length === 0) return [];
  const templates = elements.map((value) => (value ? operandOf(owner, value) : NOT_TRACED));
  return [{ template: { kind: 'list', elements: templates } }];
}

/** Such a string is what the rounds leave in it, and its first value is only a start. */
function isSetInLoop({ node, binding }: Definition): boolean {
  for (let outer = node.parent; outer && !contains(outer, binding.ident); outer = outer.parent) {
    if (outer.kind === 'For' || outer.kind === 'Range') return true;
  }
  return false;
}

/** After `errors.As(err, &target)`: the error itself, or one that it wraps, which is not traced. */
function foundByAs(owner: Declared, binding: Binding, type: Type): Template {
  const found = binding.references.flatMap(({ parent: address }): Template[] => {
    const call = address?.kind === 'Unary' ? address.parent : undefined;
    const isAs =
      call?.kind === 'Call' &&
      lastName(call) === 'As' &&
      calleeName(owner.file, call) === 'errors.As';
    return isAs && call.args[0]
      ? [{ kind: 'assertion', of: operandOf(owner, call.args[0]), type }]
      : [];
  });
  return found.length === 1 ? eitherOf([...found, NOT_TRACED]) : NOT_TRACED;
}

/** `defer catch(&err)` is followed where the function returns. */
function isOnlyLentToDeferred({ references, mentionedInBadCode }: Binding): boolean {
  const isSafe = ({ parent }: Ident) =>
    parent?.kind !== 'Unary' || parent.parent?.parent?.kind === 'Defer';
  return !mentionedInBadCode && references.every(isSafe);
}

function errorOptions(owner: Declared, binding: Binding, at: Node): Option[] {
  const { file } = owner;
  const { definitions, complete } = reachingDefinitions(file, binding, at);
  const tested = testsAt(file, binding, at);
  const fn = enclosingFunction(at);
  const deferred = binding.role === 'result' ? deferredAround(at, binding) : undefined;
  const isLocal = ({ node, how }: Definition) =>
    how !== 'entry' && node.kind !== 'Field' && contains(fn, node);
  const withTests = (option: Option, key: Node | typeof ON_ENTRY): Option[] => {
    const tests = tested?.get(key);
    if (tested && !tests) return [];
    const switched = testsOfTypeSwitches(file, binding, key === ON_ENTRY ? binding.ident : key, at);
    const all = [...(tests ?? []), ...switched];
    const sentinel = all.map((test) => 'sentinel' in test && test.sentinel).find(Boolean);
    return [sentinel ? { template: sentinel } : { ...option, tests: all }];
  };

  const options = definitions.flatMap((definition): Option[] => {
    if (deferred && !isLocal(definition)) return [];
    const option = optionOf(owner, definition, definitions, at);
    if (!isLocal(definition)) return withTests(option, ON_ENTRY);
    return enclosingFunction(definition.node) === fn
      ? withTests(option, definition.node)
      : [option];
  });
  if (deferred) {
    options.push(
      ...withTests({ template: valueBeforeDeferred(owner, binding, deferred) }, ON_ENTRY),
    );
  }
  return complete || isOnlyLentToDeferred(binding)
    ? options
    : [...options, { template: NOT_TRACED }];
}

/** `at` is a mention, or a `return` that gives a named result. */
export function templateOfVariable(
  owner: Declared,
  binding: Binding,
  at: Node,
  type: Type,
): Template {
  const checked = at.kind === 'Ident' ? plainlyCheckedDefinition(at, binding) : undefined;
  const definition = checked && definitionsOf(binding).find(({ node }) => node === checked);
  if (definition) {
    const template = templateOfDefinition(owner, definition);
    return { kind: 'either', options: [{ template, tests: [NON_NIL] }] };
  }
  const { kind } = underlying(type);
  if (kind === 'chan') return sentOn(owner, binding);
  if (kind === 'interface' || kind === 'unknown')
    return { kind: 'either', options: errorOptions(owner, binding, at) };

  const { definitions, complete } = reachingDefinitions(owner.file, binding, at);
  if (!complete) return foundByAs(owner, binding, type);
  if (isStringType(type) && definitions.some(isSetInLoop)) return NOT_TRACED;
  const options = definitions.map((each): Option => {
    // The zero value of a struct says nothing.
    const isBlank = each.how === 'zero' && kind === 'struct';
    return isBlank ? { template: NOT_TRACED } : optionOf(owner, each, definitions, at);
  });
  const isCollection = kind === 'slice' || kind === 'map';
  return {
    kind: 'either',
    options: [...options, ...(isCollection ? storedElements(owner, binding) : [])],
  };
}
