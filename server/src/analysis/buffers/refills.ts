/** Where a slice is filled again from its start: the evidence that its storage is reused. */
import type { Span } from '../../../../shared/span';
import {
  lastName,
  unparen,
  walk,
  type Assign,
  type Call,
  type Expr,
  type Node,
} from '../../syntax';
import { coreType, type Declared, type FileTypes } from '../../types';
import {
  bindingOfInput,
  inputsOf,
  isWithin,
  isZeroLiteral,
  pathOf,
  pathOfLocal,
  readableFunction,
} from '../aliases';
import { definitionsOf } from '../definitions';
import type { AccessPath, Input } from '../effects';
import { contractOf, ELEMENT, libraryFunctionOf, POINTEE } from '../library';
import { Summary } from '../summaries';
import { conditionsOn, isAboutSize } from './guards';
import { placeIn, spanIn, type Place } from './places';

/** In the order in which a slice is reused. After `replace` the path has other storage. */
const KINDS = ['replace', 'reset', 'append', 'write'] as const;

export interface Refill {
  readonly kind: (typeof KINDS)[number];
  readonly path: AccessPath;
  readonly at: Node;
  /** The expression that leads to the slice. */
  readonly operand: Expr;
  /** Where the callee does it. */
  readonly inside?: Place;
}

/** An iterator's `Next` reaches its storage through a helper or two. */
const MAX_REFILL_DEPTH = 3;
/** Locals that name one another. */
const MAX_LOCALS = 3;

const isAppending = (file: FileTypes, call: Call): boolean =>
  libraryFunctionOf(file.calleeOf(call))?.results[0]?.appended === true || isEmptied(call.args[0]);

export const isEmptied = (expr: Expr | undefined): boolean =>
  expr?.kind === 'SliceExpr' && isZeroLiteral(expr.high) && !expr.max;

/** Past the slicing and the appends that leave a slice's first element where it is. */
function bareStartOf(file: FileTypes, written: Expr): Expr {
  for (let expr = unparen(written); ;) {
    if (expr.kind === 'SliceExpr' && (!expr.low || isZeroLiteral(expr.low))) {
      if (isZeroLiteral(expr.max)) return expr;
      expr = unparen(expr.operand);
    } else if (expr.kind === 'Call' && expr.args[0] && isAppending(file, expr)) {
      expr = unparen(expr.args[0]);
    } else {
      return expr;
    }
  }
}

/** The variable or field whose storage starts where a slice does. */
export function startOf(file: FileTypes, written: Expr, locals = 0): Expr | undefined {
  const expr = bareStartOf(file, written);
  if (expr.kind === 'Call' || pathOf(file, expr) === undefined) return undefined;
  const binding = expr.kind === 'Ident' ? expr.binding : undefined;
  if (binding?.role !== 'var' || locals === MAX_LOCALS) return expr;
  const [first, ...others] = definitionsOf(binding);
  if (first?.how !== 'value' || coreType(file.typeOf(expr)).kind !== 'slice') return expr;
  const staysPut = others.every((each) => {
    const from = each.how === 'value' ? bareStartOf(file, each.source) : undefined;
    return from?.kind === 'Ident' && from.binding === binding;
  });
  return (staysPut ? startOf(file, first.source, locals + 1) : undefined) ?? expr;
}

export function startPathOf(file: FileTypes, expr: Expr): AccessPath | undefined {
  const start = startOf(file, expr);
  return start && pathOf(file, start);
}

/** Whether an assignment leaves its target with the storage that it had, or only makes that larger. */
export function keepsStorage(file: FileTypes, target: Expr, value: Expr): boolean {
  if (coreType(file.typeOf(target)).kind !== 'slice') return false;
  const isMade = value.kind === 'Call' && lastName(value) === 'make';
  if (isMade) return conditionsOn(value).some((condition) => isAboutSize(condition, target));
  const path = startPathOf(file, value);
  return path !== undefined && path === startPathOf(file, target);
}

type Filter = (path: AccessPath) => boolean;

