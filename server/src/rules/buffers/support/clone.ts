/** Fixes that copy a byte slice. */
import { textOf, withParens, type Block, type Expr, type Node } from '../../../syntax';
import { BYTE_SLICE, coreType, identical, type FileTypes } from '../../../types';
import { lineEnd } from '../../../edits/text';
import {
  indentationAt,
  insert,
  newlineOf,
  referenceTo,
  spansLines,
  type Edit,
  type Fix,
  type ImportRequest,
} from '../../../edits';

const FIRST_WITH_CLONE = 20;
export const FIRST_WITH_SLICES = 21;

interface CloneForm {
  readonly title: string;
  readonly before: string;
  readonly after: string;
  readonly imports: readonly ImportRequest[];
}

function cloneFormAt(file: FileTypes, at: Node): CloneForm | undefined {
  const clone = file.goVersion >= FIRST_WITH_CLONE && referenceTo(file, at, 'bytes', 'Clone');
  if (clone) {
    return { title: 'bytes.Clone', before: `${clone.text}(`, after: ')', imports: clone.imports };
  }
  const intact = ['append', 'byte'].every((name) => file.lookup(name, at)?.kind === 'predeclared');
  // Unlike a nil slice to start from, this keeps an empty slice from turning nil.
  return intact
    ? { title: 'append', before: 'append([]byte{}, ', after: '...)', imports: [] }
    : undefined;
}

/** The copy of any slice, which has that slice's type. */
function formFor(file: FileTypes, slice: Expr, at: Node): CloneForm | undefined {
  if (isPlainByteSlice(file, slice)) return cloneFormAt(file, at);
  if (coreType(file.typeOf(slice)).kind !== 'slice') return undefined;
  const clone = file.goVersion >= FIRST_WITH_SLICES && referenceTo(file, at, 'slices', 'Clone');
  if (clone) {
    return { title: 'slices.Clone', before: `${clone.text}(`, after: ')', imports: clone.imports };
  }
  if (slice.kind !== 'Ident' || file.lookup('append', at)?.kind !== 'predeclared') return undefined;
  return { title: 'append', before: `append(${slice.name}[:0:0], `, after: '...)', imports: [] };
}

/** `p[:n]` for the `p` in it: no more is copied than is kept. */
export function widestSlice(source: Expr): Expr {
  let outer =
    source.parent?.kind === 'Unary' && source.parent.operator === '*'
      ? withParens(source.parent)
      : source;
  while (outer.parent?.kind === 'SliceExpr' && outer.parent.operand === outer) outer = outer.parent;
  return outer;
}

/** Wraps a slice in a copy. */
export function cloneFix(file: FileTypes, expr: Expr, more: readonly Edit[] = []): Fix[] {
  const form = formFor(file, expr, expr);
  if (!form) return [];
  const edits = [...more, insert(expr.start, form.before), insert(expr.end, form.after)];
  return [
    { title: `Copy the bytes with ${form.title}`, edits, imports: form.imports, preferred: true },
  ];
}

/** The copy must have the type of what it replaces. */
export const isPlainByteSlice = (file: FileTypes, expr: Expr): boolean =>
  identical(file.typeOf(expr), BYTE_SLICE) === 'yes';

/** Copies a call's first result: in place, or on the next line where it has several. */
export function cloneResultFix(file: FileTypes, call: Expr, more: readonly Edit[] = []): Fix[] {
  const statement = call.parent;
  if (statement?.kind !== 'Assign' || statement.targets.length === statement.values.length) {
    return cloneFix(file, call, more);
  }
  const [target] = statement.targets;
  if (target?.kind !== 'Ident') return [];
  const form = statement.parent?.kind === 'Block' && formFor(file, target, statement);
  if (!form || statement.targets.some((each) => each.kind === 'Ident' && each.name === 'bytes'))
    return [];
  const copy = `${target.name} = ${form.before}${target.name}${form.after}`;
  const edits = [...more, insertAfter(file, statement, copy)];
  return [
    { title: `Copy the bytes with ${form.title}`, edits, imports: form.imports, preferred: true },
  ];
}

/** What goes between two statements next to this one. */
export function statementBreak({ source: { text } }: FileTypes, statement: Node): string {
  const onOneLine = statement.parent?.kind === 'Block' && !spansLines(text, statement.parent);
  return onOneLine ? '; ' : newlineOf(text) + indentationAt(text, statement.start);
}

/** A new statement after this one, and after the comment on its line. */
export function insertAfter(file: FileTypes, statement: Node, added: string): Edit {
  const next = statementBreak(file, statement);
  return insert(
    next === '; ' ? statement.end : lineEnd(file.source.text, statement.end),
    next + added,
  );
}

/** Makes a parameter a copy of itself before anything else is done. */
export function cloneOnEntryFix(file: FileTypes, parameter: Expr, body: Block): Fix[] {
  const [first] = body.statements;
  const form = first && formFor(file, parameter, first);
  if (!form) return [];
  const name = textOf(file.source, parameter);
  const statement = `${name} = ${form.before}${name}${form.after}`;
  const { text } = file.source;
  const breaks = statementBreak(file, first);
  const firstLineEnd = text.indexOf(newlineOf(text), body.start);
  // Straight after the brace, so that a comment stays with the statement that it is about.
  const edit =
    firstLineEnd >= 0 && firstLineEnd < first.start
      ? insert(firstLineEnd, breaks + statement)
      : insert(first.start, statement + breaks);
  return [
    { title: `Work on a copy of ${name}`, edits: [edit], imports: form.imports, preferred: true },
  ];
}
