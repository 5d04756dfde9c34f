import { asByteString, type ByteString } from '../../../shared/byte-string';
import type { Type } from '../types';

/** What a function does with its format and operands. */
export interface PrintFunction {
  readonly family: 'print' | 'scan';
  /** Like Printf, Print or Println. */
  readonly style: 'format' | 'plain' | 'line';
  /** Whether `%w` is allowed. */
  readonly wraps: boolean;
  /** The library function that does the formatting, such as `log.Logger.Printf`, if it is known. */
  readonly sink: string | undefined;
  /** How it is known: from the library's table, its body, the user's word or its signature alone. */
  readonly evidence: 'library' | 'body' | 'declared' | 'shape';
  /** Places are counted back from the last parameter, so a receiver in front shifts nothing. */
  readonly formatFromEnd: number | undefined;
  /** It has no format parameter, and takes its first operand as the format, as testify does. */
  readonly formatLeads: boolean;
  /** It panics when it has several operands and the first is no string. */
  readonly assertsFormat: boolean;
  /** Zero, unless a helper takes the operands as a plain `[]any`. */
  readonly operandsFromEnd: number;
  /** The constant text that it puts around the format. */
  readonly prefix: ByteString;
  readonly suffix: ByteString;
  /** False when the text that it formats may be other than prefix, format and suffix. */
  readonly exactText: boolean;
  /** It puts operands of its own in front, so `[n]` indexes do not count from the caller's first. */
  readonly shiftsOperands: boolean;
  /** It may change some operands before it formats them, or hands them to code that cannot be followed. */
  readonly convertsOperands: boolean;
  /** The types of the operands that it is seen to replace. An interface stands for all that implement it. */
  readonly convertedTypes: readonly Type[];
  /** The types that it always replaces, each with that of the replacement. */
  readonly replacements: readonly (readonly [from: Type, to: Type])[];
  /** With no operands it takes the format as plain text. */
  readonly needsOperands: boolean;
  /** It takes a format without a `%` for something else. */
  readonly needsDirective: boolean;
  /** How it prints the operands when the format is empty, if not as a format. */
  readonly styleWithoutFormat: 'plain' | 'line' | undefined;
  /** Verbs that it has and fmt lacks. */
  readonly ownVerbs: string;
  /** Formats that it looks out for, and may not format. */
  readonly specialFormats: readonly ByteString[];
}

export const NO_TEXT = asByteString('');

/** A function that formats what it is given and nothing else. */
export function plainPrintFunction(
  style: PrintFunction['style'],
  evidence: PrintFunction['evidence'],
): PrintFunction {
  return {
    family: 'print',
    style,
    wraps: false,
    sink: undefined,
    evidence,
    formatFromEnd: style === 'format' ? 1 : undefined,
    formatLeads: false,
    assertsFormat: false,
    operandsFromEnd: 0,
    prefix: NO_TEXT,
    suffix: NO_TEXT,
    exactText: evidence === 'library',
    shiftsOperands: false,
    convertsOperands: false,
    convertedTypes: [],
    replacements: [],
    needsOperands: false,
    needsDirective: false,
    styleWithoutFormat: undefined,
    ownVerbs: '',
    specialFormats: [],
  };
}

export function styleFromName(name: string): PrintFunction['style'] {
  if (name.endsWith('f')) return 'format';
  return name.endsWith('ln') ? 'line' : 'plain';
}
