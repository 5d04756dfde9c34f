/** What a buffer, a builder or a byte slice holds. */
import type { Contents } from '../../preview';
import { textOf, type Expr, type Ident, type SourceFile } from '../../syntax';
import { outputBlocks } from './output';
import type { Block } from './page';

function isGivenAppendResult(source: SourceFile, { parent }: Ident): boolean {
  if (parent?.kind !== 'Assign' && parent?.kind !== 'ValueSpec') return false;
  return parent.values.some(
    (value) => value.kind === 'Call' && /\bAppend\w*$/.test(textOf(source, value.callee)),
  );
}

/** A sample says something only of text that is put together here. Most byte slices are other data. */
function isWorthShowing(source: SourceFile, name: Expr, contents: Contents): boolean {
  if (contents.exact) return true;
  const binding = name.kind === 'Ident' ? name.binding : undefined;
  if (!binding) return false;
  if (contents.holder !== 'slice') return true;
  return [binding.ident, ...binding.references].some((each) => isGivenAppendResult(source, each));
}

export function contentsBlocks(source: SourceFile, name: Expr, contents: Contents): Block[] {
  if (!isWorthShowing(source, name, contents)) return [];
  const { after } = contents;
  const changes = after !== undefined && after.bytes !== contents.bytes;
  return [
    ...outputBlocks('Holds', contents),
    ...(changes ? outputBlocks('After this call it holds', after) : []),
  ];
}
