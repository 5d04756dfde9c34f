/** What a question about messages is about: a call, an error variable or a function. */
import { EFFORT, type Budget } from '../messages';
import {
  branchesOf,
  errorsAtName,
  startAt,
  waysOf,
  type NamedErrors,
  type Start,
} from '../messages/views';
import { nodeAt, type Expr } from '../syntax';
import { callsAround } from './cursor';
import type { GoFile } from './project';

export type Subject = Start | (NamedErrors & { readonly kind: 'name'; readonly name: Expr });

/** The variable, field or function whose name is at an offset. */
export function nameAt({ types }: GoFile, offset: number): Expr | undefined {
  const node = nodeAt(types.source, offset);
  if (node?.kind !== 'Ident') return undefined;
  return node.parent?.kind === 'Selector' && node.parent.member === node ? node.parent : node;
}

function startAround(file: GoFile, offset: number, budget: Budget): Start | undefined {
  for (const node of callsAround(file, offset)) {
    const start = startAt(file.recognizer, file.types, node, budget);
    if (start) return start;
  }
  return undefined;
}

/** An error that a call prints is shown in that call's whole sentence. A name counts only if some text of it can be told. */
export function subjectAt(file: GoFile, offset: number, budget: Budget): Subject | undefined {
  const name = nameAt(file, offset);
  const around = startAround(file, offset, budget);
  if (!name || (around && name.parent === around.node)) return around;
  const found = errorsAtName(file.types, name, budget);
  const isTold = (effort: Budget['effort']) =>
    branchesOf(waysOf(found?.nodes ?? []), budget.beside(effort)).branches.length > 0;
  return found && [EFFORT.glance, budget.effort].some(isTold)
    ? { ...found, kind: 'name', name }
    : around;
}
