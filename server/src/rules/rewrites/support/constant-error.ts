/** An error with a fixed text, which `errors.New` and `fmt.Errorf` make alike. */
import type { Span } from '../../../../../shared/span';
import { FormatText } from '../../../calls';
import type { Call } from '../../../syntax';
import { calleeName, type FileTypes } from '../../../types';
import {
  canReferTo,
  referenceTo,
  replace,
  replaceFormatBytes,
  type Edit,
  type Fix,
} from '../../../edits';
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
  if (!percents || !isMovable(file, call.callee) || !canReferTo(file, call, path, member)) {
    return undefined;
  }
  return () => {
    const callee = referenceTo(file, call, path, member);
    if (!callee) return [];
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
