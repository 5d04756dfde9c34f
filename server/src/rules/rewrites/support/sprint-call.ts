/** A call of fmt.Sprintf, Sprint or Sprintln whose result goes straight into another call. */
import type { PrintCall } from '../../../calls';
import { commentsIn, unparen, withParens, type Call, type Expr } from '../../../syntax';
import { BYTE_SLICE, calleeName, identical, type FileTypes, type Type } from '../../../types';
import { mergeCalls, referenceTo, spansLines, type Fix } from '../../../edits';
import type { RuleContext } from '../../rule';

export const SPRINT_NAMES = ['Sprintf', 'Sprint', 'Sprintln'];

export interface Sprint {
  readonly print: PrintCall;
  /** `f`, `ln` or nothing: what its siblings' names end in too. */
  readonly ending: string;
}

/** Exactly `[]byte`: a type defined on it would be lost to a function that returns `[]byte`. */
export const isPlainBytes = (type: Type): boolean => identical(type, BYTE_SLICE) === 'yes';

/**
 * The call that has an expression as its last argument. A `go` or `defer` call does not count:
 * it evaluates its arguments now and runs later, so merging the two would print later values.
 */
export function consumerOf(expr: Expr): Call | undefined {
  const argument = withParens(expr);
  const call = argument.parent;
  if (call?.kind !== 'Call' || call.args.at(-1) !== argument || call.incomplete) return undefined;
  const statement = withParens(call).parent?.kind;
  return statement === 'Go' || statement === 'Defer' ? undefined : call;
}

/** The `[]byte(…)` around an expression. */
export function bytesConversionOf(file: FileTypes, expr: Expr): Call | undefined {
  const call = consumerOf(expr);
  if (call?.args.length !== 1 || call.ellipsis !== undefined) return undefined;
  return isPlainBytes(file.typeDenotedBy(call.callee)) ? call : undefined;
}

/** Several results of one call must be a call's only arguments, so nothing can go in front. */
function mayBeTuple(file: FileTypes, { args }: Call): boolean {
  const only = args.length === 1 && args[0] ? unparen(args[0]) : undefined;
  return only?.kind === 'Call' && ['tuple', 'unknown'].includes(file.typeOf(only).kind);
}

export function readSprint(call: Call, context: RuleContext): Sprint | undefined {
  const { file } = context;
  const ending = /^fmt\.Sprint(f|ln|)$/.exec(calleeName(file, call) ?? '')?.[1];
  if (ending === undefined || call.args.length === 0 || call.incomplete) return undefined;
  const print = mayBeTuple(file, call) ? undefined : context.printCallOf(call);
  return print && { print, ending };
}

/** Whether an expression's text can be copied to another place in its line. */
export function isMovable({ source }: FileTypes, expr: Expr): boolean {
  return !spansLines(source.text, expr) && commentsIn(source, expr).length === 0;
}

/** Replaces `outer` and the Sprint call inside it by one call of a function of package fmt. */
export function mergeIntoFmt(
  { print }: Sprint,
  outer: Call,
  name: string,
  first?: string,
): (() => Fix[]) | undefined {
  const callee = referenceTo(print.file, print.node, 'fmt', name)?.text;
  return callee === undefined ? undefined : () => [mergeFix(print, outer, callee, first)];
}

export function mergeFix(
  { file, node }: PrintCall,
  outer: Call,
  callee: string,
  first?: string,
): Fix {
  const edits = mergeCalls(file.source, { outer, inner: node, callee, first });
  return { title: `Use ${callee}`, edits, preferred: true, keepsBehaviour: true };
}