function byAssignment(file: FileTypes, at: Assign, matters: Filter): Refill[] {
  return at.targets.flatMap((operand, position): Refill[] => {
    const path = operand.kind === 'Ident' ? undefined : pathOf(file, operand);
    if (path === undefined || path.includes('.[') || !matters(path)) return [];
    if (!/^(slice|pointer|struct)$/.test(coreType(file.typeOf(operand)).kind)) return [];
    const value = at.values.length === at.targets.length ? at.values[position] : undefined;
    return value && keepsStorage(file, operand, value)
      ? []
      : [{ kind: 'replace', path, at, operand }];
  });
}

function byCall(file: FileTypes, at: Call, matters: Filter, depth: number): Refill[] {
  const receiver = at.callee.kind === 'Selector' ? [at.callee.operand] : [];
  const paths = new Map<Expr, AccessPath>();
  for (const operand of [...receiver, ...at.args]) {
    const path = operand.kind === 'Call' ? undefined : startPathOf(file, operand);
    if (path !== undefined && matters(path)) paths.set(operand, path);
  }
  if (paths.size === 0) return [];
  const callee = file.calleeOf(at);
  const isMethod = callee?.kind === 'interfaceMethod' || callee?.kind === 'func';
  const listed =
    libraryFunctionOf(callee) ??
    (isMethod ? contractOf(callee.name, () => file.typeOf(at.callee)) : undefined);
  return inputsOf(file, at).flatMap(({ input, expr: operand, path: embedded, variadic }) => {
    const path = paths.get(operand);
    if (path === undefined || variadic) return [];
    if (isEmptied(operand)) return [{ kind: 'write', path, at, operand }];
    const isTrusted = listed && (input !== 'receiver' || libraryFunctionOf(callee));
    if (isTrusted) {
      // `delete`, `clear` and sorting are listed as filling too.
      const mayFill = !/^(clear|delete|sort\.|slices\.|maps\.)/.test(listed.name);
      return listed.effects.flatMap(({ input: own, kind, path: part }): Refill[] => {
        const fills = kind === 'write' && part === POINTEE + ELEMENT && mayFill;
        return own === input && (fills || kind === 'append') ? [{ kind, path, at, operand }] : [];
      });
    }
    if (callee?.kind !== 'func' || depth === 0) return [];
    return summary.of(callee, `${input} ${depth}`).map(({ kind, path: inner, span }) => {
      return { kind, path: path + embedded + inner, at, operand, inside: placeIn(callee, span) };
    });
  });
}

/** What one expression or assignment does. Only the operands that matter are looked into. */
export function refillsAt(
  file: FileTypes,
  at: Node,
  matters: Filter,
  depth = MAX_REFILL_DEPTH,
): Refill[] {
  if (at.kind === 'Call') return byCall(file, at, matters, depth);
  if (at.kind === 'Assign') return byAssignment(file, at, matters);
  const path = at.kind === 'SliceExpr' && isEmptied(at) ? startPathOf(file, at) : undefined;
  if (at.kind !== 'SliceExpr' || path === undefined || !matters(path)) return [];
  return [{ kind: 'reset', path, at, operand: at }];
}

interface InputRefill extends Pick<Refill, 'kind' | 'path'> {
  readonly span: Span;
}

const summary: Summary<Declared, readonly InputRefill[], string> = new Summary({
  compute(fn: Declared, which: string) {
    const [name = '', depth] = which.split(' ');
    const readable = readableFunction(fn);
    const input: Input = name === 'receiver' ? name : Number(name);
    const binding = readable && bindingOfInput(readable.node, input);
    if (!binding) return [];
    const root = pathOfLocal(binding);
    const found = new Map<string, InputRefill>();
    const matters = (path: AccessPath) => isWithin(path, root);
    walk(readable.body, (node) => {
      for (const { kind, path } of refillsAt(fn.file, node, matters, Number(depth) - 1)) {
        const each = { kind, path: path.slice(root.length), span: spanIn(fn, node) };
        if (!found.has(kind + path) && !path.includes('.[')) found.set(kind + path, each);
      }
      return node.kind !== 'Go';
    });
    return [...found.values()].sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  },
  unknown: [],
});
