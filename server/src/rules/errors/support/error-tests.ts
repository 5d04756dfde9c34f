/** The places where a declaration asks whether a call's error is a certain sentinel, or of a certain type. */
import {
  identityOf,
  identityOfType,
  isErrorType,
  libraryCall,
  type TestReach,
} from '../../../analysis';
import {
  isNilLiteral,
  lastName,
  textOf,
  unparen,
  withParens,
  type Binding,
  type Call,
  type Declaration,
  type Expr,
} from '../../../syntax';
import {
  qualifiedName,
  underlying,
  withoutPointer,
  type FileTypes,
  type Type,
} from '../../../types';

/** A test as it is written. Nothing has been resolved, so it may be about no error at all. */
export interface WrittenTest {
  readonly error: Expr;
  /** The comparison, assertion or call, or the value of a `case`. */
  readonly node: Expr;
  readonly form: 'value' | 'type' | 'call';
  /** The sentinel or the type. For a call, the call. */
  readonly against: Expr;
}

export interface Target {
  readonly reach: TestReach;
  readonly identity: string;
  readonly name: string;
  readonly sentinel?: Expr;
  readonly isStandard: boolean;
}

const TESTING_CALLS = new Set(['Is', 'As', 'AsType', 'IsExist', 'IsNotExist', 'IsPermission']);

function mayNameGlobal(written: Expr): boolean {
  const expr = unparen(written);
  const name = expr.kind === 'Selector' ? expr.operand : expr;
  return name.kind === 'Ident' && !name.binding && !isNilLiteral(name);
}

const nameOfCallee = (call: Call): string =>
  call.callee.kind === 'Index'
    ? lastName({ ...call, callee: call.callee.operand })
    : lastName(call);

function addTestsOf(error: Expr, tests: WrittenTest[]): void {
  const whole = withParens(error);
  const node = whole.parent;
  switch (node?.kind) {
    case 'Assign':
    case 'ValueSpec': {
      const copy = (node.kind === 'Assign' ? node.targets : node.names)[node.values.indexOf(whole)];
      const binding = copy?.kind === 'Ident' ? copy.binding : undefined;
      if (binding?.declaration === node)
        for (const mention of binding.references) addTestsOf(mention, tests);
      return;
    }
    case 'Binary': {
      const against = node.left === whole ? node.right : node.left;
      if ((node.operator === '==' || node.operator === '!=') && mayNameGlobal(against))
        tests.push({ error, node, form: 'value', against });
      return;
    }
    case 'TypeAssert':
      if (node.type) tests.push({ error, node, form: 'type', against: node.type });
      return;
    case 'Switch':
    case 'TypeSwitch': {
      const form = node.kind === 'Switch' ? 'value' : 'type';
      for (const against of node.clauses.flatMap(({ values }) => values)) {
        if (form === 'type' || mayNameGlobal(against))
          tests.push({ error, node: against, form, against });
      }
      return;
    }
    case 'Call':
      if (node.args[0] === whole && TESTING_CALLS.has(nameOfCallee(node)))
        tests.push({ error, node, form: 'call', against: node });
      return;
    default:
  }
}

/** Those of a call's result, and of each variable that is given a call's last result. */
export function writtenTestsIn(declaration: Declaration): WrittenTest[] {
  const tests: WrittenTest[] = [];
  let seen: Set<Binding> | undefined;
  for (const call of declaration.calls()) {
    const { parent } = call;
    if (parent?.kind !== 'Assign' && parent?.kind !== 'ValueSpec') {
      addTestsOf(call, tests);
      continue;
    }
    const last = (parent.kind === 'Assign' ? parent.targets : parent.names).at(-1);
    const binding = last?.kind === 'Ident' ? last.binding : undefined;
    if (!binding || seen?.has(binding)) continue;
    (seen ??= new Set()).add(binding);
    for (const mention of binding.references) addTestsOf(mention, tests);
  }
  return tests;
}

function sentinelTarget(file: FileTypes, written: Expr, reach: TestReach) {
  const sentinel = unparen(written);
  const entity = file.entityOf(sentinel);
  if (entity?.kind !== 'var' && entity?.kind !== 'const') return undefined;
  const name = textOf(file.source, sentinel);
  const isStandard = entity.file.package.source.standard;
  return { reach, identity: identityOf(entity), name, sentinel, isStandard };
}

function typeTarget(file: FileTypes, type: Type, reach: TestReach): Target | undefined {
  const [identity, named] = [identityOfType(type), withoutPointer(type)];
  const { kind } = underlying(named);
  if (!identity || named.kind !== 'named' || kind === 'interface' || kind === 'unknown')
    return undefined;
  const isStandard = named.definition.origin?.file.package.source.standard ?? true;
  return { reach, identity, name: file.describe(type), isStandard };
}

function targetOfCall(file: FileTypes, call: Call): Target | undefined {
  const { callee, args } = call;
  if (callee.kind === 'Index') {
    const isAsType = qualifiedName(file.entityOf(callee.operand)) === 'errors.AsType';
    const [type] = callee.indices;
    return isAsType && type ? typeTarget(file, file.typeDenotedBy(type), 'wraps') : undefined;
  }
  const tests = libraryCall(file, call)?.testsError;
  if (typeof tests === 'object') {
    const name = tests.is?.replace('io/fs', 'os');
    return tests.is && name
      ? { reach: 'system', identity: tests.is, name, isStandard: true }
      : undefined;
  }
  if (!tests || !args[1]) return undefined;
  return tests === 'value'
    ? sentinelTarget(file, args[1], 'wraps')
    : typeTarget(file, withoutPointer(file.typeOf(args[1])), 'wraps');
}

/** Undefined if it tests no error, or asks for an interface or for what varies. */
export function targetOf(file: FileTypes, test: WrittenTest): Target | undefined {
  const { error, form, against } = test;
  const type = file.typeOf(error);
  if (underlying(type).kind !== 'interface' || !isErrorType(type)) return undefined;
  if (form === 'value') return sentinelTarget(file, against, 'same');
  if (form === 'type') return typeTarget(file, file.typeDenotedBy(against), 'same');
  return against.kind === 'Call' ? targetOfCall(file, against) : undefined;
}
