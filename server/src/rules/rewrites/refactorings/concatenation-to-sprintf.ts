/**
 * "user " + name + " has " + strconv.Itoa(n)
 * fmt.Sprintf("user %s has %d", name, n)
 */
import { withParens, type Binary } from '../../../syntax';
import { BASIC, identical, type FileTypes } from '../../../types';
import { concatenationAsFormat, referenceTo, replace, type Fix } from '../../../edits';

/** For a whole concatenation only. A constant one stays, as its place may need a constant. */
export function concatenationToSprintf(file: FileTypes, expr: Binary): Fix[] {
  const { parent } = withParens(expr);
  if (expr.operator !== '+' || (parent?.kind === 'Binary' && parent.operator === '+')) return [];
  const { mode, type } = file.meaningOf(expr);
  if (mode !== 'value' || identical(type, BASIC.string) !== 'yes') return [];
  const parts = concatenationAsFormat(file, expr);
  const callee = parts && referenceTo(file, expr, 'fmt', 'Sprintf');
  if (!callee) return [];
  const call = `${callee.text}(${[parts.format, ...parts.operands].join(', ')})`;
  return [
    { title: 'Convert to fmt.Sprintf', edits: [replace(expr, call)], imports: callee.imports },
  ];
}
