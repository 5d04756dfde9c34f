/**
 * fmt.Print(fmt.Sprintf("%s!\n", name))     log.Println(fmt.Sprintf("%d left", n))
 * fmt.Printf("%s!\n", name)                 log.Printf("%d left\n", n)
 */
import type { PrintCall } from '../../calls';
import { lastName, textOf, unparen } from '../../syntax';
import { calleeName, lookupMember, qualifiedName } from '../../types';
import { appendToString, renameCallee } from '../../edits';
import { mayChangeWhilePrinting } from './support/evaluation-order';
import { isWellFormed, neverEndsInNewline } from './support/printed-text';
import { consumerOf, isMovable, mergeFix, readSprint } from './support/sprint-call';
import type { Rule } from '../rule';

const UNFORMATTED = /^(?:Print|Fprint|Sprint|Append|Fatal|Panic|Log|Error|Skip)(?:ln)?$/;

const formattingName = (name: string) => `${name.replace(/ln$/, '')}f`;

/** The callee's sibling that takes a format, as it is written. A type may override just one of them. */
function formattingCallee({ file, node, callee }: PrintCall, name: string): string | undefined {
  const written = unparen(node.callee);
  const sink = callee.sink ?? '';
  if (calleeName(file, node) !== sink || !isMovable(file, node.callee)) return undefined;
  if (written.kind === 'Selector' && file.selectionOf(written)) {
    const sibling = lookupMember(file.typeOf(written.operand), name);
    if (typeof sibling === 'string' || qualifiedName(sibling.member) !== formattingName(sink)) {
      return undefined;
    }
  }
  const rename = renameCallee(file, node, name);
  return rename && textOf(file.source, { start: written.start, end: rename.start }) + name;
}

/** What the format must gain for the output to stay the same. Undefined where nothing will do. */
function endingFor({ callee }: PrintCall, inner: PrintCall): string | undefined {
  if (callee.style === 'plain') return '';
  // A test's log ends each entry with a newline, unless it has one already.
  if (callee.sink?.startsWith('testing.')) return neverEndsInNewline(inner) ? '' : undefined;
  return isWellFormed(inner) && inner.format?.text.constant ? '\n' : undefined;
}

export const nestedSprintf: Rule = {
  id: 'nested-sprintf',
  summary: 'Print(Sprintf(…)) that can be Printf',
  level: 'hint',
  rewrite: true,
  calleeNames: ['Sprintf'],
  checkCall(call, context) {
    const consumer = consumerOf(call);
    if (!consumer || !UNFORMATTED.test(lastName(consumer))) return;
    const outer = context.printCallOf(consumer);
    if (outer?.callee.evidence !== 'library' || outer.operands.length !== 1) return;
    const sprint = readSprint(call, context);
    const format = sprint?.print.formatArg;
    const [destination] = consumer.args.slice(0, -1);
    if (!format || (destination && mayChangeWhilePrinting(sprint.print, destination))) return;
    const ending = endingFor(outer, sprint.print);
    const callee = formattingCallee(outer, formattingName(lastName(consumer)));
    if (ending === undefined || callee === undefined) return;
    context.report({
      start: consumer.start,
      end: consumer.end,
      message: `${callee} takes the format itself, with no need for Sprintf`,
      fixes() {
        const fix = mergeFix(sprint.print, consumer, callee);
        return [
          ending === '' ? fix : { ...fix, edits: [appendToString(format, ending), ...fix.edits] },
        ];
      },
    });
  },
};
