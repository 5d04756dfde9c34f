/** What the branches between a definition and a use have found out about an error. */
import { sourceOf, type Call, type Value } from '../../ir';
import type { Expr } from '../../syntax';
import { underlying, withoutPointer, type Declared } from '../../types';
import { formOf } from '../form';
import { libraryCall } from '../library';
import { Summary } from '../summaries';
import {
  guardsFrom,
  isMadeOf,
  isNilConstant,
  termOf,
  type Guard,
  type Passed,
  type Test,
} from '../values';
import type { ErrorTest } from './model';
import { identityOf, identityOfType, operandOf, ownerOf } from './sites';

const NON_NIL: ErrorTest = { kind: 'non-nil' };
const OPAQUE: ErrorTest = { kind: 'opaque' };

function sentinelIn(value: Value | undefined): string | undefined {
  const isName = value?.op === 'name' || value?.op === 'field';
  const entity = isName ? value.file.entityOf(value.node) : undefined;
  return entity?.kind === 'var' || entity?.kind === 'const' ? identityOf(entity) : undefined;
}

/** What `errors.Is` or `errors.As` looks for. */
function targetOf({ file, node, operands: [, , target] }: Call): string | undefined {
  const tests = libraryCall(file, node)?.testsError;
  if (tests === 'value') return sentinelIn(target);
  const type = tests === 'type' && target ? withoutPointer(target.type) : undefined;
  return type && underlying(type).kind !== 'interface' ? identityOfType(type) : undefined;
}

/** For a function that only returns `errors.Is(err, target)`. */
const targetOfPredicate = new Summary<Declared, string | undefined>({
  compute(fn) {
    const [only, other] = formOf(fn)?.returns ?? [];
    const [call] = only && !other ? only.operands : [];
    return call?.op === 'call' ? targetOf(call) : undefined;
  },
  unknown: undefined,
});

type IsIt = (value: Value | undefined) => boolean;

function testByCall(call: Call, holds: boolean, isIt: IsIt): ErrorTest | undefined {
  const { file, node, operands } = call;
  if (isIt(operands[1])) {
    const tests = libraryCall(file, node)?.testsError;
    if (typeof tests === 'object')
      return tests.is ? { kind: 'system', target: tests.is, holds } : holds ? OPAQUE : undefined;
    const callee = file.calleeOf(node);
    const isPredicate = callee?.kind === 'func' && operands.length === 2;
    const target = isPredicate ? targetOfPredicate.of(callee) : targetOf(call);
    if (target) return { kind: 'wraps', target, holds };
  }
  return holds && isMadeOf(call, isIt) ? OPAQUE : undefined;
}

function testOfType({ file }: Value, written: Expr, holds: boolean): ErrorTest | undefined {
  const type = file.typeDenotedBy(written);
  if (underlying(type).kind === 'interface') return holds ? OPAQUE : undefined;
  const target = identityOfType(type);
  return target === undefined ? undefined : { kind: 'same', target, holds };
}

/** `nil` when the error is nil on this side. */
function errorTestOf(test: Test, isIt: IsIt): ErrorTest | 'nil' | undefined {
  const { relation, left, right, holds, condition } = test;
  if (relation === 'type')
    return isIt(left) ? testOfType(left, condition.node as Expr, holds) : undefined;
  if (relation === 'true') {
    const [asserted] = condition.op === 'extract' ? condition.operands : [];
    if (asserted?.op === 'assert' && asserted.node.type && isIt(asserted.operands[0]))
      return testOfType(asserted, asserted.node.type, holds);
    return condition.op === 'call' ? testByCall(condition, holds, isIt) : undefined;
  }
  const other = relation !== '==' ? undefined : isIt(left) ? right : isIt(right) ? left : undefined;
  if (isNilConstant(other)) return holds ? 'nil' : NON_NIL;
  const target = sentinelIn(other);
  if (!other || target === undefined) return undefined;
  const owner = holds ? ownerOf(other.file, other.node) : undefined;
  return {
    kind: 'same',
    target,
    holds,
    ...(owner && { sentinel: operandOf(owner, other.node as Expr) }),
  };
}

/** Undefined where the error is known to be nil. */
function errorTestsIn(guards: readonly (readonly [Guard, IsIt])[]): ErrorTest[] | undefined {
  const found = new Set<ErrorTest>();
  for (const [guard, isIt] of guards) {
    const [first = [], ...others] = guard.map((tests) =>
      tests.map((test) => errorTestOf(test, isIt)),
    );
    for (const test of first) {
      if (!others.every((tests) => tests.includes(test))) continue;
      if (test === 'nil') return undefined;
      if (test) found.add(test);
    }
  }
  return [...found];
}

/** The same for a variable, on the way from one of its definitions. */
export const errorTestsOn = (way: readonly Passed[]): ErrorTest[] | undefined =>
  errorTestsIn(
    way.map(({ guard, version }) => {
      const variable = 'variable' in version ? version.variable : undefined;
      const isIt: IsIt = (value) =>
        value?.op === 'local' &&
        (value.variable === variable || sourceOf(value) === sourceOf(version));
      return [guard, isIt];
    }),
  );

/** For a field, by the branches since the last call or store that could have changed it. */
export function errorTestsOnField(field: Value): ErrorTest[] {
  const term = termOf(field);
  const isIt: IsIt = (value) => value?.op === 'field' && termOf(value) === term;
  const mayChangeIt = (each: Value) =>
    each.index < field.index &&
    (each.op === 'store' || (each.op === 'call' && !libraryCall(each.file, each.node)?.testsError));
  let { block } = field;
  while (!block.instructions.some(mayChangeIt)) {
    const [only, another] = block.predecessors;
    if (!only || another) break;
    block = only;
  }
  return errorTestsIn(Array.from(guardsFrom(field.block, block), (guard) => [guard, isIt])) ?? [];
}
