import {
  unparen,
  type Binary,
  type Call,
  type Expr,
  type Ident,
  type Node,
  type Selector,
} from '../syntax';
import { meaningOfCall } from './call-results';
import { intConstant } from './constants/constant';
import { meaningOfLiteral } from './constants/literals';
import { meaningOfIndex, typeOfCompositeLit, typeOfSlicing } from './containers';
import type { FileTypes } from './file-types';
import type { Entity, Meaning } from './model';
import { meaningOfBinary, meaningOfUnary } from './operators';
import { signatureFrom, typeFromLiteral } from './type-literals';
import { asConstant, asType, asValue, asVariable, NO_MEANING, UNTYPED } from './universe';

/** The call that `a.f()` is to `a.f().g()`, or the left operand in a chain of operators. */
function previousLink(link: Call | Binary): Call | Binary | undefined {
  if (link.kind === 'Binary') return link.left.kind === 'Binary' ? link.left : undefined;
  let expr = link.callee;
  while (expr.kind === 'Selector' || expr.kind === 'Index') expr = expr.operand;
  return expr.kind === 'Call' ? expr : undefined;
}

export function meaningOfEntity(entity: Entity | undefined): Meaning {
  if (!entity) return NO_MEANING;
  switch (entity.kind) {
    case 'package':
      return NO_MEANING;
    case 'predeclared':
      return entity.meaning ?? NO_MEANING;
    case 'field':
    case 'interfaceMethod':
      return asValue(entity.type);
    default:
      return entity.meaning.get();
  }
}

/**
 * Finds what expressions mean. A constant declaration gets an evaluator of its own, because a
 * repeated expression means something else under each `iota`.
 */
export class Evaluator {
  private known = new Map<Expr, Meaning>();

  constructor(
    readonly file: FileTypes,
    private readonly iota: number | undefined,
    /** Where a repeated expression counts as written, if names may mean something else there. */
    private readonly repeatedAt?: Node,
  ) {}

  forget(): void {
    if (this.known.size > 0) this.known = new Map();
  }

  meaningOf(expr: Expr): Meaning {
    switch (expr.kind) {
      case 'Ident':
        return this.meaningOfName(expr);
      case 'Selector':
        return this.meaningOfSelector(expr);
      case 'Call':
      case 'Binary':
        return this.known.get(expr) ?? this.meaningOfChain(expr);
      case 'BasicLit':
        return meaningOfLiteral(expr);
      case 'Paren':
        return this.meaningOf(unparen(expr));
      case 'Unary':
        return meaningOfUnary(this, expr);
      case 'Index':
        return meaningOfIndex(this, expr);
      case 'SliceExpr':
        return asValue(typeOfSlicing(this.meaningOf(expr.operand).type));
      case 'TypeAssert':
        return expr.type ? asValue(this.file.typeDenotedBy(expr.type)) : NO_MEANING;
      case 'CompositeLit':
        return (
          this.known.get(expr) ?? this.keep(expr, asValue(typeOfCompositeLit(this.file, expr)))
        );
      case 'FuncLit':
        return asValue(signatureFrom(this.file, expr.type, []));
      case 'KeyValue':
      case 'BadExpr':
        return NO_MEANING;
      default:
        return asType(typeFromLiteral(this.file, expr));
    }
  }

  private keep(expr: Expr, meaning: Meaning): Meaning {
    this.known.set(expr, meaning);
    return meaning;
  }

  /** Works from the far end of a chain, so that its length costs no stack. */
  private meaningOfChain(last: Call | Binary): Meaning {
    const links = [last];
    for (let link = previousLink(last); link && !this.known.has(link); link = previousLink(link)) {
      links.push(link);
    }
    let meaning = NO_MEANING;
    for (let link = links.pop(); link; link = links.pop()) {
      meaning = link.kind === 'Call' ? meaningOfCall(this, link) : meaningOfBinary(this, link);
      this.known.set(link, meaning);
    }
    return meaning;
  }

  private meaningOfName(ident: Ident): Meaning {
    const { file, repeatedAt } = this;
    const entity = repeatedAt ? file.lookup(ident.name, repeatedAt) : file.entityOf(ident);
    if (entity?.kind === 'predeclared' && entity.name === 'iota') {
      return asConstant(UNTYPED.int, this.iota === undefined ? undefined : intConstant(this.iota));
    }
    return meaningOfEntity(entity);
  }

  private meaningOfSelector(selector: Selector): Meaning {
    const selection = this.file.selectionOf(selector);
    if (!selection) {
      return selector.operand.kind === 'Ident'
        ? meaningOfEntity(this.file.entityOf(selector))
        : NO_MEANING;
    }
    const { type } = selection;
    if (selection.member.kind === 'field') {
      const addressable =
        selection.indirect || this.meaningOf(selector.operand).mode === 'variable';
      return addressable ? asVariable(type) : asValue(type);
    }
    const operand = this.meaningOf(selector.operand);
    if (operand.mode !== 'type' || type.kind !== 'signature') return asValue(type);
    // A method expression takes its receiver first.
    return asValue({ ...type, params: [{ name: '', type: operand.type }, ...type.params] });
  }
}
