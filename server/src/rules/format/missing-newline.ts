/**
 * Output that leaves its line open before an exit, or where the other branches end theirs.
 *
 *     fmt.Fprintf(os.Stderr, "no profile at %s", path); os.Exit(1)
 *     fmt.Fprintf(os.Stderr, "no profile at %s\n", path); os.Exit(1)
 */
import type { PrintCall } from '../../calls';
import { appendToString, insertArguments, renameCallee, type Fix } from '../../edits';
import { enclosingFunction, partitionPoint, type Node, type Stmt } from '../../syntax';
import { calleeName, isStringType } from '../../types';
import type { Rule, RuleContext } from '../rule';
import { isInTest, shortName } from './support/callee';
import { destinationOf, isSentence, leavesLineOpen, outlineOf } from './support/line-ends';

const STREAM = /^os\.Std(out|err)$/;

const statementsOf = (node: Node | undefined): readonly Stmt[] =>
  node && 'statements' in node ? node.statements : [];

function statementAfter(statement: Node): Stmt | undefined {
  const siblings = statementsOf(statement.parent);
  return siblings[partitionPoint(siblings, ({ start }) => start < statement.end)];
}

function endsProgram({ file }: PrintCall, statement: Stmt | undefined): boolean {
  if (statement?.kind === 'ExprStmt' && statement.expr.kind === 'Call')
    return calleeName(file, statement.expr) === 'os.Exit';
  const fn = statement?.kind === 'Return' ? enclosingFunction(statement) : undefined;
  const isMain = fn?.kind === 'FuncDecl' && fn.name.name === 'main' && !fn.receiver;
  return isMain && file.package.name === 'main';
}

/** The `if` or `switch` that a block or clause is a branch of, and all its branches. */
function choiceAround(branch: Node): { statement: Node; branches: Node[] } | undefined {
  let statement = branch.parent;
  if (statement && 'clauses' in statement) return { statement, branches: [...statement.clauses] };
  if (statement?.kind !== 'If') return undefined;
  while (statement.parent?.kind === 'If') statement = statement.parent;
  const branches: Node[] = [];
  for (let next: Node | undefined = statement; next;) {
    branches.push(next.kind === 'If' ? next.body : next);
    next = next.kind === 'If' ? next.else : undefined;
  }
  return { statement, branches };
}

function printIn(context: RuleContext, statement: Stmt | undefined): PrintCall | undefined {
  const isCall = statement?.kind === 'ExprStmt' && statement.expr.kind === 'Call';
  return isCall ? context.printCallOf(statement.expr) : undefined;
}

/** Whether it ends a branch whose siblings each end by printing a whole line to the same place. */
function siblingsEndTheirLines(call: PrintCall, context: RuleContext, branch: Node): boolean {
  const choice = choiceAround(branch);
  const siblings = choice?.branches.filter((each) => each !== branch) ?? [];
  if (!choice || siblings.length === 0) return false;
  const destination = destinationOf(call);
  const endsItsLine = (sibling: Node) => {
    const other = printIn(context, statementsOf(sibling).at(-1));
    const outline = other && destinationOf(other) === destination ? outlineOf(other) : undefined;
    return !!outline && outline.endsWith('\n') && leavesLineOpen(outline.slice(0, -1));
  };
  // The next statement may finish the line that a branch has begun.
  const next = printIn(context, statementAfter(choice.statement));
  const goesOn =
    next && destinationOf(next) === destination && !/^\p{L}/u.test(outlineOf(next) ?? '');
  return !goesOn && siblings.every(endsItsLine);
}

function consequenceOf(call: PrintCall, context: RuleContext, statement: Node): string | undefined {
  const next = statementAfter(statement);
  if (next) {
    const exits = endsProgram(call, next) && STREAM.test(destinationOf(call) ?? '');
    return exits
      ? "before the program exits, so the shell's prompt follows on the same line"
      : undefined;
  }
  return statement.parent && siblingsEndTheirLines(call, context, statement.parent)
    ? 'though the other branches do, so the next output follows on the same line'
    : undefined;
}

function fixesOf(call: PrintCall): Fix[] {
  const { file, node, formatArg, operands } = call;
  if (!formatArg && operands.length === 1) {
    const name = `${shortName(call)}ln`;
    const rename = renameCallee(file, node, name);
    if (rename) return [{ title: `Call ${name}`, edits: [rename], preferred: true }];
  }
  const last = operands.at(-1);
  const text = formatArg ?? (last && isStringType(last.type) ? last.expr : undefined);
  const edit = text
    ? appendToString(text, '\n')
    : insertArguments(file, node, node.args.length, ['"\\n"']);
  return last?.ofTuple ? [] : [{ title: 'End the line', edits: [edit], preferred: true }];
}

export const missingNewline: Rule = {
  id: 'missing-newline',
  summary: 'Output that leaves its line open before an exit, or unlike the other branches',
  level: 'warning',
  checkPrint(call, context) {
    const { node, callee, format, formatArg } = call;
    if (callee.style === 'line' || format?.text.bytes.endsWith('\n')) return;
    if (node.parent?.kind !== 'ExprStmt' || !destinationOf(call)) return;
    const consequence = consequenceOf(call, context, node.parent);
    const outline = consequence && outlineOf(call);
    if (!outline || !leavesLineOpen(outline)) return;
    const { start, end } = formatArg ?? node.args.at(-1) ?? node;
    context.report({
      start,
      end,
      message: `${shortName(call)} does not end its line ${consequence}`,
      doubtful: isInTest(call) || !isSentence(outline),
      fixes: () => fixesOf(call),
    });
  },
};
