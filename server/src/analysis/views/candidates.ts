/** The calls that may take a view, told by syntax first: resolving every call would cost too much. */
import { remember } from '../../packages';
import { lastName, type Call, type Expr, type SourceFile } from '../../syntax';
import type { FileTypes, Package } from '../../types';
import { receiverOf } from '../aliases';
import { importsOwnCode } from '../buffers/imports';
import { yieldsSlice } from './result-types';

/** All that the standard library has. */
const VIEWING_METHODS = new Set('Bytes Next Peek AvailableBuffer ReadSlice ReadLine'.split(' '));

/** In what follows the parameters. */
const FIRST_RESULT = /^\)\s*\(?(?:\w+ (?=\w))?(\w+)/;

interface Headers {
  readonly slices: string[];
  readonly holders: string[];
  readonly others: [name: string, result: string | undefined][];
}

const headersByFile = new WeakMap<SourceFile, Headers>();
const namesByPackage = new WeakMap<Package, ReadonlySet<string>>();

/** The parenthesis that closes the parameters, or one after it. */
function resultsStartIn(head: string): number {
  const list = head.lastIndexOf(') (');
  return list >= 0 ? list : head.lastIndexOf(')');
}

/** The functions that yield a slice, the structs that hold bytes, and the first result of the rest. */
function headersOf(source: SourceFile): Headers {
  const headers: Headers = { slices: [], holders: [], others: [] };
  for (const { keyword, names, start, bodyStart, end } of source.declarations()) {
    if (keyword !== 'func' && keyword !== 'type') continue;
    const head = source.text.slice(start, bodyStart ?? end);
    if (keyword === 'type') {
      if (head.includes('[]byte')) headers.holders.push(...names);
      continue;
    }
    const rest = head.slice(resultsStartIn(head));
    if (rest.includes('[]') || /\/[/*]/.test(head)) headers.slices.push(...names);
    else headers.others.push([names[0] ?? '', FIRST_RESULT.exec(rest)?.[1]]);
  }
  return headers;
}

function ownNamesYieldingSlices(owner: Package): ReadonlySet<string> {
  return remember(namesByPackage, owner, () => {
    const all = owner.source
      .files()
      .map((file) => remember(headersByFile, file, () => headersOf(file)));
    const holders = new Set<string | undefined>(all.flatMap((each) => each.holders));
    const yieldingHolders = all.flatMap(({ others }) =>
      others.filter(([, result]) => holders.has(result)),
    );
    return new Set([
      ...all.flatMap(({ slices }) => slices),
      ...yieldingHolders.map(([name]) => name),
    ]);
  });
}

export function operandsAsWritten(call: Call): readonly Expr[] {
  const receiver = receiverOf(call);
  return receiver ? [receiver, ...call.args] : call.args;
}

const readsRecords = ({ source }: FileTypes): boolean =>
  source.imports.some(({ path }) => path === 'encoding/csv');

/** By their names alone. */
export function viewCandidatesAmong(file: FileTypes, calls: readonly Call[]): Call[] {
  const takesAnyMethod = importsOwnCode(file.package);
  const ownNames = ownNamesYieldingSlices(file.package);
  return calls.filter((call) => {
    if (call.parent?.kind === 'ExprStmt') return false;
    if (takesAnyMethod && call.callee.kind === 'Selector') return true;
    const name = lastName(call);
    if (ownNames.has(name) || (call.args.length < 2 && VIEWING_METHODS.has(name))) return true;
    return name === 'Read' && call.args.length === 0 && readsRecords(file);
  });
}

export const viewCallsAmong = (file: FileTypes, calls: readonly Call[]): Set<Call> =>
  new Set(viewCandidatesAmong(file, calls).filter((call) => yieldsSlice(file, call)));
