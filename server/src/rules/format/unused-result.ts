/**
 * Before: fmt.Appendf(b, "%d", n)
 * After:  b = fmt.Appendf(b, "%d", n)
 */
import { derivesLogger, type PrintCall } from '../../calls';
import {
  enclosingFunction,
  enclosingLoop,
  lastName,
  textOf,
  unparen,
  withParens,
  type Call,
  type ExprStmt,
} from '../../syntax';
import { BYTE_SLICE, ERROR, identical, underlying } from '../../types';
import { hasEffects, insert, renameCallee, type Fix } from '../../edits';
import type { Rule, RuleContext } from '../rule';
import { isInTest, libraryName, shortName } from './support/callee';

const ONLY_RETURNS = /^fmt\.(?:Sprint|Append|Errorf)/;

function assignToSlice({ file, node }: PrintCall, statement: ExprStmt): Fix | undefined {
  const [first] = node.args;
  const target = first && unparen(first.kind === 'SliceExpr' ? first.operand : first);
  if (!target || hasEffects(file, target)) return undefined;
  const { mode, type } = file.meaningOf(target);
  if (mode !== 'variable' || identical(underlying(type), BYTE_SLICE) !== 'yes') return undefined;
  const name = textOf(file.source, target);
  return { title: `Assign the result to ${name}`, edits: [insert(statement.start, `${name} = `)] };
}

function printInstead(call: PrintCall): Fix | undefined {
  const name = shortName(call).replace('Sp', 'P');
  const rename = renameCallee(call.file, call.node, name);
  return rename && { title: `Call ${name}`, edits: [rename] };
}

/** Only as the last statement of its block, so that no code becomes unreachable. */
function returnInstead({ file }: PrintCall, statement: ExprStmt): Fix | undefined {
  const [result, another] = enclosingFunction(statement)?.type.results ?? [];
  const { parent } = statement;
  const isLast = parent && 'statements' in parent && parent.statements.at(-1) === statement;
  if (!isLast || !result || another || result.names.length > 1) return undefined;
  if (identical(file.typeDenotedBy(result.type), ERROR) !== 'yes') return undefined;
  return { title: 'Return the error', edits: [insert(statement.start, 'return ')] };
}

function fixesOf(call: PrintCall, statement: ExprStmt): Fix[] {
  const name = shortName(call);
  const likeliest = name.startsWith('Append')
    ? assignToSlice(call, statement)
    : name === 'Errorf'
      ? returnInstead(call, statement)
      : printInstead(call);
  const discard = {
    title: 'Discard the result on purpose',
    edits: [insert(statement.start, '_ = ')],
  };
  return likeliest ? [{ ...likeliest, preferred: true }, discard] : [discard];
}

function consequence(name: string): string {
  if (name.startsWith('Append')) return 'returns the longer slice';
  return name === 'Errorf' ? 'only returns an error' : 'prints nothing and returns the text';
}

/** Only to a local, since a field or a package variable would keep the attributes for good. */
function assignToLogger({ file }: RuleContext, call: Call): Fix[] {
  const logger = call.callee.kind === 'Selector' ? call.callee.operand : undefined;
  if (logger?.kind !== 'Ident' || logger.binding?.role === 'receiver') return [];
  const isUsedLater = logger.binding?.references.some(({ start }) => start > call.end);
  if (!isUsedLater || identical(file.typeOf(logger), file.typeOf(call)) !== 'yes') return [];
  const edits = [insert(call.start, `${logger.name} = `)];
  // In a loop the attributes would pile up.
  return [{ title: `Assign the result to ${logger.name}`, edits, preferred: !enclosingLoop(call) }];
}

function checkDerivedLogger(call: Call, context: RuleContext): void {
  if (call.parent?.kind !== 'ExprStmt' || call.incomplete || !derivesLogger(context.file, call))
    return;
  const { start, end } = call.callee.kind === 'Selector' ? call.callee.member : call.callee;
  context.report({
    start,
    end,
    message: `${lastName(call)} logs nothing and returns a new logger, but its result is not used`,
    doubtful: isInTest(context),
    fixes: () => assignToLogger(context, call),
  });
}

export const unusedResult: Rule = {
  id: 'unused-result',
  summary: "Sprint, Append, Errorf or a logger's With whose result is dropped",
  level: 'warning',
  calleeNames: [
    'With',
    'WithGroup',
    'WithField',
    'WithFields',
    'WithError',
    'WithValues',
    'WithName',
    'Named',
  ],
  checkCall: checkDerivedLogger,
  checkPrint(call, context) {
    const { parent } = withParens(call.node);
    const dropped =
      parent?.kind === 'ExprStmt' || parent?.kind === 'Defer' || parent?.kind === 'Go';
    if (!dropped || call.node.incomplete || !ONLY_RETURNS.test(libraryName(call))) return;
    const { start, end } = call.node.callee;
    const name = shortName(call);
    context.report({
      start,
      end,
      message: `${name} ${consequence(name)}, but its result is not used`,
      fixes: () => (parent.kind === 'ExprStmt' ? fixesOf(call, parent) : []),
    });
  },
};
