/** Printing for callers that want to know more than the bytes. */
import { ByteSlice } from '../buffers/byte-slice';
import { asByteString, type ByteString, toBytes } from '../byte-string';
import { type GoError, wrappedOperands, wrappingError } from '../errors';
import type { Span } from '../span';
import { types } from '../value-types';
import { bytesOfText, byteStringValue, type Operand, type Text } from '../values';
import { countAddressUses } from './addresses';
import { type Observer, printFormatted, printUnformatted } from './forms';
import type { Output } from './output';
import { makePlan } from './plan';
import { acquire, release } from './pool';

export interface PrintRequest<Format = Text> {
  /** As `Sprintf`, `Errorf`, `Sprint` or `Sprintln`. */
  readonly form: 'f' | 'errorf' | 'plain' | 'ln';
  /** Read by the `f` and `errorf` forms. */
  readonly format?: Format;
  readonly operands: readonly Operand[];
  /** The most bytes to print. Work stops there too, so huge and cyclic values are cheap. */
  readonly limit?: number;
}

/** The bytes that one directive, or one operand without a directive, produced. */
export interface Piece extends Span {
  /** Its place among the format's directives, where `%%` counts too. */
  readonly directive: number | undefined;
  /** The operand that was printed. Absent for `%%`, a missing operand or a bad index. */
  readonly operand: number | undefined;
  readonly addressed: boolean;
}

export interface Printout<Bytes = ByteSlice> {
  readonly bytes: Bytes;
  /** In order. Those that come after the output was cut short are left out. */
  readonly pieces: readonly Piece[];
  /** The limit cut the output short, perhaps inside a rune. */
  readonly truncated: boolean;
  /** It shows an address, or a map whose order hangs on addresses or chance. Go's would differ. */
  readonly addressed: boolean;
  /** For `errorf`: the operands that `%w` wraps, in the order of `Unwrap`. */
  readonly wrapped: readonly number[];
  /** For `errorf`: its result. */
  readonly error: GoError | undefined;
}

/** Prints within a limit, and says which bytes came from where. */
export function trace(request: PrintRequest): Printout {
  const printout = render({ ...request, format: bytesOfText(request.format ?? '') });
  return { ...printout, bytes: new ByteSlice(toBytes(printout.bytes)) };
}

/** `trace`, from and to byte strings. */
export function render(request: PrintRequest<ByteString>): Printout<ByteString> {
  const { form, format = asByteString(''), operands, limit = Infinity } = request;
  if (!(limit >= 0)) throw new RangeError(`The limit must be a number of bytes, not ${limit}.`);
  const plan = form === 'f' || form === 'errorf' ? makePlan(format, operands.length) : undefined;
  const printer = acquire();
  try {
    const recorder = new PieceRecorder(printer.out);
    printer.out.limitTo(Math.floor(limit));
    printer.wrapsErrors = form === 'errorf';
    if (plan) printFormatted(printer, plan, operands, recorder);
    else printUnformatted(printer, operands, form === 'ln', recorder);

    const bytes = printer.out.toByteString();
    const wraps = form === 'errorf' ? plan?.wrapOperands : undefined;
    return {
      bytes,
      pieces: recorder.pieces,
      truncated: printer.out.truncated,
      addressed: recorder.pieces.some((piece) => piece.addressed),
      wrapped: wraps ? wrappedOperands(wraps, operands) : [],
      error: wraps && wrappingError(byteStringValue(types.string, bytes), wraps, operands),
    };
  } finally {
    release(printer);
  }
}

class PieceRecorder implements Observer {
  readonly pieces: Piece[] = [];
  private start = 0;
  private addressUses = 0;

  constructor(private readonly out: Output) {}

  begin(): void {
    this.start = this.out.length;
    this.addressUses = countAddressUses();
  }

  end(directive: number | undefined, operand: number | undefined): void {
    const addressed = countAddressUses() > this.addressUses;
    this.pieces.push({ start: this.start, end: this.out.length, directive, operand, addressed });
  }
}
