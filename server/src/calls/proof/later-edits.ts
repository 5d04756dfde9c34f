/** Whether a wrapper does more with the text that it has formatted than hand it on. */
import { isStandardCall, Summary } from '../../analysis';
import { definitionsOf } from '../../ir';
import {
  functionBody,
  unparen,
  withParens,
  type Binding,
  type Call,
  type Expr,
} from '../../syntax';
import {
  calleeName,
  isByteType,
  isStringType,
  underlying,
  type Declared,
  type FileTypes,
  type Type,
} from '../../types';
import { parametersFromEnd, placeFromEnd } from '../parameters';

/** They put the text into a larger one, or look only for the newline that a logger adds. */
const KEEPS_TEXT = /^(?:append|len|copy|fmt\.(?:Sprint|Append).*|(?:strings|bytes)\.HasSuffix)$/;

function isText(type: Type): boolean {
  const shape = underlying(type);
  return isStringType(type) || (shape.kind === 'slice' && isByteType(shape.element));
}

const editsParameter = new Summary<Declared, boolean, number>({
  compute(fn, fromEnd) {
    const node = fn.declaration.node();
    const hasBody = node.kind === 'FuncDecl' && functionBody(node);
    const param = hasBody ? parametersFromEnd(node.type)[fromEnd] : undefined;
    return param !== undefined && new TextFollower(fn.file).editsVariable(param);
  },
  unknown: false,
});

class TextFollower {
  private readonly seen = new Set<Binding>();

  constructor(private readonly file: FileTypes) {}

  editsVariable(binding: Binding): boolean {
    if (this.seen.has(binding)) return false;
    this.seen.add(binding);
    const isReplaced = definitionsOf(binding).some(
      (each) =>
        each.how === 'value' &&
        each.node.kind === 'Assign' &&
        each.node.operator === '=' &&
        this.file.constantOf(each.source),
    );
    return isReplaced || binding.references.some((mention) => this.edits(mention));
  }

  edits(written: Expr): boolean {
    const expr = withParens(written);
    const { parent } = expr;
    switch (parent?.kind) {
      case 'SliceExpr':
      case 'Range':
      case 'Switch':
        return true;
      case 'Binary':
        return parent.operator === '+' ? this.edits(parent) : !this.isEmptyText(parent.right);
      case 'Call':
        return this.editedByCall(parent, expr);
      case 'Assign':
      case 'ValueSpec': {
        const targets = parent.kind === 'Assign' ? parent.targets : parent.names;
        const target = targets[parent.values.indexOf(expr)];
        return target?.kind === 'Ident' && !!target.binding && this.editsVariable(target.binding);
      }
      default:
        return false;
    }
  }

  private isEmptyText(expr: Expr): boolean {
    const constant = this.file.constantOf(expr);
    return constant?.kind === 'string' && constant.value === '';
  }

  private editedByCall(call: Call, arg: Expr): boolean {
    const { file } = this;
    const result = file.typeOf(call);
    if (
      file.meaningOf(call.callee).mode === 'type' ||
      KEEPS_TEXT.test(calleeName(file, call) ?? '')
    )
      return isText(result) && this.edits(call);
    const isInspected = /^(?:strings|bytes|regexp)\.(?!Builder|Buffer|New)/.test(
      calleeName(file, call) ?? '',
    );
    if (isInspected || isText(result)) return true;
    const [callee, place] = [file.calleeOf(call), placeFromEnd(file, call, arg)];
    // What another package does with a finished text is its own layout.
    const isOwn = callee?.kind === 'func' && callee.file.package === file.package;
    return (
      isOwn &&
      place !== undefined &&
      !isStandardCall(file, call) &&
      editsParameter.of(callee, place)
    );
  }

  /** `Fprintf(&b, …)` and then `b.String()`. */
  editsBuffer(written: Expr): boolean {
    const expr = unparen(written);
    const name = expr.kind === 'Unary' && expr.operator === '&' ? expr.operand : expr;
    if (name.kind !== 'Ident' || name.binding?.role !== 'var') return false;
    return name.binding.references.some(
      ({ parent }) =>
        parent?.kind === 'Selector' &&
        /^(?:String|Bytes)$/.test(parent.member.name) &&
        parent.parent?.kind === 'Call' &&
        this.edits(parent.parent),
    );
  }
}

/** `print` formats the wrapper's message, and gives it back or writes it to its first argument. */
export function isEditedLater(file: FileTypes, print: Call): boolean {
  const follower = new TextFollower(file);
  if (isText(file.typeOf(print))) return follower.edits(print);
  return print.args[0] !== undefined && follower.editsBuffer(print.args[0]);
}
