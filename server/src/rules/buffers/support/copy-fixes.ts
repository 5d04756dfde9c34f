/** Turns the copy of a builder into a pointer to it, or into a builder of its own. */
import { ELEMENT, type AssignedCopy } from '../../../analysis';
import {
  hasEffects,
  insert,
  prefixExpression,
  referenceTo,
  remove,
  replace,
  type Edit,
  type Fix,
} from '../../../edits';
import { lineEnd } from '../../../edits/text';
import {
  pointee,
  rootVariableOf,
  textOf,
  unparen,
  withParens,
  type Binding,
  type Expr,
  type Range,
} from '../../../syntax';
import { coreType, type FileTypes } from '../../../types';
import { statementBreak } from './clone';

/** Keeps each mention of a variable meaning the same once it is a pointer. Undefined if it is assigned. */
export function editsForPointer({ references, mentionedInBadCode }: Binding): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const mention of references) {
    const expr = withParens(mention);
    const { parent } = expr;
    const isKey = parent?.kind === 'KeyValue' && parent.key === expr;
    if (isKey || parent?.kind === 'Selector') continue;
    if ((parent?.kind === 'Assign' || parent?.kind === 'Range') && parent.targets.includes(expr)) {
      return undefined;
    }
    if (parent?.kind === 'Unary') edits.push(remove({ start: parent.start, end: expr.start }));
    else edits.push(...prefixExpression(mention, '*'));
  }
  return mentionedInBadCode ? undefined : edits;
}

/** `x` to `&x` and `*p` to `p`. */
export function addressOf(file: FileTypes, written: Expr): Edit[] | undefined {
  const expr = unparen(written);
  if (expr.kind === 'Unary' && expr.operator === '*') {
    return [remove({ start: expr.start, end: expr.operand.start })];
  }
  const addressable = expr.kind === 'CompositeLit' || file.meaningOf(expr).mode === 'variable';
  return addressable ? prefixExpression(expr, '&') : undefined;
}

/** `for _, b := range all {` to `for i := range all { b := &all[i]`. */
function rangeByIndex(file: FileTypes, loop: Range): Edit[] | undefined {
  const {
    operand,
    body,
    targets: [key, value],
  } = loop;
  const [first] = body.statements;
  const { kind } = coreType(file.typeOf(operand));
  const indexable =
    kind === 'slice' || (kind === 'array' && file.meaningOf(operand).mode === 'variable');
  if (!key || !value || !first || !indexable || hasEffects(file, operand)) return undefined;
  const text = (expr: Expr) => textOf(file.source, expr);
  const bodyText = textOf(file.source, loop);
  const isFree = (name: string) => !new RegExp(`\\b${name}\\b`).test(bodyText);
  const index = text(key) === '_' ? ['i', 'j', 'index'].find(isFree) : text(key);
  if (index === undefined || operand.kind === 'Unary') return undefined;
  const pointer = `${text(value)} := &${text(operand)}[${index}]`;
  return [
    replace({ start: key.start, end: value.end }, index),
    insert(first.start, pointer + statementBreak(file, first)),
  ];
}

function pointerFix(file: FileTypes, { store, statement, source }: AssignedCopy): Fix[] {
  const { binding } = store;
  if (binding?.declaration !== statement || !('source' in store) || store.source !== source)
    return [];
  if (store.how === 'result' || (statement.kind === 'ValueSpec' && statement.type)) return [];
  const view = statement.kind === 'Range' ? rangeByIndex(file, statement) : addressOf(file, source);
  const mentions = editsForPointer(binding);
  if (!view || !mentions || statement.kind === 'CaseClause') return [];
  return [
    { title: `Make ${binding.name} a pointer to the original`, edits: [...view, ...mentions] },
  ];
}

/** Straight after the copy, gives it storage of its own with the same contents. */
function separateFix(
  file: FileTypes,
  { store, statement, source, path, within, type }: AssignedCopy,
): Fix[] {
  const line = statement.kind === 'ValueSpec' ? statement.parent : statement;
  const standsAlone =
    line?.kind === 'Assign' || (line?.kind === 'GenDecl' && line.end === statement.end);
  if (!standsAlone || line.parent?.kind !== 'Block' || path.includes(ELEMENT)) return [];
  const { target } = store;
  if (target.kind === 'Unary' || target.kind === 'Index' || hasEffects(file, target)) return [];
  const copy = textOf(file.source, target) + path;
  const { text } = file.source;
  const next = statementBreak(file, line);
  const at = next === '; ' ? line.end : lineEnd(text, line.end);
  const title = 'Give the copy contents of its own';
  if (type === 'bytes.Buffer') {
    const make = referenceTo(file, line, 'bytes', 'NewBufferString');
    const edits = [insert(at, `${next}${copy} = *${make?.text ?? ''}(${copy}.String())`)];
    return make ? [{ title, edits, imports: make.imports }] : [];
  }
  const original = textOf(file.source, pointee(source));
  const shadowed =
    rootVariableOf(source)?.name === rootVariableOf(target)?.name && store.binding !== undefined;
  if (hasEffects(file, source) || shadowed || copy.startsWith(original + within)) return [];
  const contents = `${original}${within}.String()`;
  return [
    { title, edits: [insert(at, `${next}${copy}.Reset()${next}${copy}.WriteString(${contents})`)] },
  ];
}

export function copyFixes(file: FileTypes, copy: AssignedCopy): Fix[] {
  // A snapshot that the original overwrites would be no better as a pointer.
  const fixes = [...(copy.isOverwritten ? [] : pointerFix(file, copy)), ...separateFix(file, copy)];
  // Only the author knows whether the original is to get what is written to the copy.
  return fixes.map((fix) => ({ ...fix, preferred: fixes.length === 1 }));
}
