/** The branches around a statement, as far as what a caller passes can decide them. */
import { isAmong } from '../../../../shared/kinds';
import { definitionsOf, sourceOf, type Instruction } from '../../ir';
import { lastName, textOf, type Expr, type Ident, type Node } from '../../syntax';
import { calleeName, type Declared } from '../../types';
import { instructionAt } from '../form';
import { guardsFrom, type Guard, type Test } from '../values';
import { factOf } from './facts';
import type { Claim, Condition, Parameter, TextRelation } from './model';
import { operandOf, parameterTemplateOf } from './sites';

/** More are found only in generated code, and each costs a question. */
const MAX_GUARDS = 24;
const MAX_TERMS = 16;

const UNDECIDED: Condition = { kind: 'all', parts: [] };
const NEVER: Condition = { kind: 'any', parts: [] };

/** The locals that an expression is made from, if the rest of it is constants, fields, lengths and operators. */
function localsIn(written: Expr): Ident[] | undefined {
  const found: Ident[] = [];
  const pending = [written];
  for (const expr of pending) {
    if (pending.length > MAX_TERMS) return undefined;
    if (expr.kind === 'Paren' || expr.kind === 'Selector' || expr.kind === 'Unary')
      pending.push(expr.operand);
    else if (expr.kind === 'Binary') pending.push(expr.left, expr.right);
    else if (expr.kind === 'Call' && lastName(expr) === 'len') pending.push(...expr.args);
    else if (expr.kind === 'Ident' && expr.binding) found.push(expr);
    else if (expr.kind !== 'Ident' && expr.kind !== 'BasicLit') return undefined;
  }
  return found;
}

/** `text, ok := names[code]` */
function isLookedUp({ binding }: Ident): boolean {
  const [first] = binding ? definitionsOf(binding) : [];
  return !!first && 'source' in first && first.how !== 'element' && first.source.kind === 'Index';
}

/** `len(e) == 0` in the `Error` method of a list of errors, which nobody returns empty. */
function isEmptyErrorList({ name }: Declared, left: Expr, right: Expr | undefined): boolean {
  if (name !== 'Error' || right?.kind !== 'BasicLit' || right.raw !== '0') return false;
  const list = left.kind === 'Call' && lastName(left) === 'len' ? left.args[0] : undefined;
  return list?.kind === 'Ident' && list.binding?.role === 'receiver';
}

interface Sides {
  readonly relation: Test['relation'] | TextRelation;
  readonly left: Expr;
  readonly right: Expr | undefined;
}

/** `strings.HasPrefix(name, "/")` compares its arguments. */
function sidesOf({ file }: Declared, test: Test): Sides {
  const [left, right] = [test.left.node as Expr, test.right?.node as Expr | undefined];
  if (test.relation === 'true' && left.kind === 'Call') {
    const [name, [text, part]] = [lastName(left), left.args];
    const isRelation = name === 'HasPrefix' || name === 'HasSuffix' || name === 'Contains';
    if (isRelation && text && part && calleeName(file, left) === `strings.${name}`)
      return { relation: name, left: text, right: part };
  }
  return { relation: test.relation, left, right };
}

function claimOf(owner: Declared, test: Test, about: readonly Parameter[]): Claim | undefined {
  const claimed = factOf(test);
  if (!claimed) return undefined;
  const source = sourceOf(claimed.subject);
  return {
    subject: operandOf(owner, claimed.subject.node as Expr),
    fact: claimed.fact,
    parameter: about.find(({ input }) => source.op === 'parameter' && source.input === input),
  };
}

function conditionOf(owner: Declared, test: Test): Condition {
  const { holds } = test;
  const { relation, left, right } = sidesOf(owner, test);
  if (relation === 'type') return UNDECIDED;
  if (holds && relation === '==' && isEmptyErrorList(owner, left, right)) return NEVER;
  const { source, package: home } = owner.file;
  // Told by its text, since package runtime is very large.
  if (relation === '==' && right?.kind === 'BasicLit' && textOf(source, left) === 'runtime.GOOS')
    return holds === (right.raw.slice(1, -1) === home.source.goos) ? UNDECIDED : NEVER;
  const [onLeft, onRight] = [localsIn(left), right ? localsIn(right) : []];
  if (relation === 'true' && onLeft?.length === 0 && isAmong(left.kind, 'Ident', 'Selector')) {
    const flag = owner.file.constantOf(left);
    return flag?.kind === 'bool' && flag.value !== holds ? NEVER : UNDECIDED;
  }
  const locals = onLeft && onRight ? [...onLeft, ...onRight] : [];
  const about = locals.flatMap(
    ({ binding }) => (binding && parameterTemplateOf(owner, binding)) ?? [],
  );
  if (locals.length === 0 || (about.length < locals.length && !locals.every(isLookedUp)))
    return UNDECIDED;
  return {
    kind: 'comparison',
    relation: relation === 'true' ? '==' : relation,
    left: operandOf(owner, left),
    right: right && operandOf(owner, right),
    holds,
    about,
    claim: left === test.left.node ? claimOf(owner, test, about) : undefined,
  };
}

function combined(kind: 'all' | 'any', all: readonly Condition[]): Condition {
  const parts = all.filter((part) => part !== UNDECIDED);
  const [only, another] = parts;
  if (!only || (kind === 'any' && parts.length < all.length)) return UNDECIDED;
  return another ? { kind, parts } : only;
}

export function conditionsOf(owner: Declared, guards: Iterable<Guard>): Condition[] {
  const found: Condition[] = [];
  for (const guard of guards) {
    const ways = guard.map((tests) =>
      combined(
        'all',
        tests.map((test) => conditionOf(owner, test)),
      ),
    );
    const condition = combined('any', ways);
    if (condition !== UNDECIDED && found.push(condition) === MAX_GUARDS) break;
  }
  return found;
}

/** All of them hold wherever a point is reached, within its own function. */
export function conditionsAt(owner: Declared, point: Node | Instruction): Condition[] {
  const at = 'op' in point ? point : instructionAt(owner.file, point);
  return at ? conditionsOf(owner, guardsFrom(at.block)) : [];
}
