import type { Span } from '../../../../shared/span';
import type { Template, TemplateOperand } from '../matching';

/** A place that makes a text. The span is the call, or else the string expression. It holds no tree. */
export interface Site extends Span {
  readonly file: { readonly path: string; readonly text: string };
  /**
   * `call` is known to print or to make an error. `fixture` makes an error or a string in a test,
   * most often to compare it with the real one. `text` is any other string that may get printed.
   */
  readonly kind: 'call' | 'fixture' | 'text';
  /** What it can print, the fullest first. */
  readonly templates: readonly Template[];
  /** Of a structured logger's call, by key. */
  readonly fields?: ReadonlyMap<string, TemplateOperand>;
  /** Its text is printed, and is not the value of an expression. */
  readonly isStatement?: boolean;
  /** Its template has been changed to the message's words, which differ a little. */
  readonly isReworded?: boolean;
  /** Such as `fs.PathError`, which has no word of its own. */
  readonly isStandardError?: boolean;
}

export const isInTest = ({ path }: { readonly path: string }): boolean => path.endsWith('_test.go');
