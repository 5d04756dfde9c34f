import { byteStringOf, type ByteSlice } from '../buffers/byte-slice';
import { isValidRune, RUNE_ERROR } from '../byte-string';
import type { State } from '../value-methods';
import { bytesOfText, type Text } from '../values';
import type { Output } from './output';
import type { Style } from './style';

/** What a `Format` method sees of the printer. */
export class FormatState implements State {
  constructor(
    private readonly out: Output,
    private readonly style: Style,
  ) {}

  Write(p: ByteSlice): [n: number, err: null] {
    this.out.write(byteStringOf(p));
    return [p.length, null];
  }

  WriteString(s: Text): [n: number, err: null] {
    const bytes = bytesOfText(s);
    this.out.write(bytes);
    return [bytes.length, null];
  }

  Width(): [width: number, ok: boolean] {
    return [this.style.width ?? 0, this.style.width !== undefined];
  }

  Precision(): [precision: number, ok: boolean] {
    return [this.style.precision ?? 0, this.style.precision !== undefined];
  }

  Flag(flag: string | number): boolean {
    const { plus, fieldNames, sharp, goSyntax, minus, space, zero } = this.style;
    const is = (char: string): boolean => flag === char || flag === char.charCodeAt(0);
    if (is('+')) return plus || fieldNames;
    if (is('#')) return sharp || goSyntax;
    return (is('-') && minus) || (is(' ') && space) || (is('0') && zero);
  }
}

/** `fmt.FormatString`: the directive that a `Format` method was called for. */
export function FormatString(state: State, verb: number): string {
  const flags = [' ', '+', '-', '#', '0'].filter((flag) => state.Flag(flag)).join('');
  const [width, hasWidth] = state.Width();
  const [precision, hasPrecision] = state.Precision();
  const letter = String.fromCodePoint(isValidRune(verb) ? verb : RUNE_ERROR);
  return `%${flags}${hasWidth ? width : ''}${hasPrecision ? `.${precision}` : ''}${letter}`;
}
