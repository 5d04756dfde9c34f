/**
 * fmt.Print(fmt.Sprintf("%s!\n", name))     log.Println(fmt.Sprintf("%d left", n))
 * fmt.Printf("%s!\n", name)                 log.Printf("%d left\n", n)
 */
import { dynamicTypesOf, libraryFunctionOf } from '../../analysis';
import type { PrintCall } from '../../calls';
import { lastName, textOf, unparen, type Expr } from '../../syntax';
import { calleeName, lookupMember, qualifiedName, type FileTypes } from '../../types';
import { appendToString, renameCallee } from '../../edits';
import { variesByBuild } from './support/builds';
import { mayChangeWhilePrinting, printsWithoutEffects } from './support/evaluation-order';
import { isWellFormed, neverEndsInNewline } from './support/printed-text';
import { consumerOf, isMovable, mergeFix, readSprint } from './support/sprint-call';
import { haveSameHolder } from './support/writers';
import type { Rule } from '../rule';

const UNFORMATTED = /^(?:Print|Fprint|Sprint|Append|Fatal|Panic|Log|Error|Skip)(?:ln)?$/;

const formattingName = (name: string) => `${name.replace(/ln$/, '')}f`;

/** A type may override just one of the two, and so may whatever a `testing.TB` holds. */
function hasSiblings(file: FileTypes, receiver: Expr, name: string): boolean {
  const { types, complete } = dynamicTypesOf(file, receiver);
  return (
    complete &&
    types.every((type) => {
      const [own, sibling] = [lookupMember(type, name), lookupMember(type, formattingName(name))];
      if (typeof own === 'string' || typeof sibling === 'string') return false;
      return (
        own.member.kind === 'func' &&
        libraryFunctionOf(own.member) !== undefined &&
        qualifiedName(sibling.member) === formattingName(qualifiedName(own.member) ?? '') &&
        haveSameHolder(own, sibling)
      );
    })
  );
}

function receiverOf({ file, node }: PrintCall): Expr | undefined {
  const callee = unparen(node.callee);
  return callee.kind === 'Selector' && file.selectionOf(callee) ? callee.operand : undefined;
}

/** Printf knows its destination before it formats, and a logger that discards does not format at all. */
function dependsOnOrder(outer: PrintCall, inner: PrintCall): boolean {
  const destination = outer.node.args.at(-2) ?? receiverOf(outer);
  if (destination && mayChangeWhilePrinting(inner, destination)) return true;
  return /^(?:log\.|fmt\.Print)/.test(outer.callee.sink ?? '') && !printsWithoutEffects(inner);
}

/** The callee's sibling that takes a format, as it is written. */
function formattingCallee(outer: PrintCall): string | undefined {
  const { file, node, callee } = outer;
  const [written, name] = [unparen(node.callee), formattingName(lastName(node))];
  if (calleeName(file, node) !== callee.sink || !isMovable(file, node.callee)) return undefined;
  const receiver = receiverOf(outer);
  if (receiver && !hasSiblings(file, receiver, lastName(node))) return undefined;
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
    if (!format) return;
    const [ending, callee] = [endingFor(outer, sprint.print), formattingCallee(outer)];
    if (ending === undefined || callee === undefined || dependsOnOrder(outer, sprint.print)) return;
    if (variesByBuild(context.file, consumer.callee, format)) return;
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
