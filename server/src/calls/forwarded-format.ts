/** Reads an expression as a wrapper's format parameter with text around it. */
import { asByteString, type ByteString } from '../../../shared/byte-string';
import {
  concatenatedTerms,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type Ident,
} from '../syntax';
import { soleValueOf } from '../analysis';
import { calleeName, type FileTypes } from '../types';
import { reassignmentsBefore } from './parameter-history';
import { NO_TEXT } from './print-function';

export interface ForwardedFormat {
  readonly param: Binding;
  /** Its constant parts. */
  readonly prefix: ByteString;
  readonly suffix: ByteString;
  /** False when more may be added, or it is added only sometimes. */
  readonly exact: boolean;
}

/** Real wrappers take two or three steps; this also ends a chain of copies. */
const MAX_STEPS = 64;

/** They shorten a format at its ends and leave its directives alone. */
const TRIMMERS = /^strings\.Trim(?:Space|Suffix|Right)$/;

class FormatReader {
  private steps = 0;

  constructor(
    private readonly file: FileTypes,
    private readonly params: readonly Binding[],
  ) {}

  read(written: Expr): ForwardedFormat | undefined {
    const expr = unparen(written);
    if (++this.steps > MAX_STEPS) return undefined;
    if (expr.kind === 'Ident') return this.readName(expr);
    if (expr.kind === 'Call') return this.readCall(expr);
    return expr.kind === 'Binary' ? this.readTerms(concatenatedTerms(expr)) : undefined;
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
    const { binding } = name;
    if (!binding) return undefined;
    if (!this.params.includes(binding)) {
      const copied = soleValueOf(this.file.local(binding));
      return copied && this.read(copied.expr);
    }
    const history = reassignmentsBefore(binding, name);
    const last = history?.at(-1);
    if (!last) return history && { param: binding, prefix: NO_TEXT, suffix: NO_TEXT, exact: true };
    const { assignment, value, certain } = last;
    const [target] = assignment.targets;
    const changed =
      assignment.operator === '+=' && target ? this.readTerms([target, value]) : this.read(value);
    if (changed?.param !== binding) return undefined;
    if (certain) return changed;
    // Text that is added only sometimes can be left out, unless it has directives of its own.
    const plain = !(changed.prefix + changed.suffix).includes('%');
    return plain ? { ...changed, prefix: NO_TEXT, suffix: NO_TEXT, exact: false } : undefined;
  }

  private readCall(call: Call): ForwardedFormat | undefined {
    const [first, ...rest] = call.args;
    if (!first) return undefined;
    if (this.file.meaningOf(call.callee).mode === 'type') return this.read(first);
    const name = calleeName(this.file, call) ?? '';
    if (name === 'fmt.Sprintf') return this.readSprintf(first, rest);
    const trimmed = TRIMMERS.test(name) ? this.read(first) : undefined;
    return trimmed && { ...trimmed, exact: false };
  }

  /** `fmt.Sprintf("[%s] %s", name, format)` is a concatenation by other means. */
  private readSprintf(format: Expr, operands: readonly Expr[]): ForwardedFormat | undefined {
    const texts = this.textOf(format)?.split(/%[svd]/);
    if (texts?.length !== operands.length + 1 || texts.join('').includes('%')) return undefined;
    return this.readTerms(
      texts.flatMap((text, i) => [asByteString(text), ...operands.slice(i, i + 1)]),
    );
  }
}

export function readForwardedFormat(
  file: FileTypes,
  params: readonly Binding[],
  expr: Expr,
): ForwardedFormat | undefined {
  return new FormatReader(file, params).read(expr);
}
