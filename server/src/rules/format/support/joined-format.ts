/** A format such as `"job %d: " + text`, whose constant parts account for all its operands. */
import { parseDirectives } from '../../../../../shared/directives';
import { soleDefinitionAt } from '../../../analysis';
import { FormatText, type PrintCall } from '../../../calls';
import { hasEffects, insertArguments, quote, replace, type Fix } from '../../../edits';
import { commentsIn, concatenatedTerms, textOf, unparen, type Expr } from '../../../syntax';
import { defaultType } from '../../../types';

export interface JoinedFormat {
  readonly expr: Expr;
  /** False when it is written in the definition of a variable. */
  readonly isInCall: boolean;
  /** The terms that only a run decides. */
  readonly texts: readonly Expr[];
  /** For each of those, how many operands the format takes before it. */
  readonly operandsBefore: readonly number[];
}

/** The format argument, or what that variable was last given. */
export function writtenFormatOf({ file, node }: PrintCall, formatArg: Expr): Expr {
  const expr = unparen(formatArg);
  const held = expr.kind === 'Ident' && expr.binding && soleDefinitionAt(file, expr.binding, node);
  return held && held.how === 'value' ? unparen(held.source) : expr;
}

/** Undefined where a run-time part may be meant to bring directives, or a part of one. */
export function joinedFormatOf(call: PrintCall, formatArg: Expr): JoinedFormat | undefined {
  const { file, operands } = call;
  const expr = writtenFormatOf(call, formatArg);
  const texts: Expr[] = [];
  const operandsBefore: number[] = [];
  let needed = 0;
  for (const term of concatenatedTerms(expr)) {
    const known = FormatText.of(file, term);
    const parsed = known && parseDirectives(known.bytes, Infinity);
    if (parsed?.reordered || parsed?.directives.some(({ verb }) => !verb)) return undefined;
    if (parsed) needed += parsed.needed;
    else if (file.meaningOf(term).mode === 'unknown') return undefined;
    else {
      texts.push(term);
      operandsBefore.push(needed);
    }
  }
  if (needed !== operands.length) return undefined;
  return { expr, isInCall: expr === unparen(formatArg), texts, operandsBefore };
}

/** The terms with `%s` for each text, and neighbouring literals made one. */
function formatWithVerbs({ file }: PrintCall, { expr, texts }: JoinedFormat): string {
  const parts: string[] = [];
  for (const term of concatenatedTerms(expr)) {
    const last = parts.at(-1) ?? '';
    const written = texts.includes(term) ? quote('%s') : textOf(file.source, term);
    const areLiterals = /^".*"$/.test(last) && /^".*"$/.test(written);
    if (areLiterals) parts.splice(-1, 1, last.slice(0, -1) + written.slice(1));
    else parts.push(written);
  }
  return parts.join(' + ');
}

export function textsAsOperands(call: PrintCall, joined: JoinedFormat): Fix[] {
  const { file, node, operands } = call;
  const { expr, texts, operandsBefore, isInCall } = joined;
  const isMovable = (text: Expr) =>
    defaultType(file.typeOf(text)).kind === 'basic' && !textOf(file.source, text).includes('\n');
  if (!isInCall || !texts.every(isMovable) || commentsIn(file.source, expr).length > 0) return [];
  const first = node.args.length - operands.length;
  const edits = [...new Set(operandsBefore)].map((count) => {
    const moved = texts.filter((_, position) => operandsBefore[position] === count);
    return insertArguments(
      file,
      node,
      first + count,
      moved.map((text) => textOf(file.source, text)),
    );
  });
  // The texts are now evaluated after the operands that come before them.
  const passed = operands.slice(0, operandsBefore.at(-1));
  const mayReorder =
    passed.some((operand) => hasEffects(file, operand.expr)) &&
    texts.some((text) => hasEffects(file, text));
  const title = texts.length > 1 ? 'Pass the texts as operands' : 'Pass the text as an operand';
  return [
    {
      title,
      edits: [replace(expr, formatWithVerbs(call, joined)), ...edits],
      preferred: !mayReorder,
    },
  ];
}
