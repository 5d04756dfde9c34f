/**
 * A `strings.Builder` or `bytes.Buffer` with contents is copied and then written. The first panics;
 * the second shares its storage with the original.
 *
 *     head.WriteString("x")          head.WriteString("x")
 *     twin := head              →    twin := &head
 *     twin.WriteString("y")          twin.WriteString("y")
 */
import {
  writtenCopiesIn,
  type AssignedCopy,
  type PassedCopy,
  type WrittenCopy,
  type WrittenParameter,
} from '../../analysis';
import type { FileTypes } from '../../types';
import type { Report, Rule } from '../rule';
import { copyFixes } from './support/copy-fixes';
import { pointerParameterFix } from './support/parameter-fix';
import { quoted, relatedAt } from './support/wording';

function copyReport(
  file: FileTypes,
  { source, filled, type }: AssignedCopy | PassedCopy,
  write: ReturnType<typeof relatedAt>,
): Report {
  const consequence =
    type === 'strings.Builder'
      ? 'so the write to the copy panics'
      : 'so the copy and the original share storage and overwrite each other';
  return {
    start: source.start,
    end: source.end,
    message: `this copies the ${type} ${quoted(file, filled.operand)} after it was written, ${consequence}`,
    related: [relatedAt(filled.at, 'The original is written here'), write],
  };
}

/** An empty argument loses the write, and any other is corrupted. */
function parameterReport(file: FileTypes, { type, parameter, write }: WrittenParameter): Report {
  const { ident, role, name } = parameter;
  const consequence =
    type === 'strings.Builder'
      ? "panics if the caller's has been written, and otherwise never reaches it"
      : "never reaches the caller's, and may overwrite the storage that they share";
  return {
    start: ident.start,
    end: parameter.declaration.end,
    message: `${role === 'receiver' ? 'the value receiver' : 'the parameter'} ${name} copies a ${type}, so a write to it ${consequence}`,
    related: [relatedAt(write, 'The copy is written here')],
    fixes: () => pointerParameterFix(file, parameter),
  };
}

function reportOn(file: FileTypes, copy: WrittenCopy): Report {
  if (copy.kind === 'parameter') return parameterReport(file, copy);
  if (copy.kind === 'passed') {
    const write = relatedAt(copy.call, `${copy.callee.name} writes to the copy`);
    return {
      ...copyReport(file, copy, write),
      fixes: () => pointerParameterFix(file, copy.parameter),
    };
  }
  const event = copy.isOverwritten ? 'original is written again' : 'copy is written';
  const write = relatedAt(copy.write, `The ${event} here`);
  return { ...copyReport(file, copy, write), fixes: () => copyFixes(file, copy) };
}

export const builderCopy: Rule = {
  id: 'builder-copy',
  summary: 'A non-empty strings.Builder or bytes.Buffer copied, then written',
  level: 'warning',
  checkDeclaration(context) {
    const reported = new Set<number>();
    for (const copy of writtenCopiesIn(context.file, context.declaration)) {
      const report = reportOn(context.file, copy);
      if (!reported.has(report.start)) context.report(report);
      reported.add(report.start);
    }
  },
};
