/** The calls that may take a view, told by syntax alone: resolving every call would cost too much. */
import { remember } from '../../packages';
import { lastName, type Call, type Expr, type SourceFile } from '../../syntax';
import type { FileTypes, Package } from '../../types';
import { receiverOf } from '../aliases';
import { importsOwnCode } from '../buffers/imports';

/** All that the standard library has. */
const VIEWING_METHODS = new Set('Bytes Next Peek AvailableBuffer ReadSlice ReadLine'.split(' '));

/** A slice after the parameters. */
const YIELDS_SLICE = /\)[^()]*(\([^()]*)?\[\][^()]*\)?\s*$/;

const namesByFile = new WeakMap<SourceFile, readonly string[]>();
const namesByPackage = new WeakMap<Package, ReadonlySet<string>>();

function namesYieldingSlices(source: SourceFile): readonly string[] {
  return source.declarations().flatMap(({ keyword, names, start, bodyStart, end }) => {
    const head = keyword === 'func' ? source.text.slice(start, bodyStart ?? end) : '';
    if (!head.includes('[]')) return [];
    const afterReceiver = head.replace(/^func\s*\([^()]*\)/, '');
    return /\/[/*]/.test(head) || YIELDS_SLICE.test(afterReceiver) ? names : [];
  });
}

function ownNamesYieldingSlices(owner: Package): ReadonlySet<string> {
  return remember(namesByPackage, owner, () => {
    const inFile = (file: SourceFile) =>
      remember(namesByFile, file, () => namesYieldingSlices(file));
    return new Set(owner.source.files().flatMap(inFile));
  });
}

export function operandsAsWritten(call: Call): readonly Expr[] {
  const receiver = receiverOf(call);
  return receiver ? [receiver, ...call.args] : call.args;
}

const readsRecords = ({ source }: FileTypes): boolean =>
  source.imports.some(({ path }) => path === 'encoding/csv');

export function mayTakeView(file: FileTypes, call: Call): boolean {
  if (call.parent?.kind === 'ExprStmt') return false;
  const name = lastName(call);
  if (call.args.length < 2 && VIEWING_METHODS.has(name)) return true;
  if (name === 'Read' && call.args.length === 0 && readsRecords(file)) return true;
  if (call.callee.kind === 'Selector' && importsOwnCode(file.package)) return true;
  return ownNamesYieldingSlices(file.package).has(name);
}
