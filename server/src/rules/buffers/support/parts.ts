/** Which other values an expression's value is made of, and shares its bytes with. */
import {
  lastName,
  textOf,
  unparen,
  walk,
  withParens,
  type Call,
  type CompositeLit,
  type Expr,
  type FuncLit,
  type SliceExpr,
} from '../../../syntax';
import type { Facts, Store } from '../../../analysis';
import { calleeName, coreType, PerFile, withoutPointer, type FileTypes } from '../../../types';
import { ELEMENT, holderOf, isWithin, pointee, type Place } from './places';
import { appendedSlice, CONTENTS, isByteSlice, sharingStepOf } from './slice-calls';

/** What lies at `from` inside `source` lies at `into` inside the whole. */
export interface Part {
  /** A variable, a field, an element, or a call that is not known to hand an argument back. */
  readonly source: Expr;
  readonly from: string;
  readonly into: string;
  /** The call that appends to it on the way. */
  readonly appended?: Call;
  /** `clipped` for `b[:n:n]`, which has no spare capacity; `spare` for `b[len(b):]`, which is only that. */
  readonly cut?: 'clipped' | 'spare';
}

/** Deeper nesting is not followed. */
const MAX_NESTING = 24;

export const isZero = (expr: Expr | undefined): boolean =>
  expr?.kind === 'BasicLit' && expr.raw === '0';

/** Whether only its length, its capacity or its being nil is looked at. */
export function isOnlyMeasured(expr: Expr): boolean {
  const outer = withParens(expr);
  const { parent } = outer;
  if (parent?.kind === 'Call') return /^(len|cap)$/.test(lastName(parent));
  if (parent?.kind === 'Range') return parent.operand === outer && parent.targets.length < 2;
  return parent?.kind === 'Binary' && (parent.operator === '==' || parent.operator === '!=');
}

const placed = (parts: readonly Part[], step: string): Part[] =>
  parts.map((part) => ({ ...part, into: step + part.into }));

/** The parts of one element of a collection. */
function elementParts(parts: readonly Part[]): Part[] {
  return parts.flatMap((part) => {
    if (part.into === '') return [{ ...part, from: part.from + ELEMENT }];
    return part.into.startsWith(ELEMENT)
      ? [{ ...part, into: part.into.slice(ELEMENT.length) }]
      : [];
  });
}

class PartFinder {
  private depth = 0;

  constructor(private readonly file: FileTypes) {}

  of(expr: Expr | undefined): Part[] {
    if (!expr || this.depth > MAX_NESTING) return [];
    this.depth++;
    const parts = this.ofBare(this.withoutPointers(expr));
    this.depth--;
    return parts;
  }

  /** `&b[0]` refers to all of `b`. */
  private withoutPointers(written: Expr): Expr {
    const [outer, inner] = [unparen(written), pointee(written)];
    const addressed = outer.kind === 'Unary' && outer.operator === '&' && inner.kind === 'Index';
    return addressed && isByteSlice(this.file, inner.operand) ? pointee(inner.operand) : inner;
  }

  private ofBare(expr: Expr): Part[] {
    switch (expr.kind) {
      case 'Index':
        return expr.operand.kind === 'Call'
          ? elementParts(this.of(expr.operand))
          : [{ source: expr, from: '', into: '' }];
      case 'Ident':
      case 'Selector':
        return [{ source: expr, from: '', into: '' }];
      case 'SliceExpr':
        return this.ofSlice(expr);
      case 'CompositeLit':
        return this.ofLiteral(expr);
      case 'FuncLit':
        return placed(capturedBy(expr), CONTENTS);
      case 'Call':
        return this.ofCall(expr);
      default:
        return [];
    }
  }

  private ofSlice({ operand, low, high, max }: SliceExpr): Part[] {
    if (isZero(max) || (isZero(high) && !isByteSlice(this.file, operand))) return [];
    const text = (expr: Expr | undefined) => expr && textOf(this.file.source, expr);
    const parts = this.of(operand);
    if (max && text(max) === text(high)) return parts.map((part) => ({ ...part, cut: 'clipped' }));
    const fromEnd = low?.kind === 'Call' && /^[lL]en$/.test(lastName(low));
    return fromEnd ? parts.map((part) => ({ ...part, cut: 'spare' })) : parts;
  }

