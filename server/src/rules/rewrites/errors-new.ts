/**
 * var errFull = fmt.Errorf("disk 90%% full")
 * var errFull = errors.New("disk 90% full")
 */
import { lastName, withParens, type Call } from '../../syntax';
import { errorSwitchOf } from './support/constant-error';
import type { Rule, RuleContext } from '../rule';

/** From this release on, `fmt.Errorf("x")` allocates no more than `errors.New("x")`. */
const EQUALLY_CHEAP_FROM = 26;

function isSentinel(call: Call): boolean {
  const spec = withParens(call).parent;
  return spec?.kind === 'ValueSpec' && spec.parent?.parent === undefined;
}

/** Why the call should be the other function's, if it should. */
function reasonToSwitch(call: Call, { file, settings }: RuleContext): string | undefined {
  const { errorStyle = 'auto' } = settings;
  const isErrorf = lastName(call) === 'Errorf';
  if (errorStyle !== 'auto') {
    const strays = isErrorf === (errorStyle === 'errors.New');
    return strays ? `this project writes errors with a fixed text as ${errorStyle}` : undefined;
  }
  if (!isErrorf) return undefined;
  if (isSentinel(call)) return 'a sentinel error with nothing to format can be errors.New';
  const cheaper = file.goVersion < EQUALLY_CHEAP_FROM;
  return cheaper ? 'fmt.Errorf has nothing to format here, and errors.New costs less' : undefined;
}

export const errorsNew: Rule = {
  id: 'errors-new',
  summary: 'fmt.Errorf of a constant that can be errors.New',
  level: 'hint',
  rewrite: true,
  calleeNames: ['Errorf', 'New'],
  checkCall(call, context) {
    const message = call.args.length === 1 ? reasonToSwitch(call, context) : undefined;
    if (message === undefined) return;
    const fixes = errorSwitchOf(context.file, call);
    if (fixes) context.report({ start: call.start, end: call.end, message, fixes });
  },
};
