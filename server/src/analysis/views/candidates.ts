/** The calls that may take a view, told by syntax alone: resolving every call would cost too much. */
import { remember } from '../../packages';
import { lastName, someNode, type Call, type Expr, type SourceFile } from '../../syntax';
import type { FileTypes, Package } from '../../types';
import { receiverOf, rootVariableOf } from '../aliases';

const VIEWING_METHODS = new Set(['Bytes', 'Next', 'Peek', 'AvailableBuffer']);

/** A byte slice after the parameters. */
const YIELDS_BYTES = /\)[^()]*(\([^()]*)?\[\]\s*(byte|uint8)\b[^()]*\)?\s*$/;

/** Whether a file, or a local's declaration, speaks of a buffer. */
const buffers = new WeakMap<object, boolean>();
const namesByFile = new WeakMap<SourceFile, readonly string[]>();
const namesByPackage = new WeakMap<Package, ReadonlySet<string>>();

function namesYieldingBytes(source: SourceFile): readonly string[] {
  if (!/\[\]\s*(byte|uint8)/.test(source.text)) return [];
  return source.declarations().flatMap(({ keyword, names, start, bodyStart, end }) => {
    const head = keyword === 'func' ? source.text.slice(start, bodyStart ?? end) : '';
    const mayYield = /\/[/*]/.test(head) ? head.includes('byte') : YIELDS_BYTES.test(head);
    return mayYield ? names : [];
  });
}

function ownNamesYieldingBytes(owner: Package): ReadonlySet<string> {
  return remember(namesByPackage, owner, () => {
    const files = owner.source.files();
    if (!files.some(({ text }) => text.includes('"bytes"'))) return new Set<string>();
    return new Set(
      files.flatMap((file) => remember(namesByFile, file, () => namesYieldingBytes(file))),
    );
  });
}

/** A variable whose declaration spells out that it is a buffer. */
function isDeclaredAsBuffer(operand: Expr): boolean {
  const declaration = rootVariableOf(operand)?.binding?.declaration;
  if (!declaration || !/^(Field|ValueSpec|Assign)$/.test(declaration.kind)) return false;
  return remember(buffers, declaration, () =>
    someNode(
      declaration,
      (node) => node.kind === 'Ident' && /^(New)?Buffer(String)?$/.test(node.name),
    ),
  );
}

export function operandsAsWritten(call: Call): readonly Expr[] {
  const receiver = receiverOf(call);
  return receiver ? [receiver, ...call.args] : call.args;
}

export function mayTakeView(file: FileTypes, call: Call): boolean {
  if (call.parent?.kind === 'ExprStmt') return false;
  const name = lastName(call);
  if (call.args.length < 2 && VIEWING_METHODS.has(name)) return true;
  if (ownNamesYieldingBytes(file.package).has(name)) return true;
  const { source } = file;
  const mayDeclare = remember(buffers, source, () => source.text.includes('Buffer'));
  return mayDeclare && call.args.some(isDeclaredAsBuffer);
}
