/** One step of the alias analysis: the variables and calls that an expression's value is made of. */
import { contains } from '../../../../shared/span';
import {
  unparen,
  walk,
  type Call,
  type CompositeLit,
  type Expr,
  type FuncLit,
  type Selector,
  type SliceExpr,
} from '../../syntax';
import { coreType, isError, withoutPointer, type FileTypes, type Type } from '../../types';
import type { MemoryPath, ResultAliases } from '../effects/model';
import type { StoredValue } from '../flow';
import { CONTENTS, ELEMENT, libraryCall, POINTEE } from '../library';
import { aliasesAt, itself, placed, withInto, type Alias } from './alias';
import { inputsOf } from './inputs';
import { fieldSteps, pathOf, withoutPointees } from './paths';
import {
  cutBy,
  elementSteps,
  holdsReferences,
  isByteSlice,
  isOnlyMeasured,
  isPointer,
  isZeroLiteral,
  outermostPart,
  stepsTo,
  typeAt,
} from './references';

export type ResultsOfCall = (call: Call, result: number) => ResultAliases;

/** Deeper nesting is not followed. */
const MAX_NESTING = 24;

/** The way from a composite literal to one of its elements. */
export function stepsToElement(file: FileTypes, literal: CompositeLit, element: Expr): MemoryPath {
  const type = file.typeOf(literal);
  const shape = coreType(withoutPointer(type));
  const pointer = type.kind === 'pointer' ? POINTEE : '';
  if (shape.kind !== 'struct') return pointer + elementSteps(shape);
  const key = element.kind === 'KeyValue' && element.key.kind === 'Ident' ? element.key : undefined;
  return `${pointer}.${(key ?? shape.fields[literal.elements.indexOf(element)])?.name ?? '_'}`;
}

/** Whether a conversion makes a value that shares nothing with its operand. */
export function isCopyingConversion(file: FileTypes, call: Call, operand: Expr): boolean {
  const [to, from] = [coreType(file.typeDenotedBy(call.callee)), coreType(file.typeOf(operand))];
  if (to.kind === 'slice') return from.kind === 'basic';
  return to.kind === 'basic' ? to.category === 'string' : !holdsReferences(to);
}

export class SourceFinder {
  private depth = 0;

  constructor(
    private readonly file: FileTypes,
    private readonly resultsOf: ResultsOfCall,
  ) {}

  of(expr: Expr | undefined, result = 0): readonly Alias[] {
    if (!expr) return [];
    if (this.depth > MAX_NESTING) return [{ ...itself(expr), certain: false }];
    this.depth++;
    const aliases = this.ofBare(unparen(expr), result);
    this.depth--;
    return aliases;
  }

  ofStored(value: StoredValue): readonly Alias[] {
    if (value.how === 'value') return this.of(value.source);
    if (value.how === 'result') return this.of(value.source, value.position);
    if (value.how !== 'element') return [];
    const shape = coreType(this.file.typeOf(value.source));
    const hasIndex = /^(slice|array|pointer|basic)$/.test(shape.kind);
    const isPlainKey = hasIndex || (shape.kind === 'map' && !holdsReferences(shape.key));
    return isPlainKey && value.position === 0 ? [] : aliasesAt(this.of(value.source), ELEMENT);
  }

  private ofBare(expr: Expr, result: number): readonly Alias[] {
    if (expr.kind === 'Call') return this.ofCall(expr, result);
    if (result > 0) return [];
    switch (expr.kind) {
      case 'Ident':
        return [itself(expr)];
      case 'Selector':
      case 'Index':
        if (pathOf(this.file, expr) !== undefined) return [itself(expr)];
        return expr.kind === 'Index' ? this.ofPart(expr) : this.ofSelector(expr);
      case 'TypeAssert':
        return this.of(expr.operand);
      case 'Unary':
        if (expr.operator === '&') return this.ofAddress(unparen(expr.operand));
        if (expr.operator === '*') return this.of(expr.operand);
        return expr.operator === '<-' ? [itself(expr)] : [];
      case 'SliceExpr':
        return this.ofSlice(expr);
      case 'CompositeLit':
        return this.ofLiteral(expr);
      case 'FuncLit':
        return [itself(expr), ...placed(this.capturedBy(expr), CONTENTS)];
      default:
        return [];
    }
  }

  private ofPart(expr: Expr & { operand: Expr }): readonly Alias[] {
    return aliasesAt(this.of(expr.operand), withoutPointees(stepsTo(this.file, expr) ?? ''));
  }

  private ofSelector(selector: Selector): readonly Alias[] {
    const selection = this.file.selectionOf(selector);
    if (!selection) return [itself(selector)];
    if (selection.member.kind === 'field') return this.ofPart(selector);
    const receiver = this.ofReceiver(selector.operand, selection.pointerReceiver);
    return placed(aliasesAt(receiver, fieldSteps(selection.path)), CONTENTS);
  }

