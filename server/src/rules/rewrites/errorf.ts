/**
 * errors.New(fmt.Sprintf("no user %s", name))
 * fmt.Errorf("no user %s", name)
 */
import { lastName, textOf, unparen, type Call } from '../../syntax';
import { calleeName, type FileTypes } from '../../types';
import { referenceTo } from '../../edits';
import { variesByBuild } from './support/builds';
import { consumerOf, mergeFix, readSprint } from './support/sprint-call';
import type { Rule } from '../rule';

/** The Errorf that makes the same kind of error as the New that is called. */
function errorfFor(file: FileTypes, call: Call): string | undefined {
  const name = calleeName(file, call);
  if (name === 'errors.New') return referenceTo(file, call, 'fmt', 'Errorf')?.text;
  // Its errors carry a stack trace, which those of package fmt would lose.
  const callee = unparen(call.callee);
  if (name !== 'github.com/pkg/errors.New' || callee.kind !== 'Selector') return undefined;
  return `${textOf(file.source, callee.operand)}.Errorf`;
}

export const errorf: Rule = {
  id: 'errorf',
  summary: 'errors.New(fmt.Sprintf(…)) that can be fmt.Errorf',
  level: 'hint',
  rewrite: true,
  calleeNames: ['Sprintf'],
  checkCall(call, context) {
    const outer = consumerOf(call);
    if (outer?.args.length !== 1 || lastName(outer) !== 'New') return;
    const print = readSprint(call, context)?.print;
    // Sprintf prints a complaint for %w where Errorf wraps, and an unknown format may hold one.
    if (!print?.format?.parsed.directives.every(({ verb }) => verb?.text !== 'w')) return;
    const callee = errorfFor(context.file, outer);
    if (callee === undefined || variesByBuild(context.file, print.formatArg)) return;
    context.report({
      start: outer.start,
      end: outer.end,
      message: `${callee} formats and makes the error in one call`,
      fixes: () => [mergeFix(print, outer, callee)],
    });
  },
};
