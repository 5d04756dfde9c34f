/** An error with a fixed text, which `errors.New` and `fmt.Errorf` make alike. */
import type { Span } from '../../../../../shared/span';
import { Summary } from '../../../analysis';
import { FormatText } from '../../../calls';
import type { Call } from '../../../syntax';
import {
  BASIC,
  calleeName,
  ERROR,
  identical,
  signatureOf,
  type Declared,
  type FileTypes,
} from '../../../types';
import {
  canReferTo,
  referenceTo,
  replace,
  replaceFormatBytes,
  type Edit,
  type Fix,
  type Reference,
} from '../../../edits';
import { variesByBuild } from './builds';
import { isMovable } from './sprint-call';

/** Undefined if a match lies in a named constant, or across two literals. */
function replaceAll(text: FormatText, sought: string, replacement: string): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const { index } of text.bytes.matchAll(new RegExp(sought, 'g'))) {
    const bytes: Span = { start: index, end: index + sought.length };
    const edit = replaceFormatBytes(text, bytes, replacement);
    if (!edit) return undefined;
    edits.push(edit);
  }
  return edits;
}

function percentEdits(text: FormatText, toErrorf: boolean): Edit[] | undefined {
  if (toErrorf) return replaceAll(text, '%', '%%');
  return text.bytes.replaceAll('%%', '').includes('%') ? undefined : replaceAll(text, '%%', '%');
}

/** Whether a function does nothing but return `errors.New` of its one parameter. */
const onlyCallsNew = new Summary<Declared, boolean>({
  compute({ file, declaration }) {
    const [only, another] = declaration.body()?.statements ?? [];
    const result = only?.kind === 'Return' && !another ? only.results[0] : undefined;
    if (result?.kind !== 'Call' || calleeName(file, result) !== 'errors.New') return false;
    const [text] = result.args;
    return text?.kind === 'Ident' && text.binding?.role === 'param';
  },
  unknown: false,
});

const NEW_SIGNATURE = signatureOf([BASIC.string], [ERROR]);

/** The `New` of another package that the file calls `errors`, if it makes the very same error. */
function ownNewAt(file: FileTypes, at: Call): Reference | undefined {
  const name = file.lookup('errors', at);
  const isOther = name?.kind === 'package' && name.spec.path !== 'errors';
  const fn = isOther ? name.target?.lookup('New') : undefined;
  if (fn?.kind !== 'func' || identical(fn.meaning.get().type, NEW_SIGNATURE) !== 'yes')
    return undefined;
  return onlyCallsNew.of(fn) ? { text: 'errors.New', imports: [] } : undefined;
}

/** How to write a call of one of the two as a call of the other. */
export function errorSwitchOf(file: FileTypes, call: Call): (() => Fix[]) | undefined {
  const [message, another] = call.args;
  if (!message || another || call.ellipsis !== undefined || call.incomplete) return undefined;
  const from = calleeName(file, call);
  if (from !== 'errors.New' && from !== 'fmt.Errorf') return undefined;
  const toErrorf = from === 'errors.New';
  const [path, member] = toErrorf ? (['fmt', 'Errorf'] as const) : (['errors', 'New'] as const);
  const text = FormatText.of(file, message);
  const percents = text?.constant ? percentEdits(text, toErrorf) : undefined;
  if (!percents || !isMovable(file, call.callee) || variesByBuild(file, message)) return undefined;
  const own = toErrorf ? undefined : ownNewAt(file, call);
  if (!own && !canReferTo(file, call, path, member)) return undefined;
  return () => {
    const callee = own ?? referenceTo(file, call, path, member);
    // An import under a second name is no improvement.
    if (!callee || callee.imports.some(({ alias }) => alias !== undefined)) return [];
    const edits = [replace(call.callee, callee.text), ...percents];
    return [
      {
        title: `Use ${path}.${member}`,
        edits,
        imports: callee.imports,
        preferred: true,
        keepsBehaviour: true,
      },
    ];
  };
}
