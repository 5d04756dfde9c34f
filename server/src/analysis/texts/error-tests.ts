/** What the branches between a definition and a use have found out about an error variable. */
import { contains } from '../../../../shared/span';
import { remember } from '../../packages';
import {
  enclosingFunction,
  isNilLiteral,
  isOverwritten,
  leavesEarly,
  someNode,
  unparen,
  withParens,
  type Binding,
  type Call,
  type Expr,
  type Ident,
  type Node,
} from '../../syntax';
import {
  calleeName,
  PerFile,
  underlying,
  withoutPointer,
  type Declared,
  type FileTypes,
} from '../../types';
import { definitionsOf } from '../definitions';
import { statesBefore, type Analysis, type Step, type Test } from '../flow';
import { Summary } from '../summaries';
import type { ErrorTest } from './model';
import { identityOf, identityOfType, operandOf, ownerOf } from './sites';

/** Stands for the value that the variable had when the function started. */
export const ON_ENTRY = 'entry';

/** By the statement that defines it. A definition that is known to be nil is left out. */
export type Tested = ReadonlyMap<Node | typeof ON_ENTRY, readonly ErrorTest[]>;

export const NON_NIL: ErrorTest = { kind: 'non-nil' };
const OPAQUE: ErrorTest = { kind: 'opaque' };

const OS_PREDICATES = new Map([
  ['os.IsNotExist', 'io/fs.ErrNotExist'],
  ['os.IsExist', 'io/fs.ErrExist'],
  ['os.IsPermission', 'io/fs.ErrPermission'],
]);

function mentions(expr: Expr | undefined, binding: Binding): boolean {
  const inner = expr && unparen(expr);
  return inner?.kind === 'Ident' && inner.binding === binding;
}

function sentinelIn(file: FileTypes, expr: Expr | undefined): string | undefined {
  const entity = expr && file.entityOf(expr);
  return entity?.kind === 'var' || entity?.kind === 'const' ? identityOf(entity) : undefined;
}

/** What `errors.Is` or `errors.As` looks for. */
function targetOf(file: FileTypes, call: Call): string | undefined {
  const [name, target] = [calleeName(file, call), call.args[1]];
  if (name === 'errors.Is' || name === 'github.com/pkg/errors.Is') return sentinelIn(file, target);
  if (!target || (name !== 'errors.As' && name !== 'github.com/pkg/errors.As')) return undefined;
  const type = withoutPointer(file.typeOf(target));
  return underlying(type).kind === 'interface' ? undefined : identityOfType(type);
}

/** For a function whose whole body is `return errors.Is(err, target)`. */
const targetOfPredicate = new Summary<Declared, string | undefined>({
  compute({ file, declaration }) {
    const [only, other] = declaration.body()?.statements ?? [];
    const call = only?.kind === 'Return' && !other ? only.results[0] : undefined;
    return call?.kind === 'Call' ? targetOf(file, call) : undefined;
  },
  unknown: undefined,
});

function testByCall(file: FileTypes, call: Call, binding: Binding, holds: boolean) {
  if (mentions(call.args[0], binding)) {
    const ofSystem = OS_PREDICATES.get(calleeName(file, call) ?? '');
    if (ofSystem) return { kind: 'same', target: ofSystem, holds } as const;
    const callee = file.calleeOf(call);
    const isPredicate = callee?.kind === 'func' && call.args.length === 1;
    const target = isPredicate ? targetOfPredicate.of(callee) : targetOf(file, call);
    if (target) return { kind: 'wraps', target, holds } as const;
  }
  const looksAtIt = someNode(call, (node) => node.kind === 'Ident' && node.binding === binding);
  return holds && looksAtIt ? OPAQUE : undefined;
}

function testOfType(file: FileTypes, written: Expr, holds: boolean): ErrorTest | undefined {
  const type = file.typeDenotedBy(written);
  if (underlying(type).kind === 'interface')
    return holds && !isNilLiteral(written) ? OPAQUE : undefined;
  const target = identityOfType(type);
  return target === undefined ? undefined : { kind: 'same', target, holds };
}

/** `_, ok := err.(*T)`, and then `ok`. */
function testByAssertion(file: FileTypes, ok: Ident, binding: Binding, holds: boolean) {
  const last = ok.binding && definitionsOf(ok.binding).findLast(({ node }) => node.end <= ok.start);
  const source = last?.how === 'result' && last.position === 1 ? last.source : undefined;
  if (source?.kind !== 'TypeAssert' || !source.type || !mentions(source.operand, binding))
    return undefined;
  const isSetSince = definitionsOf(binding).some(
    ({ node }) => source.end < node.start && node.end < ok.start,
  );
  return isSetSince ? undefined : testOfType(file, source.type, holds);
}

