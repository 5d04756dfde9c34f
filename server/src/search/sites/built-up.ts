/** Strings that are put together over several statements, as `s := "a"; s += b; return s`. */
import { decodeUtf8 } from '../../../../shared/byte-string';
import { isErrorHole, templatesOf, type Part } from '../../messages';
import type { Expr, Ident } from '../../syntax';
import type { FileTypes } from '../../types';
import { joined, templateOfOperand, type Template } from '../matching';
import { wholeString } from './uses';

/** Of the places where the finished string leaves its function, and of the forms that it has there. */
const MAX_EXITS = 4;
const MAX_FORMS = 16;

function templateOf(parts: readonly Part[]): Template {
  return joined(
    parts.flatMap((part) => {
      if ('text' in part) return [decodeUtf8(part.text)];
      const operand = {
        source: part.unknown,
        kind: 'unknown',
        isError: isErrorHole(part),
      } as const;
      return templateOfOperand(operand, part.directive ?? '%s');
    }),
  );
}

/** Where a local string is returned or passed on after `name`, with what it can hold by then. */
export function finishedStrings(
  file: FileTypes,
  name: Ident,
): { expr: Expr; templates: Template[] }[] {
  const references = name.binding?.references ?? [];
  const isExtended = references.some(
    (each) => each.parent?.kind === 'Assign' && each.parent.targets.includes(each),
  );
  return (isExtended ? references : [])
    .filter(({ start }) => start > name.start)
    .map(wholeString)
    .filter(({ parent }) => parent?.kind === 'Return' || parent?.kind === 'Call')
    .slice(0, MAX_EXITS)
    .map((expr) => ({
      expr,
      templates: templatesOf(file, expr).slice(0, MAX_FORMS).map(templateOf),
    }))
    .filter(({ templates }) => templates.length > 0);
}
