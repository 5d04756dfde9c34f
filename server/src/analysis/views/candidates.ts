/** The calls that may take a view, told by syntax alone: resolving every call would cost too much. */
import { lastName, textOf, type Call, type Expr } from '../../syntax';
import type { FileTypes } from '../../types';
import { receiverOf } from '../aliases';
import { importsOwnCode } from '../buffers/imports';
import { OwnNames } from '../buffers/own-names';

/** All that the standard library has. */
const VIEWING_METHODS = new Set('Bytes Next Peek AvailableBuffer ReadSlice ReadLine'.split(' '));

/** In what follows the parameters. */
const FIRST_RESULT = /^\)\s*\(?(?:\w+ (?=\w))?(\w+)/;

/** The parenthesis that closes the parameters, or one after it. */
function resultsStartIn(head: string): number {
  const list = head.lastIndexOf(') (');
  return list >= 0 ? list : head.lastIndexOf(')');
}

/** The functions that yield a slice, or first a struct that holds bytes. */
const yieldingSlices = new OwnNames((header, owner) => {
  const rest = header.slice(resultsStartIn(header));
  if (rest.includes('[]') || /\/[/*]/.test(header)) return true;
  const [result] = owner.declarationsNamed(FIRST_RESULT.exec(rest)?.[1] ?? '');
  return result?.keyword === 'type' && textOf(result.file, result).includes('[]byte');
});

export function operandsAsWritten(call: Call): readonly Expr[] {
  const receiver = receiverOf(call);
  return receiver ? [receiver, ...call.args] : call.args;
}

const readsRecords = ({ source }: FileTypes): boolean =>
  source.imports.some(({ path }) => path === 'encoding/csv');

export function viewCandidatesAmong(file: FileTypes, calls: readonly Call[]): Call[] {
  const takesAnyMethod = importsOwnCode(file.package);
  const isOwnName = yieldingSlices.in(file.package);
  return calls.filter((call) => {
    if (call.parent?.kind === 'ExprStmt') return false;
    if (takesAnyMethod && call.callee.kind === 'Selector') return true;
    const name = lastName(call);
    if (isOwnName(name) || (call.args.length < 2 && VIEWING_METHODS.has(name))) return true;
    return name === 'Read' && call.args.length === 0 && readsRecords(file);
  });
}