/** What the type switches on a variable, between its definition and a point, have ruled out. */
export function testsOfTypeSwitches(
  file: FileTypes,
  binding: Binding,
  since: Node,
  at: Node,
): ErrorTest[] {
  return binding.references.flatMap((mention) => {
    const { parent } = mention;
    if (parent?.kind !== 'TypeSwitch' || mention.start < since.end || at.start <= mention.start)
      return [];
    const inside = parent.clauses.find((clause) => contains(clause, at));
    const [only, other] = inside?.values ?? [];
    if (only) return (!other && testOfType(file, only, true)) || [];
    if (!contains(parent.parent, at)) return [];
    const passed = parent.clauses.filter((clause) => inside ?? leavesEarly(clause));
    return passed.flatMap(({ values }) =>
      values.flatMap((each) => testOfType(file, each, false) ?? []),
    );
  });
}

/** `nil` when the variable is nil on this side. */
function testOf(file: FileTypes, binding: Binding, test: Test): ErrorTest | 'nil' | undefined {
  const { expr, equals, holds } = test;
  if (!equals && expr.kind === 'Ident') return testByAssertion(file, expr, binding, holds);
  if (!equals) return expr.kind === 'Call' ? testByCall(file, expr, binding, holds) : undefined;
  const other = mentions(expr, binding) ? equals : mentions(equals, binding) && expr;
  if (!other) return undefined;
  if (isNilLiteral(other)) return holds ? 'nil' : NON_NIL;
  const target = sentinelIn(file, other);
  if (target === undefined) return undefined;
  const owner = holds ? ownerOf(file, other) : undefined;
  return { kind: 'same', target, holds, ...(owner && { sentinel: operandOf(owner, other) }) };
}

const isSameTest = (a: ErrorTest, b: ErrorTest): boolean =>
  a === b ||
  ('target' in a &&
    'target' in b &&
    a.kind === b.kind &&
    a.target === b.target &&
    a.holds === b.holds);

class TestAnalysis implements Analysis<Tested> {
  readonly entry: Tested = new Map([[ON_ENTRY, []]]);

  constructor(
    private readonly file: FileTypes,
    private readonly binding: Binding,
  ) {}

  transfer(state: Tested, step: Step): Tested {
    const defines = step.kind === 'assign' && step.stores.some((s) => s.binding === this.binding);
    return defines ? new Map([[step.node, []]]) : state;
  }

  refine(state: Tested, test: Test): Tested {
    const found = state.size > 0 ? testOf(this.file, this.binding, test) : undefined;
    if (!found) return state;
    if (found === 'nil') return new Map();
    const add = (tests: readonly ErrorTest[]) =>
      tests.some((each) => isSameTest(each, found)) ? tests : [...tests, found];
    return new Map([...state].map(([node, tests]) => [node, add(tests)]));
  }

  join(a: Tested, b: Tested): Tested {
    if (a === b) return a;
    const joined = new Map(a);
    for (const [node, tests] of b) {
      const common = a.get(node)?.filter((each) => tests.some((other) => isSameTest(each, other)));
      joined.set(node, common ?? tests);
    }
    return joined;
  }

  equal(a: Tested, b: Tested): boolean {
    return (
      a === b ||
      (a.size === b.size && [...a].every(([node, tests]) => b.get(node)?.length === tests.length))
    );
  }
}

/** The definition in `err := f(); if err != nil { … err … }`, which needs no flow analysis. */
export function plainlyCheckedDefinition(mention: Ident, binding: Binding): Node | undefined {
  const all = [binding.ident, ...binding.references];
  const position = all.indexOf(mention);
  const [target, tested] = [all[position - 2], all[position - 1]];
  const [definition, test] = [target?.parent, tested?.parent];
  if (!target || definition?.kind !== 'Assign' || !definition.targets.includes(target)) return;
  if (test?.kind !== 'Binary' || test.operator !== '!=' || !isNilLiteral(test.right)) return;
  const branch = test.parent;
  if (branch?.kind !== 'If' || !contains(branch.body, mention)) return;
  if (all.some((each) => contains(branch.body, each) && isOverwritten(each))) return;
  const isNext = branch.init === definition || branch.parent === definition.parent;
  return isNext ? definition : undefined;
}

function mayBeTested(mention: Ident): boolean {
  let node: Node | undefined = withParens(mention).parent;
  while (node && /^(Call|Selector|Unary|Binary|Paren)$/.test(node.kind)) node = node.parent;
  return /^(If|For|Switch|CaseClause|TypeAssert)$/.test(node?.kind ?? '');
}

const solutions = new PerFile<Node, Map<Binding, ReadonlyMap<Node, Tested>>>();

/** At a mention, or at a `return` without results. Undefined where nothing is known. */
export function testsAt(file: FileTypes, binding: Binding, at: Node): Tested | undefined {
  const fn = enclosingFunction(at);
  const body = fn?.kind === 'FuncLit' ? fn.body : fn?.declaration.body();
  if (!fn || !body || !binding.references.some(mayBeTested)) return undefined;
  const byVariable = remember(
    solutions.of(file),
    body,
    () => new Map<Binding, ReadonlyMap<Node, Tested>>(),
  );
  const isWanted = (node: Node) =>
    node.kind === 'Return' || (node.kind === 'Ident' && node.binding === binding);
  return remember(byVariable, binding, () =>
    statesBefore(file, fn, new TestAnalysis(file, binding), isWanted),
  ).get(at);
}
