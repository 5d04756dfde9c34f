/**
 * A writer that holds output back is written and then dropped, so the end of the output is lost.
 *
 *     w := bufio.NewWriter(out)        w := bufio.NewWriter(out)
 *     fmt.Fprintln(w, total)      →    fmt.Fprintln(w, total)
 *                                      w.Flush()
 */
import { isAmong } from '../../../../shared/kinds';
import { unflushedWritersIn, type CutOffWriter, type DroppedWriter } from '../../analysis';
import { contains } from '../../../../shared/span';
import {
  enclosingFunction,
  enclosingLoop,
  pointee,
  someNode,
  textOf,
  type Node,
} from '../../syntax';
import { insert, type Edit, type Fix } from '../../edits';
import { lookupMethod, type FileTypes } from '../../types';
import { insertAfter, statementBreak } from './support/clone';
import { statementOf } from './support/statements';
import { isTest, quoted, relatedAt, relatedIn } from './support/wording';
import type { Report, Rule } from '../rule';

/** The call as a statement, whose error is passed on where that is all the function returns. */
function finishing(
  file: FileTypes,
  call: string,
  { maker }: { maker: string },
  next: Node,
): string {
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

function editFor(file: FileTypes, writer: DroppedWriter, call: string): Edit | undefined {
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

/** Just before the destination is read or closed. Where that is deferred, this is deferred after it. */
function editBeforeEnd(file: FileTypes, writer: CutOffWriter, call: string): Edit | undefined {
  const { variable, end, write, isUnderAnother } = writer;
  const declared = statementOf(variable?.ident ?? writer.call);
  const block = declared.parent;
  if (
    !block ||
    isUnderAnother ||
    !isAmong(declared.kind, 'Assign', 'GenDecl') ||
    !contains(declared, writer.call)
  )
    return undefined;
  if (end.parent?.kind === 'Defer') {
    const isSure = declared.kind === 'Assign' && declared.targets.length === 1;
    return isSure && end.end < declared.start && contains(block, end) && !enclosingLoop(declared)
      ? insertAfter(file, declared, `defer ${call}`)
      : undefined;
  }
  const reader = statementOf(end);
  if (
    !contains(block, end) ||
    contains(reader, write) ||
    reader.start < write.end ||
    enclosingLoop(end) !== enclosingLoop(declared)
  )
    return undefined;
  return insert(reader.start, finishing(file, call, writer, reader) + statementBreak(file, reader));
}

function fixesFor(file: FileTypes, writer: DroppedWriter | CutOffWriter): Fix[] {
  const { variable, finish } = writer;
  const hasMethod =
    variable && typeof lookupMethod(file.typeOf(variable.ident), finish) !== 'string';
  const call = `${variable?.name}.${finish}()`;
  if (!hasMethod) return [];
  const edit =
    writer.kind === 'dropped' ? editFor(file, writer, call) : editBeforeEnd(file, writer, call);
  return edit ? [{ title: `Call ${call}`, edits: [edit], preferred: true }] : [];
}

function cutOffReport(file: FileTypes, writer: CutOffWriter): Report {
  const { kind, call, variable, finish, write, end, isBuffer, finishedAt } = writer;
  const name = variable?.name ?? quoted(file, call);
  const destination = quoted(file, pointee(writer.destination));
  const event = `${destination} is ${isBuffer ? 'read' : 'closed'}`;
  const common = { doubtful: isTest(file), fixes: () => fixesFor(file, writer) };
  if (kind === 'lent') {
    return {
      ...common,
      start: call.start,
      end: call.end,
      message: `${name} is handed on as a plain writer, which has no ${finish}, and ${event} without one, so the end of the output is lost`,
      related: [relatedAt(write, 'Other code gets it here'), relatedAt(end, `${event} here`)],
    };
  }
  return {
    ...common,
    start: end.start,
    end: end.end,
    message: `${event} before the ${finish} of ${name} has written the rest, so the output is incomplete`,
    related: [
      relatedAt(write, 'This output is held back'),
      ...(finishedAt ? [relatedAt(finishedAt, 'This runs only later')] : []),
    ],
  };
}

function droppedReport(file: FileTypes, writer: DroppedWriter): Report {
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
      context.report(
        writer.kind === 'dropped' ? droppedReport(file, writer) : cutOffReport(file, writer),
      );
  },
};
