/** An error that is given to a call twice, and shows twice in the error that it makes. */
import { contains } from '../../../../../shared/span';
import { originalOf } from '../../../ir';
import { holesAt, isErrorHole, isHole, originOf, type Part } from '../../../messages';
import { hasWord, textOf, unparen, type Call, type Expr, type Ident } from '../../../syntax';
import { isError, type FileTypes } from '../../../types';
import { budgetFor } from './budget';
import { sentenceOf, wordedCausesOf } from './sentences';

export interface RepeatedError {
  /** In source order. */
  readonly mentions: readonly Ident[];
  readonly sentence: string;
}

/** Only what is passed again as it is, or to a call such as `Sprintf` or `err.Error()`. */
function mentionsIn(file: FileTypes, call: Call, arg: Ident): Ident[] {
  const original = originalOf(arg);
  const isIt = (expr: Expr): expr is Ident => {
    const other = expr.kind === 'Ident' && expr.binding && originalOf(expr);
    return (
      !!other &&
      other.kind === 'Ident' &&
      original.kind === 'Ident' &&
      other.binding === original.binding
    );
  };
  return call.args.map(unparen).flatMap((other) => {
    if (isIt(other)) return [other];
    const isBuilt = other.kind === 'Call' || other.kind === 'Binary';
    const mayMention = isBuilt && hasWord(textOf(file.source, other), arg.name);
    return mayMention
      ? (arg.binding?.references.filter((each) => contains(other, each)) ?? [])
      : [];
  });
}

function sentenceWithTwo(file: FileTypes, call: Call, mentions: readonly Ident[]) {
  const budget = budgetFor(file);
  const origins = mentions.flatMap((each) => holesAt(file, each, budget).map(originOf));
  const isIt = (part: Part) => isErrorHole(part) && origins.includes(originOf(part));
  const [made] = holesAt(file, call, budget);
  const { nodes = [] } = made ? wordedCausesOf(made, budget) : {};
  const [name = ''] = mentions.map((each) => each.name);
  const doubled = nodes.find(({ parts }) => parts.filter(isIt).length > 1);
  const named = (part: Part): Part => {
    if (isIt(part)) return { unknown: name };
    return isHole(part) && part.directive === '%T' ? { unknown: 'type' } : part;
  };
  return doubled && sentenceOf(doubled.parts.map(named));
}

export function repeatedErrorIn(file: FileTypes, call: Call): RepeatedError | undefined {
  for (const arg of call.args.map(unparen)) {
    const mentions = arg.kind === 'Ident' && arg.binding ? mentionsIn(file, call, arg) : [];
    if (mentions.length < 2 || isError(file.typeOf(arg)) !== 'yes') continue;
    const sentence = isError(file.typeOf(call)) === 'yes' && sentenceWithTwo(file, call, mentions);
    return sentence ? { mentions, sentence } : undefined;
  }
  return undefined;
}
