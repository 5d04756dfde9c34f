/** Reads an expression as a wrapper's format parameter with text around it. */
import { asByteString, type ByteString } from '../../../shared/byte-string';
import { writesOf, type Definition } from '../ir';
import {
  concatenatedTerms,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type Ident,
  type Unary,
} from '../syntax';
import { BASIC, calleeName, defaultType, identical, isStringType, type FileTypes } from '../types';
import { definitionsAt, withoutSwaps } from './parameter-values';
import { NO_TEXT } from './print-function';

export interface ForwardedFormat {
  readonly param: Binding;
  /** Its constant parts. */
  readonly prefix: ByteString;
  readonly suffix: ByteString;
  /** False when more may be added, or it is added only sometimes. */
  readonly exact: boolean;
}

/** Real wrappers take a few steps, and twice as many with each assignment that may be skipped. */
const MAX_STEPS = 256;

/** They shorten a format at its ends and leave its directives alone. */
const TRIMMERS = /^strings\.Trim(?:Space|Suffix|Right)$/;

/** Text that is added only sometimes can be left out, unless it has directives of its own. */
function commonText(texts: readonly ByteString[]): ByteString | undefined {
  if (texts.every((text) => text === texts[0])) return texts[0];
  return texts.some((text) => text.includes('%')) ? undefined : NO_TEXT;
}

/** What holds whichever of several definitions reaches the print. */
function join(formats: readonly ForwardedFormat[]): ForwardedFormat | undefined {
  const param = formats[0]?.param;
  const prefix = commonText(formats.map((each) => each.prefix));
  const suffix = commonText(formats.map((each) => each.suffix));
  if (!param || prefix === undefined || suffix === undefined) return undefined;
  if (formats.some((each) => each.param !== param)) return undefined;
  const exact = formats.every(
    (each) => each.exact && each.prefix === prefix && each.suffix === suffix,
  );
  return { param, prefix, suffix, exact };
}

class FormatReader {
  private steps = 0;
  /** The definitions that are being read. In a loop, one reaches itself. */
  private readonly open = new Set<Definition>();

  constructor(
    private readonly file: FileTypes,
    private readonly params: readonly Binding[],
  ) {}

  get gaveUp(): boolean {
    return this.steps > MAX_STEPS;
  }

  read(written: Expr): ForwardedFormat | undefined {
    const expr = unparen(written);
    if (++this.steps > MAX_STEPS) return undefined;
    if (expr.kind === 'Ident') return this.readName(expr);
    if (expr.kind === 'Call') return this.readCall(expr);
    if (expr.kind === 'Unary') return this.readIndirect(expr);
    if (expr.kind === 'TypeAssert') return this.readAsserted(expr.operand);
    return expr.kind === 'Binary' ? this.readTerms(concatenatedTerms(expr)) : undefined;
  }

  /** One wrapper passes `&format`, and the next formats `*format`. */
  private readIndirect({ operator, operand }: Unary): ForwardedFormat | undefined {
    if (operand.kind !== 'Ident' || !operand.binding) return undefined;
    const isIntact = operator === '*' && writesOf(this.file, operand.binding).length === 0;
    const inner = operator === '&' || isIntact ? this.read(operand) : undefined;
    return inner && { ...inner, exact: false };
  }

  /** A format of type `any`, which may be something other than a string. */
  private readAsserted(operand: Expr): ForwardedFormat | undefined {
    const inner = this.read(operand);
    return inner && { ...inner, exact: false };
  }

  private textOf(expr: Expr): ByteString | undefined {
    const constant = this.file.constantOf(expr);
    return constant?.kind === 'string' ? constant.value : undefined;
  }

  /** Where several parameters are joined, as in `prefix + format`, the last declared is the format. */
  private readTerms(terms: readonly (Expr | ByteString)[]): ForwardedFormat | undefined {
    const texts = terms.map((term) => (typeof term === 'string' ? term : this.textOf(term)));
    const readings = terms.map((term, i) =>
      typeof term === 'string' || texts[i] !== undefined ? undefined : this.read(term),
    );
    const param = this.params.findLast((p) => readings.some((reading) => reading?.param === p));
    const position = readings.findIndex((reading) => reading?.param === param);
    const inner = readings[position];
    if (!inner || readings.findLastIndex((r) => r?.param === param) !== position) return undefined;
    return {
      param: inner.param,
      prefix: asByteString(texts.slice(0, position).join('') + inner.prefix),
      suffix: asByteString(inner.suffix + texts.slice(position + 1).join('')),
      exact: inner.exact && texts.every((text, i) => text !== undefined || i === position),
    };
  }

  private readName(name: Ident): ForwardedFormat | undefined {
    const reaching = definitionsAt(this.file, name) ?? [];
    const formats: ForwardedFormat[] = [];
    for (const definition of withoutSwaps(this.file, reaching).filter(
      (each) => !this.open.has(each),
    )) {
      this.open.add(definition);
      const format = this.readDefinition(definition);
      this.open.delete(definition);
      if (!format) return undefined;
      formats.push(format);
    }
    const joined = join(formats);
    return joined && { ...joined, exact: joined.exact && formats.length === reaching.length };
  }

  private readDefinition(definition: Definition): ForwardedFormat | undefined {
    if (definition.how === 'value') return this.read(definition.source);
    if (definition.how === 'result') {
      const isAsserted =
        definition.position === 0 && unparen(definition.source).kind === 'TypeAssert';
      return isAsserted ? this.read(definition.source) : undefined;
    }
    if (definition.how === 'sum') return this.readTerms(definition.terms);
    const { how, binding: param } = definition;
    if (how === 'entry' && this.params.includes(param)) {
      return { param, prefix: NO_TEXT, suffix: NO_TEXT, exact: true };
    }
    return undefined;
  }

  private readCall(call: Call): ForwardedFormat | undefined {
    const [first, ...rest] = call.args;
    if (!first) return undefined;
    if (this.file.meaningOf(call.callee).mode === 'type') {
      const inner = this.read(first);
      return inner && { ...inner, exact: inner.exact && isStringType(this.file.typeOf(call)) };
    }
    const name = calleeName(this.file, call) ?? '';
    if (name === 'fmt.Sprintf') return this.readSprintf(first, rest);
    const trimmed = TRIMMERS.test(name) ? this.read(first) : undefined;
    return trimmed && { ...trimmed, exact: false };
  }

  /** `fmt.Sprintf("[%s] %s", name, format)` is a concatenation by other means. */
  private readSprintf(format: Expr, operands: readonly Expr[]): ForwardedFormat | undefined {
    const text = this.textOf(format);
    const texts = text?.split(/%[svd]/);
    if (texts?.length !== operands.length + 1 || texts.join('').includes('%')) return undefined;
    const joined = this.readTerms(
      texts.flatMap((each, i) => [asByteString(each), ...operands.slice(i, i + 1)]),
    );
    // Any other type may have a method that prints it.
    const isPlain = (operand: Expr) =>
      identical(defaultType(this.file.typeOf(operand)), BASIC.string) === 'yes';
    const exact = operands.every(isPlain) && !text?.includes('%d');
    return joined && { ...joined, exact: joined.exact && exact };
  }
}

export function readForwardedFormat(
  file: FileTypes,
  params: readonly Binding[],
  expr: Expr,
): ForwardedFormat | undefined {
  const reader = new FormatReader(file, params);
  const format = reader.read(expr);
  return reader.gaveUp ? undefined : format;
}