  private ofReceiver(expr: Expr, pointerReceiver: boolean): readonly Alias[] {
    const isAddressed = pointerReceiver && !isPointer(this.file.typeOf(expr));
    return isAddressed ? this.ofAddress(unparen(expr)) : this.of(expr);
  }

  /** `&b[0]` refers to all of `b`. */
  private ofAddress(operand: Expr): readonly Alias[] {
    if (operand.kind === 'Index' && isByteSlice(this.file, operand.operand)) {
      return this.of(operand.operand);
    }
    return this.of(operand).map((alias) => {
      const address = withInto(alias, alias.into);
      address.addressed ||= alias.source === operand;
      return address;
    });
  }

  private ofSlice(slice: SliceExpr): readonly Alias[] {
    if (isZeroLiteral(slice.max)) return [];
    const isArray = coreType(this.file.typeOf(slice.operand)).kind === 'array';
    const aliases = isArray ? this.ofAddress(unparen(slice.operand)) : this.of(slice.operand);
    const cut = cutBy(this.file, slice);
    const kept = isZeroLiteral(slice.high) ? aliases.filter(({ into }) => into === '') : aliases;
    return kept.map((alias) => {
      if (!cut || alias.into !== '' || (cut === 'shortened' && alias.cut === 'spare')) return alias;
      const sliced = withInto(alias, '');
      sliced.cut = cut;
      return sliced;
    });
  }

  private ofLiteral(literal: CompositeLit): readonly Alias[] {
    const found: Alias[] = [itself(literal)];
    for (const element of literal.elements) {
      const isKeyed = element.kind === 'KeyValue';
      const isMap = isKeyed && coreType(this.file.typeOf(literal)).kind === 'map';
      const own = this.of(isKeyed ? element.value : element);
      const aliases = isMap ? own.concat(this.of(element.key)) : own;
      if (aliases.length === 0) continue;
      found.push(...placed(aliases, withoutPointees(stepsToElement(this.file, literal, element))));
    }
    return found;
  }

  private ofCall(call: Call, result: number): readonly Alias[] {
    const { file } = this;
    if (file.meaningOf(call.callee).mode === 'type') {
      const [operand] = call.args;
      if (!operand) return [];
      if (isCopyingConversion(file, call, operand)) return [itself(call)];
      // An array that is made from a slice has copies of its elements.
      const isArray =
        coreType(file.typeOf(call)).kind === 'array' &&
        coreType(file.typeOf(operand)).kind === 'slice';
      return isArray ? placed(aliasesAt(this.of(operand), ELEMENT), ELEMENT) : this.of(operand);
    }
    const { aliases, complete, fresh, pooled } = this.resultsOf(call, result);
    const found: Alias[] = !complete || fresh || pooled ? [itself(call, result)] : [];
    if (aliases.length === 0) return found;
    const inputs = inputsOf(file, call);
    const onlyErrors = libraryCall(file, call)?.results[0]?.onlyErrors;
    for (const { input, from, into, certain, appended, cut } of aliases) {
      for (const given of inputs.filter((each) => each.input === input)) {
        const type = file.typeOf(given.expr);
        if (onlyErrors && isError(type) === 'no' && coreType(type).kind !== 'interface') continue;
        const isElements = from === ELEMENT && into === ELEMENT && !given.variadic;
        if (isElements && !holdsElementReferences(type)) continue;
        const whole = this.ofReceiver(given.expr, given.selection?.pointerReceiver ?? false);
        const passed = given.variadic ? placed(whole, ELEMENT) : aliasesAt(whole, given.path);
        for (const alias of aliasesAt(passed, from)) {
          const isWhole = alias.into === '';
          const isCopied = isWhole && appended && alias.cut === 'clipped';
          const link = isCopied ? itself(call, result) : withInto(alias, into + alias.into);
          if (isWhole && appended) link.appended ??= call;
          found.push(link);
          if (isCopied) continue;
          link.through ??= call;
          link.certain &&= certain;
          if (isWhole) link.cut = cut ?? alias.cut;
        }
      }
    }
    return found;
  }

  /** The outer variables, and fields of them, that a closure uses. */
  private capturedBy(closure: FuncLit): readonly Alias[] {
    const aliases: Alias[] = [];
    walk(closure.body, (node) => {
      if (node.kind !== 'Ident' || !node.binding || contains(closure, node.binding.ident)) return;
      const { expr } =
        node.parent?.kind === 'Selector' ? outermostPart(this.file, node) : { expr: node };
      const source = holdsReferences(this.file.typeOf(expr)) ? unparen(expr) : node;
      if (!isOnlyMeasured(expr)) aliases.push(...this.of(source));
    });
    return aliases;
  }
}

function holdsElementReferences(type: Type): boolean {
  return coreType(type).kind !== 'basic' && holdsReferences(typeAt(type, elementSteps(type)));
}
