/** Reads an expression as a wrapper's format parameter with text around it. */
import { asByteString, type ByteString } from '../../../shared/byte-string';
import { isAmong } from '../../../shared/kinds';
import { compositionOf, type Derivation, type PrintedPart, type TextSource } from '../analysis';
import { writesOf, type Definition } from '../ir';
import type { Binding, Expr, Ident } from '../syntax';
import { BASIC, defaultType, identical, isStringType, type FileTypes } from '../types';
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

  read(source: TextSource): ForwardedFormat | undefined {
    if (++this.steps > MAX_STEPS) return undefined;
    const made = compositionOf(this.file, source);
    switch (made.kind) {
      case 'parameter': {
        const { binding: param } = made;
        return this.params.includes(param)
          ? { param, prefix: NO_TEXT, suffix: NO_TEXT, exact: true }
          : undefined;
      }
      case 'local':
        return this.readName(made.mention);
      case 'concatenation':
        return this.readTerms(made.terms);
      case 'printed':
        return this.readPrinted(made.parts);
      case 'derived': {
        const inner = made.from[0] && this.readDerived(made.how, made.from[0]);
        const isSame =
          made.how === 'converted' && !('how' in source) && isStringType(this.file.typeOf(source));
        return inner && { ...inner, exact: inner.exact && isSame };
      }
      default:
        return undefined;
    }
  }

  /** Only steps that leave the directives alone. One wrapper passes `&format`, and the next formats `*format`. */
  private readDerived(how: Derivation, from: Expr): ForwardedFormat | undefined {
    if (isAmong(how, 'converted', 'asserted', 'trimmed')) return this.read(from);
    if (from.kind !== 'Ident' || !from.binding) return undefined;
    const isIntact = how === 'pointee' && writesOf(this.file, from.binding).length === 0;
    return how === 'address' || isIntact ? this.read(from) : undefined;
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
      const format = this.read(definition);
      this.open.delete(definition);
      if (!format) return undefined;
      formats.push(format);
    }
    const joined = join(formats);
    return joined && { ...joined, exact: joined.exact && formats.length === reaching.length };
  }

  /** `fmt.Sprintf("[%s] %s", name, format)` is a concatenation by other means. */
  private readPrinted(parts: readonly (ByteString | PrintedPart)[]): ForwardedFormat | undefined {
    const printed = parts.filter((part) => typeof part !== 'string');
    const hasPercent = parts.some((part) => typeof part === 'string' && part.includes('%'));
    if (hasPercent || !printed.every(({ directive }) => isAmong(directive, '%s', '%v', '%d')))
      return undefined;
    const joined = this.readTerms(
      parts.map((part) => (typeof part === 'string' ? part : part.operand)),
    );
    // Any other type may have a method that prints it.
    const isPlain = ({ operand, directive }: PrintedPart) =>
      directive !== '%d' &&
      identical(defaultType(this.file.typeOf(operand)), BASIC.string) === 'yes';
    return joined && { ...joined, exact: joined.exact && printed.every(isPlain) };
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