  private ofLiteral(literal: CompositeLit): Part[] {
    const shape = coreType(withoutPointer(this.file.typeOf(literal)));
    return literal.elements.flatMap((element, position) => {
      const keyed = element.kind === 'KeyValue';
      const parts = this.of(keyed ? element.value : element);
      if (shape.kind !== 'struct') return placed(parts, ELEMENT);
      const field = keyed ? textOf(this.file.source, element.key) : shape.fields[position]?.name;
      return placed(parts, `.${field ?? ''}`);
    });
  }

  private ofCall(call: Call): Part[] {
    const { file } = this;
    const [first] = call.args;
    const converted = file.typeDenotedBy(call.callee);
    if (converted.kind !== 'unknown') {
      const shape = coreType(converted);
      const copies = shape.kind === 'basic' ? shape.category === 'string' : shape.kind === 'array';
      const fromText = first && coreType(file.typeOf(first)).kind === 'basic';
      return copies || (shape.kind === 'slice' && fromText) ? [] : this.of(first);
    }
    if (appendedSlice(file, call)) {
      const parts = this.of(first).filter(({ cut }) => cut !== 'clipped');
      return parts.map((part) => ({ appended: call, ...part }));
    }
    const name = calleeName(file, call);
    if (name === 'append') return this.ofCollecting(call);
    const step = sharingStepOf(file, call);
    if (step === undefined) return [{ source: call, from: '', into: '' }];
    const parts = placed(this.of(first), step);
    // The splitting functions clip most of their pieces.
    const clips = name === 'slices.Clip' || step === ELEMENT;
    return clips ? parts.map((part) => ({ ...part, cut: 'clipped' })) : parts;
  }

  private ofCollecting({ args: [first, ...added], ellipsis }: Call): Part[] {
    const parts = added.flatMap((arg) => this.of(arg));
    return [...this.of(first), ...placed(ellipsis ? elementParts(parts) : parts, ELEMENT)];
  }
}

/** The outer variables, and fields of them, that a closure reads. */
function capturedBy(closure: FuncLit): Part[] {
  const parts: Part[] = [];
  walk(closure.body, (node) => {
    if (node.kind !== 'Ident' || !node.binding || node.binding.ident.start > closure.start) {
      return true;
    }
    const { parent } = node;
    const isField = parent?.kind === 'Selector' && parent.parent?.kind !== 'Call';
    const source = isField ? parent : node;
    if (!isOnlyMeasured(source)) parts.push({ source, from: '', into: '' });
    return true;
  });
  return parts;
}

const found = new PerFile<Expr, readonly Part[]>();

export function partsOf(file: FileTypes, expr: Expr): readonly Part[] {
  const known = found.of(file);
  let parts = known.get(expr);
  if (!parts) known.set(expr, (parts = new PartFinder(file).of(expr)));
  return parts;
}

/** The parts of the value that a store puts into its target. */
export function partsStoredBy(file: FileTypes, store: Store): readonly Part[] {
  switch (store.how) {
    case 'value':
      return partsOf(file, store.source);
    case 'result': {
      const cuts = store.source.kind === 'Call' && lastName(store.source) === 'Cut';
      return store.position <= (cuts ? 1 : 0) ? partsOf(file, store.source) : [];
    }
    case 'element': {
      const isIterator = coreType(file.typeOf(store.source)).kind === 'signature';
      return store.position === (isIterator ? 0 : 1)
        ? elementParts(partsOf(file, store.source))
        : [];
    }
    default:
      return [];
  }
}

/** A fact that an expression's value carries with it. */
export interface Carried<Value> {
  readonly part: Part;
  /** Where it lies inside the value. */
  readonly path: string;
  readonly value: Value;
}

/** A value that is put inside itself in a loop would nest for ever. */
const MAX_PATH_STEPS = 6;

/** The facts about what some parts hold. `locate` can give a place to a source that has none. */
export function carriedBy<Value>(
  file: FileTypes,
  parts: readonly Part[],
  facts: Facts<Place, Value>,
  locate = (source: Expr): Place | undefined => holderOf(file, source),
): Carried<Value>[] {
  const carried: Carried<Value>[] = [];
  for (const part of facts.size > 0 ? parts : []) {
    const source = locate(part.source);
    if (source === undefined) continue;
    const outer = source + part.from;
    for (const [holder, value] of facts) {
      if (!isWithin(holder, outer)) continue;
      const path = part.into + holder.slice(outer.length);
      if (path.split('.').length <= MAX_PATH_STEPS) carried.push({ part, path, value });
    }
  }
  return carried;
}
