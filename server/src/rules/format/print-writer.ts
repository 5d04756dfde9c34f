/**
 * Before: fmt.Println(os.Stderr, "failed")
 * After:  fmt.Fprintln(os.Stderr, "failed")
 */
import type { PrintCall } from '../../calls';
import { removeArguments, renameCallee, type Fix } from '../../edits';
import { unparen } from '../../syntax';
import { qualifiedName } from '../../types';
import type { Rule } from '../rule';
import { libraryName, shortName } from './support/callee';

const STREAM = /^os\.Std(?:out|err|in)$/;

function fixesOf(call: PrintCall, stream: string): Fix[] {
  const { file, node, operands } = call;
  const name = `F${shortName(call).toLowerCase()}`;
  const writes = libraryName(call).startsWith('fmt.Print') && stream !== 'os.Stdin';
  const rename = writes ? renameCallee(file, node, name) : undefined;
  const fixes: Fix[] = rename ? [{ title: `Call ${name}`, edits: [rename], preferred: true }] : [];
  if (operands.length === 1) return fixes;
  const edits = removeArguments(file, node, 0, 1);
  return [...fixes, { title: `Remove ${stream}`, edits, preferred: !rename }];
}

export const printWriter: Rule = {
  id: 'print-writer',
  summary: "os.Stdout or os.Stderr as Print's first operand",
  level: 'warning',
  checkPrint(call, context) {
    const first = call.operands[0]?.expr;
    if (call.callee.style === 'format' || !first || first !== call.node.args[0]) return;
    const given = unparen(first);
    const name = given.kind === 'Selector' ? given.member : given;
    if (name.kind !== 'Ident' || !name.name.startsWith('Std')) return;
    const stream = qualifiedName(call.file.entityOf(given)) ?? '';
    if (!STREAM.test(stream)) return;
    context.report({
      start: first.start,
      end: first.end,
      message: `${shortName(call)} takes no writer, so it prints ${stream} itself, as &{0xc000…}`,
      fixes: () => fixesOf(call, stream),
    });
  },
};
