/**
 * A test that can never find its error, which is wrapped or turned into text on every way there.
 *
 *     return fmt.Errorf("settings: %w", err)        return fmt.Errorf("settings: %w", err)
 *     …                                        →    …
 *     if os.IsNotExist(err) {                       if errors.Is(err, os.ErrNotExist) {
 */
import { callBehind, seemsToHide } from '../../analysis';
import type { Fix } from '../../edits';
import { textOf, unparen, type Call, type Expr } from '../../syntax';
import { calleeName, type FileTypes } from '../../types';
import type { Report, Rule, RuleContext } from '../rule';
import { targetOf, writtenTestsIn, type Target, type WrittenTest } from './support/error-tests';
import { lossOf, type Loss } from './support/losses';
import { remarksAt } from './support/places';
import { deeperTestFix, wrapFix } from './support/test-fixes';

function mayHide(file: FileTypes, call: Call, { form }: WrittenTest): boolean {
  const callee = file.calleeOf(call);
  if (callee?.kind !== 'func') return false;
  const home = callee.file.package;
  if (!home.source.standard || home === file.package) return true;
  return home.importPath === 'os' && form !== 'call';
}

function isWorthAsking(file: FileTypes, call: Call, target: Target): boolean {
  // `os.Open` wraps its error number, and that is all that the library is known to hide.
  if (calleeName(file, call)?.startsWith('os.'))
    return target.reach === 'same' && /^(?:io\/fs\.Err|(?:type )?syscall\.)/.test(target.identity);
  const name = target.sentinel && target.name.slice(target.name.indexOf('.') + 1);
  return seemsToHide(file, call, target.reach, name);
}

function isSameVariable(a: Expr, b: Expr): boolean {
  const [first, second] = [unparen(a), unparen(b)];
  return first.kind === 'Ident' && second.kind === 'Ident' && first.binding === second.binding;
}

/** `err == ErrGone || errors.Is(err, ErrGone)` works, though its first half is idle. */
function hasDeeperTwin(file: FileTypes, test: WrittenTest, target: Target, all: WrittenTest[]) {
  const isTwin = (other: WrittenTest) => {
    if (!isSameVariable(test.error, other.error)) return false;
    const deeper = callBehind(other.error) === callBehind(test.error) && targetOf(file, other);
    return !!deeper && deeper.reach === 'wraps' && deeper.identity === target.identity;
  };
  return target.reach !== 'wraps' && all.some(isTwin);
}

function subjectOf(file: FileTypes, { node, form }: WrittenTest): string {
  if (node.parent?.kind === 'CaseClause' && node.kind !== 'Binary' && form !== 'call')
    return 'this case';
  if (node.kind === 'Binary') return node.operator;
  if (node.kind !== 'Call') return 'a type assertion';
  return textOf(file.source, node.callee.kind === 'Index' ? node.callee.operand : node.callee);
}

function fixesOf(context: RuleContext, test: WrittenTest, target: Target, loss: Loss): Fix[] {
  const steps = loss.flattenings.map((link) => wrapFix(context, link)[0]);
  if (target.reach !== 'wraps') steps.unshift(deeperTestFix(context.file, test, target)[0]);
  // Half of the way would change the code and mend nothing.
  if (!steps.every((step) => step !== undefined)) return [];
  const edits = steps.flatMap((step) => step.edits);
  if (new Set(edits.map(({ start }) => start)).size < edits.length) return [];
  const title = [...new Set(steps.map((step) => step.title))].join(', and ').replace(/ W/g, ' w');
  return [{ title, edits, imports: steps.flatMap((step) => step.imports ?? []), preferred: true }];
}

function reportOf(context: RuleContext, test: WrittenTest, target: Target, loss: Loss): Report {
  const [flattening] = loss.flattenings;
  const { node } = flattening ?? loss.barrier;
  const deeper = test.form === 'type' ? 'errors.As' : 'errors.Is';
  const reason = flattening
    ? `only its text arrives here; wrap it${target.reach === 'wraps' ? '' : ` and use ${deeper}`}`
    : `it arrives here only inside another error; use ${deeper}`;
  const remark = flattening
    ? `the text of ${target.name} is kept here, but not the error`
    : `${target.name} is wrapped here`;
  return {
    start: test.node.start,
    end: test.node.end,
    message: `${subjectOf(context.file, test)} never finds ${target.name}: ${reason}`,
    related: remarksAt(node.madeAt, remark, context),
    fixes: () => fixesOf(context, test, target, loss),
  };
}

export const lostWrap: Rule = {
  id: 'lost-wrap',
  summary: 'A test for an error that is wrapped or flattened on every way there',
  level: 'warning',
  checkDeclaration(context) {
    const { file, declaration } = context;
    // A test may well assert that a cause stays hidden, and fails if it expects one that is.
    if (file.source.path.endsWith('_test.go')) return;
    const tests = writtenTestsIn(declaration);
    for (const test of tests) {
      const call = callBehind(test.error);
      const target = call && mayHide(file, call, test) && targetOf(file, test);
      if (!target || !isWorthAsking(file, call, target)) continue;
      const loss = !hasDeeperTwin(file, test, target, tests) && lossOf(file, test.error, target);
      if (loss) context.report(reportOf(context, test, target, loss));
    }
  },
};
