/**
 * A `strings.Builder` or `bytes.Buffer` with contents is copied and then written. The first panics;
 * the second shares its storage with the original.
 *
 *     head.WriteString("x")          head.WriteString("x")
 *     twin := head              →    twin := &head
 *     twin.WriteString("y")          twin.WriteString("y")
 */
import type { Node } from '../../syntax';
import { writtenCopiesIn, type Operation, type WrittenParameter } from '../../analysis';
import type { FileTypes } from '../../types';
import { copyFixes } from './support/copy-fixes';
import { pointerParameterFix } from './support/parameter-fix';
import { quoted, relatedAt } from './support/wording';
import type { Report, Rule, RuleContext } from '../rule';

function copyReport(
  file: FileTypes,
  source: Node,
  filled: Operation,
  write: ReturnType<typeof relatedAt>,
): Report {
  const consequence =
    filled.type === 'strings.Builder'
      ? 'so the write to the copy panics'
      : 'so the copy and the original share storage and overwrite each other';
  return {
    start: source.start,
    end: source.end,
    message: `this copies the ${filled.type ?? 'buffer'} ${quoted(file, filled.operand)} after it was written, ${consequence}`,
    related: [relatedAt(filled.call, 'The original is written here'), write],
  };
}

/** An empty argument loses the write, and any other is corrupted. */
function parameterReport(file: FileTypes, { parameter, write }: WrittenParameter): Report {
  const { ident, role, name } = parameter;
  const consequence =
    write.type === 'strings.Builder'
      ? "panics if the caller's has been written, and otherwise never reaches it"
      : "never reaches the caller's, and may overwrite the storage that they share";
  return {
    start: ident.start,
    end: parameter.declaration.end,
    message: `${role === 'receiver' ? 'the value receiver' : 'the parameter'} ${name} copies a ${write.type ?? 'buffer'}, so a write to it ${consequence}`,
    related: [relatedAt(write.call, 'The copy is written here')],
    fixes: () => pointerParameterFix(file, parameter),
  };
}

function* reportsOn({ file, declaration }: RuleContext): Generator<Report> {
  const { passed, assigned, parameters } = writtenCopiesIn(file, declaration);
  for (const { call, callee, source, filled, parameter } of passed) {
    const write = relatedAt(call, `${callee.name} writes to the copy`);
    yield {
      ...copyReport(file, source, filled, write),
      fixes: () => pointerParameterFix(file, parameter),
    };
  }
  for (const { copy, write } of assigned) {
    const event = write === copy.overwrite ? 'original is written again' : 'copy is written';
    const related = relatedAt(write.call, `The ${event} here`);
    yield {
      ...copyReport(file, copy.source, copy.filled, related),
      fixes: () => copyFixes(file, copy),
    };
  }
  for (const written of parameters) yield parameterReport(file, written);
}

export const builderCopy: Rule = {
  id: 'builder-copy',
  summary: 'A non-empty strings.Builder or bytes.Buffer copied, then written',
  level: 'warning',
  checkDeclaration(context) {
    const reported = new Set<number>();
    for (const report of reportsOn(context)) {
      if (!reported.has(report.start)) context.report(report);
      reported.add(report.start);
    }
  },
};
