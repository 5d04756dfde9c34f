/** What is known of one call's arguments, and which tests in the callee's body that decides. */
import type { ByteString } from '../../../../shared/byte-string';
import {
  holdsEntryValue,
  isKeptByItsPackage,
  reachingDefinitions,
  soleDefinitionAt,
  soleValueOf,
  type Test,
} from '../../analysis';
import {
  isExported,
  someNode,
  unparen,
  type Binding,
  type Expr,
  type Ident,
  type Node,
} from '../../syntax';
import { BASIC, calleeName, identical, integerValueOf, specOf, type FileTypes } from '../../types';

/** Plain data, and few of them for one function: a format's text is left out. */
export type Known =
  | { readonly kind: 'bool'; readonly value: boolean }
  | { readonly kind: 'int'; readonly value: number }
  | { readonly kind: 'nil' }
  /** It is none of the function's special formats. */
  | { readonly kind: 'format' }
  /** The format or the operands, with nothing known of them. */
  | { readonly kind: 'message' }
  | { readonly kind: 'operands'; readonly count: number };

/** From one local to the next, as in `n := len(args)`. */
const MAX_STEPS = 8;

const ORDERINGS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const bool = (value: boolean | undefined): Known | undefined =>
  value === undefined ? undefined : { kind: 'bool', value };

export class Arguments {
  constructor(
    private readonly file: FileTypes,
    private readonly known: ReadonlyMap<Binding, Known> = new Map(),
    private readonly specialFormats: readonly ByteString[] = [],
  ) {}

  /** Whether the test's branch is taken. Undefined if the arguments leave that open. */
  decides({ relation, left, right, holds }: Test): boolean | undefined {
    const [a, b] = [left.node as Expr, right?.node as Expr];
    if (relation === 'type') return undefined;
    const outcome = relation === 'true' ? this.valueOf(a) : bool(this.compare(relation, a, b, 0));
    return outcome?.kind === 'bool' ? outcome.value === holds : undefined;
  }

  /** Whether an expression is made from the format or the operands. */
  restsOnMessage(expr: Expr, seen = new Set<Node>()): boolean {
    return someNode(expr, (node) => {
      const binding = node.kind === 'Ident' ? node.binding : undefined;
      if (!binding || seen.has(node)) return false;
      seen.add(node);
      const kind = this.known.get(binding)?.kind;
      if (kind === 'format' || kind === 'message' || kind === 'operands') return true;
      return reachingDefinitions(this.file, binding, node).definitions.some(
        (each) => 'source' in each && this.restsOnMessage(each.source, seen),
      );
    });
  }

  /** Whether a name holds `args[0].(string)`, and that is the only operand. */
  isLoneString(name: Ident): boolean {
    const { file } = this;
    const definition = name.binding && soleDefinitionAt(file, name.binding, name);
    const source = definition && 'source' in definition ? unparen(definition.source) : undefined;
    const element = source?.kind === 'TypeAssert' ? source.operand : source;
    const list = element?.kind === 'Index' ? this.valueOf(element.operand) : undefined;
    const isLone = list?.kind === 'operands' && list.count === 1;
    return isLone && identical(file.typeOf(name), BASIC.string) === 'yes';
  }

  valueOf(written: Expr, steps = 0): Known | undefined {
    const expr = unparen(written);
    if (steps > MAX_STEPS) return undefined;
    const { value, type } = this.file.meaningOf(expr);
    if (value?.kind === 'bool') return bool(value.value);
    const integer = Number(integerValueOf(value));
    if (Number.isSafeInteger(integer)) return { kind: 'int', value: integer };
    if (type.kind === 'basic' && type.category === 'nil') return { kind: 'nil' };
    if (expr.kind === 'Ident') return this.valueOfName(expr, steps + 1);
    if (expr.kind === 'Binary')
      return bool(this.compare(expr.operator, expr.left, expr.right, steps + 1));
    if (expr.kind === 'Unary' && expr.operator === '!') {
      const operand = this.valueOf(expr.operand, steps + 1);
      return operand?.kind === 'bool' ? bool(!operand.value) : undefined;
    }
    const measured = this.measured(expr, steps);
    return measured?.kind === 'operands' ? { kind: 'int', value: measured.count } : undefined;
  }

  private measured(expr: Expr, steps: number): Known | undefined {
    const isLength = expr.kind === 'Call' && calleeName(this.file, expr) === 'len';
    return isLength && expr.args[0] ? this.valueOf(expr.args[0], steps + 1) : undefined;
  }

  private valueOfName(name: Ident, steps: number): Known | undefined {
    const { file } = this;
    const { binding } = name;
    if (binding && this.known.has(binding) && holdsEntryValue(file, binding, name))
      return this.known.get(binding);
    const definition = binding && soleDefinitionAt(file, binding, name);
    if (binding)
      return definition?.how === 'value' ? this.valueOf(definition.source, steps) : undefined;
    const variable = file.entityOf(name);
    if (variable?.kind !== 'var') return undefined;
    const held = soleValueOf(variable);
    if (held) return new Arguments(held.file).valueOf(held.expr, steps);
    const spec = specOf(variable)?.spec;
    const { type } = variable.meaning.get();
    const isFlag = type.kind === 'basic' && type.category === 'bool' && !isExported(variable.name);
    const isUnset = isFlag && spec?.kind === 'ValueSpec' && spec.values.length === 0;
    return isUnset && isKeptByItsPackage(variable) ? bool(false) : undefined;
  }

  private compare(operator: string, left: Expr, right: Expr, steps: number): boolean | undefined {
    if (operator === '==' || operator === '!=') {
      const equal = this.equal(left, right, steps);
      return equal === undefined ? undefined : equal === (operator === '==');
    }
    const order = ORDERINGS[operator];
    const [a, b] = [this.valueOf(left, steps), this.valueOf(right, steps)];
    if (order && a?.kind === 'int' && b?.kind === 'int') return order(a.value, b.value);
    const [zero, length] = operator === '<' ? [a, right] : [operator === '>' && b, left];
    const isAgainstZero = zero && zero.kind === 'int' && zero.value === 0;
    return isAgainstZero && this.isLengthOfText(length, steps) ? true : undefined;
  }

  private isLengthOfText(expr: Expr, steps: number): boolean {
    const isFormat = this.measured(unparen(expr), steps)?.kind === 'format';
    return isFormat && this.specialFormats.some((format) => format === '');
  }

  private equal(left: Expr, right: Expr, steps: number): boolean | undefined {
    return this.equalOneWay(left, right, steps) ?? this.equalOneWay(right, left, steps);
  }

  private equalOneWay(left: Expr, right: Expr, steps: number): boolean | undefined {
    const [a, b] = [this.valueOf(left, steps), this.valueOf(right, steps)];
    if (a?.kind === 'format') {
      const text = this.file.constantOf(right);
      return text?.kind === 'string' && this.specialFormats.includes(text.value)
        ? false
        : undefined;
    }
    if (b?.kind === 'int' && b.value === 0 && this.isLengthOfText(left, steps)) return false;
    if (a?.kind === 'operands') return b?.kind === 'nil' && a.count > 0 ? false : undefined;
    if (a?.kind === 'nil') return b?.kind === 'nil' ? true : undefined;
    return a && b && 'value' in a && 'value' in b ? a.value === b.value : undefined;
  }
}
