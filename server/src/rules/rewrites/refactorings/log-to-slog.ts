/**
 * log.Printf("cannot open %s: %v", path, err)
 * slog.Info("cannot open", "path", path, "err", err)
 */
import { neverReturns } from '../../../analysis';
import type { PrintCall } from '../../../calls';
import { canDrop, referenceTo, replace, type Fix } from '../../../edits';
import { commentsIn, lastName, someNode, textOf } from '../../../syntax';
import { calleeName } from '../../../types';
import { directivesAsKeys } from '../../format/support/log-keys';

const SLOG_FROM = 21;

/** By the function's name. Those that end the program have no level in slog. */
const LEVELS: readonly (readonly [RegExp, string])[] = [
  [/^(?:debug|trace)f$/i, 'Debug'],
  [/^(?:print|log|info|notice)f$/i, 'Info'],
  [/^warn(?:ing)?f$/i, 'Warn'],
  [/^err(?:or)?f$/i, 'Error'],
];

function isLogStatement({ file, node, callee }: PrintCall): boolean {
  const result = file.typeOf(node);
  const isVoid = result.kind === 'tuple' && result.slots.length === 0;
  if (!isVoid || node.parent?.kind !== 'ExprStmt' || callee.sink?.startsWith('testing.'))
    return false;
  const names = `${calleeName(file, node)} ${textOf(file.source, node.callee)}`;
  return (
    (callee.sink?.startsWith('log.') === true || /log|zap/i.test(names)) &&
    !neverReturns(file, node)
  );
}

export function logToSlog(call: PrintCall): Fix[] {
  const { file, node, format, formatArg, operands } = call;
  const level = LEVELS.find(([name]) => name.test(lastName(node)))?.[1];
  if (!level || !format?.text.constant || !formatArg || formatArg !== node.args[0]) return [];
  if (file.goVersion < SLOG_FROM || !call.countKnown || !isLogStatement(call)) return [];
  // A call in front, such as WithField, adds to the entry.
  const losesSomething =
    someNode(node.callee, ({ kind }) => kind === 'Call') ||
    commentsIn(file.source, node.callee).length > 0 ||
    !canDrop(file, [node.callee, formatArg]);
  if (losesSomething) return [];
  const values = operands.map(({ expr }) => expr);
  const keyed = directivesAsKeys(file, { arg: formatArg, text: format.text }, values);
  const slog = keyed && referenceTo(file, node, 'log/slog', level);
  if (!slog) return [];
  return [
    {
      title: `Convert to slog.${level}`,
      edits: [replace(node.callee, slog.text), ...keyed.edits],
      imports: [...slog.imports, ...(keyed.imports ?? [])],
    },
  ];
}
