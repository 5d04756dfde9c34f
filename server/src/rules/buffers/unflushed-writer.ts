/**
 * A writer that holds output back is written and then dropped, so the end of the output is lost.
 *
 *     w := bufio.NewWriter(out)        w := bufio.NewWriter(out)
 *     fmt.Fprintln(w, total)      →    fmt.Fprintln(w, total)
 *                                      w.Flush()
 */
import { isAmong } from '../../../../shared/kinds';
import { unflushedWritersIn, type UnflushedWriter } from '../../analysis';
import { contains } from '../../../../shared/span';
import { enclosingFunction, someNode, textOf, type Node } from '../../syntax';
import { insert, type Edit, type Fix } from '../../edits';
import { lookupMethod, type FileTypes } from '../../types';
import { insertAfter, statementBreak } from './support/clone';
import { statementOf } from './support/statements';
import { isTest, quoted, relatedAt, relatedIn } from './support/wording';
import type { Report, Rule } from '../rule';

/** The call as a statement, whose error is passed on where that is all the function returns. */
function finishing(file: FileTypes, call: string, { maker }: UnflushedWriter, next: Node): string {
  const results = enclosingFunction(next)?.type.results ?? [];
  const [only] = results;
  const returnsError =
    results.length === 1 &&
    only &&
    only.names.length < 2 &&
    textOf(file.source, only.type) === 'error';
  const line = statementBreak(file, next);
  if (!returnsError || maker.startsWith('encoding/csv.') || line === '; ') return call;
  return `if err := ${call}; err != nil {${line}\treturn err${line}}`;
}

function editFor(file: FileTypes, writer: UnflushedWriter, call: string): Edit | undefined {
  const { variable, writes, exit, isFinishedElsewhere } = writer;
  const declared = statementOf(variable?.ident ?? writer.call);
  const block = declared.parent;
  if (
    !block ||
    !isAmong(declared.kind, 'Assign', 'GenDecl') ||
    (writer.call.parent?.kind !== 'ExprStmt' && !contains(declared, writer.call))
  )
    return undefined;
  const last = statementOf(
    writes.reduce((a, b) => (b.start > a.start ? b : a)),
    block,
  );
  const isInExit = exit.kind === 'Return' && writes.some((write) => contains(exit, write));
  if (
    isFinishedElsewhere &&
    exit.kind === 'Return' &&
    !isInExit &&
    contains(block, exit) &&
    exit.parent !== block
  ) {
    return insert(exit.start, finishing(file, call, writer, exit) + statementBreak(file, exit));
  }
  const mayNotFallThrough =
    writes.some(({ parent }) => parent?.kind === 'Defer') ||
    last.kind === 'Return' ||
    (last.kind === 'For' && !last.condition) ||
    (last.kind !== 'Range' &&
      last.kind !== 'For' &&
      'statements' in block &&
      block.statements.at(-1) === last &&
      someNode(last, ({ kind }) => kind === 'Return'));
  if (!mayNotFallThrough) return insertAfter(file, last, finishing(file, call, writer, last));
  // After the check of the error that came with it.
  const statements: readonly Node[] = 'statements' in block ? block.statements : [];
  const first = statementOf(
    writes.reduce((a, b) => (b.start < a.start ? b : a)),
    block,
  );
  if (declared.kind === 'Assign' && declared.targets.length === 1)
    return insertAfter(file, declared, `defer ${call}`);
  return statements.includes(first)
    ? insert(first.start, `defer ${call}${statementBreak(file, first)}`)
    : undefined;
}

function fixesFor(file: FileTypes, writer: UnflushedWriter): Fix[] {
  const { variable, finish } = writer;
  const hasMethod =
    variable && typeof lookupMethod(file.typeOf(variable.ident), finish) !== 'string';
  const call = `${variable?.name}.${finish}()`;
  const edit = hasMethod ? editFor(file, writer, call) : undefined;
  return edit ? [{ title: `Call ${call}`, edits: [edit], preferred: true }] : [];
}

function reportOf(file: FileTypes, writer: UnflushedWriter): Report {
  const { call, variable, finish, write, exit, inside, isFinishedElsewhere } = writer;
  const where = isFinishedElsewhere ? 'on one path it is' : 'then';
  const end = exit.kind === 'Return' ? exit : { start: exit.end - 1, end: exit.end };
  return {
    start: call.start,
    end: call.end,
    message: `${variable?.name ?? quoted(file, call)} is written, and ${where} dropped without ${finish}, so the end of the output is lost`,
    related: [
      ...relatedIn(inside, (name) => `${name} makes the writer here`),
      relatedAt(write, 'This output is held back'),
      relatedAt(end, `The function returns here, with no ${finish} since`),
    ],
    doubtful: isTest(file),
    fixes: () => fixesFor(file, writer),
  };
}

export const unflushedWriter: Rule = {
  id: 'unflushed-writer',
  summary: 'A buffering writer that is written and then dropped without Flush or Close',
  level: 'warning',
  checkDeclaration(context) {
    const { file, declaration } = context;
    for (const writer of unflushedWritersIn(file, declaration))
      context.report(reportOf(file, writer));
  },
};
