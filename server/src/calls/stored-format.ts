/**
 * A format and its operands that travel in one struct, as in `&record{format: &format, args: args}`.
 * It reads the bodies that name those fields, so only a summary may ask.
 */
import { declarationsMentioning } from '../analysis';
import { someNode, textOf, unparen, type Call, type Expr, type Ident, type Node } from '../syntax';
import type { FileTypes, Member } from '../types';
import { fieldFilledBy, isField } from './fields';

export interface StoredFormat {
  /** What the struct's format is given. */
  readonly format: Expr;
  /** The call that spreads the one field after the other. */
  readonly call: Call;
  readonly file: FileTypes;
  /** The function with that call looks at the number of operands. */
  readonly isCounted: boolean;
}

/** The `r.format` of `f(*r.format, r.args...)`. */
function formatBefore(file: FileTypes, { args, ellipsis }: Call, list: Member): Expr | undefined {
  const [written, spread] = args.slice(-2).map(unparen);
  const format = written?.kind === 'Unary' && written.operator === '*' ? written.operand : written;
  if (ellipsis === undefined || format?.kind !== 'Selector' || spread?.kind !== 'Selector')
    return undefined;
  const isOneStruct = textOf(file.source, format.operand) === textOf(file.source, spread.operand);
  return isOneStruct && isField(file.entityOf(spread), list) ? format : undefined;
}

/** `operands` is a mention of a wrapper's list, which may be an element of a struct literal. */
export function storedFormatBeside(file: FileTypes, operands: Ident): StoredFormat | undefined {
  const literal = operands.parent?.kind === 'KeyValue' ? operands.parent.parent : operands.parent;
  const list = literal?.kind === 'CompositeLit' ? fieldFilledBy(file, operands) : undefined;
  const home = list?.origin?.file;
  if (literal?.kind !== 'CompositeLit' || !list || !home) return undefined;
  const values = literal.elements.map((each) => (each.kind === 'KeyValue' ? each.value : each));
  for (const declaration of declarationsMentioning({ file: home, name: list.name })) {
    const other = home.package.file(declaration.file);
    const countsList = (node: Node) =>
      node.kind === 'Binary' &&
      new RegExp(`^(?:len\\(.*\\.${list.name}\\)|.*\\.${list.name})$`).test(
        textOf(other.source, node.left),
      );
    for (const call of declaration.calls()) {
      const printed = formatBefore(other, call, list);
      const field = printed && other.entityOf(printed);
      const format =
        field?.kind === 'field' && values.find((each) => isField(fieldFilledBy(file, each), field));
      if (format)
        return {
          format,
          call,
          file: other,
          isCounted: someNode(declaration.body() ?? call, countsList),
        };
    }
  }
  return undefined;
}
