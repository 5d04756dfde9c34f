/** The two ways to mend a test that cannot see its target: look deeper, or keep the cause. */
import { spanOf } from '../../../analysis';
import {
  insertArguments,
  referenceTo,
  replace,
  replaceFormatBytes,
  type Fix,
} from '../../../edits';
import { textOf, commentsIn } from '../../../syntax';
import { isError, type FileTypes } from '../../../types';
import type { RuleContext } from '../../rule';
import type { Target, WrittenTest } from './error-tests';
import type { Link } from './losses';
import { exprStartingAt } from './places';

const ERRORS_IS_FROM = 13;
/** Before this release a format could hold only one %w. */
const SEVERAL_WRAPS_FROM = 20;
const AS_TYPE_FROM = 26;

function comparisonFix(file: FileTypes, { node, error }: WrittenTest, { name }: Target): Fix[] {
  const is = referenceTo(file, node, 'errors', 'Is');
  if (!is || node.kind !== 'Binary') return [];
  const text = `${node.operator === '!=' ? '!' : ''}${is.text}(${textOf(file.source, error)}, ${name})`;
  return [{ title: 'Use errors.Is', edits: [replace(node, text)], imports: is.imports }];
}

function systemFix(file: FileTypes, { node }: WrittenTest, { name }: Target): Fix[] {
  const is = referenceTo(file, node, 'errors', 'Is');
  const sentinel = referenceTo(file, node, 'os', name.slice('os.'.length));
  if (!is || !sentinel || node.kind !== 'Call') return [];
  const edits = [replace(node.callee, is.text), insertArguments(file, node, 1, [sentinel.text])];
  return [{ title: 'Use errors.Is', edits, imports: is.imports }];
}

/** Only `e, ok := err.(T)` has the results that `AsType` gives. */
function assertionFix(file: FileTypes, { node, error, against }: WrittenTest): Fix[] {
  const { parent } = node;
  const hasOk =
    node.kind === 'TypeAssert' &&
    parent?.kind === 'Assign' &&
    parent.targets.length > parent.values.length;
  const isOffered = hasOk && file.goVersion >= AS_TYPE_FROM;
  const as = isOffered ? referenceTo(file, node, 'errors', 'AsType') : undefined;
  if (!as || isError(file.typeDenotedBy(against)) !== 'yes') return [];
  const text = `${as.text}[${textOf(file.source, against)}](${textOf(file.source, error)})`;
  return [{ title: 'Use errors.AsType', edits: [replace(node, text)], imports: as.imports }];
}

/** Makes the test look into all that the error wraps. A `case` would need its whole switch rewritten. */
export function deeperTestFix(file: FileTypes, test: WrittenTest, target: Target): Fix[] {
  if (file.goVersion < ERRORS_IS_FROM) return [];
  if (test.form === 'call') return systemFix(file, test, target);
  if (commentsIn(file.source, test.node).length > 0) return [];
  return test.form === 'value' ? comparisonFix(file, test, target) : assertionFix(file, test);
}

/** Turns the verb that flattens an error into `%w`, if that is in this file. */
export function wrapFix(context: RuleContext, { node, hole }: Link): Fix[] {
  const { file } = context;
  const made = node.madeAt.file.source === file.source && exprStartingAt(node.madeAt);
  const call = made && made.kind === 'Call' ? context.printCallOf(made) : undefined;
  const format = call?.format;
  if (!call?.callee.wraps || !format || 'kind' in hole.source) return [];
  const { directives } = format.parsed;
  const wrapsOne = directives.some(({ verb }) => verb?.text === 'w');
  if (file.goVersion < (wrapsOne ? SEVERAL_WRAPS_FROM : ERRORS_IS_FROM)) return [];
  const flattened = spanOf(hole.source.within.site);
  return directives.flatMap(({ verb, start, end }) => {
    const operand = call.operands[verb?.operand ?? -1];
    const isIt = operand?.expr.start === flattened.start && isError(operand.type) === 'yes';
    const isPlain = /^%[vs]$/.test(format.text.bytes.slice(start, end));
    const edit = isIt && isPlain && replaceFormatBytes(format.text, { start, end }, '%w');
    return edit
      ? [{ title: `Wrap ${textOf(file.source, operand.expr)} with %w`, edits: [edit] }]
      : [];
  });
}
