/** What a summary is about, and how to find it again after an edit to function bodies. */
import type { PackageHandle } from '../../packages';
import { nodeAt, partitionPoint, type Declaration } from '../../syntax';
import { Package, type Declared, type FileTypes, type Local, type Member } from '../../types';

export type Subject = Declared | Member | Local;

/** It holds no tree or text. It is good for as long as nothing outside function bodies changes. */
interface Address {
  readonly path: string;
  /** Among the file's declarations. */
  readonly position: number;
  /** For a field or an interface's method: where it starts within that declaration. */
  readonly offset: number | undefined;
}

export const fileOf = (subject: Subject): FileTypes | undefined =>
  'file' in subject ? subject.file : subject.origin?.file;

/** Undefined for what is declared inside a function. */
export function addressOf(subject: Subject): Address | undefined {
  if (subject.kind === 'local') return undefined;
  const start = 'file' in subject ? subject.declaration.start : subject.origin?.node.start;
  const source = fileOf(subject)?.source;
  if (!source || start === undefined) return undefined;
  const declarations = source.declarations();
  const position = partitionPoint(declarations, (each) => each.start <= start) - 1;
  const declaration = declarations[position];
  if ('file' in subject) return { path: source.path, position, offset: undefined };
  if (!declaration || start >= (declaration.bodyStart ?? Infinity)) return undefined;
  return { path: source.path, position, offset: start - declaration.start };
}

function memberAt(file: FileTypes, offset: number, name: string): Member | undefined {
  let holder = nodeAt(file.source, offset);
  while (holder && holder.kind !== 'StructType' && holder.kind !== 'InterfaceType') {
    holder = holder.parent;
  }
  const type = holder && file.typeDenotedBy(holder);
  const members =
    type?.kind === 'struct' ? type.fields : type?.kind === 'interface' && type.methods;
  return members ? members.find((member) => member.name === name) : undefined;
}

function declaredBy(owner: Package, declaration: Declaration, name: string): Declared | undefined {
  return declaration.keyword === 'func' ? owner.functionOf(declaration) : owner.lookup(name);
}

function subjectAt(
  handle: PackageHandle,
  { path, position, offset }: Address,
  name: string,
): Subject | undefined {
  const owner = Package.of(handle.current());
  const source = owner.source.files().find((file) => file.path === path);
  const declaration = source?.declarations()[position];
  if (!declaration) return undefined;
  return offset === undefined
    ? declaredBy(owner, declaration, name)
    : memberAt(owner.file(declaration.file), declaration.start + offset, name);
}

/** Finds the subject in today's code. The function holds nothing of the old package. */
export function finderOf(subject: Subject): () => Subject | undefined {
  const { name } = subject;
  const [handle, address] = [fileOf(subject)?.package.source.handle, addressOf(subject)];
  return () => handle && address && subjectAt(handle, address, name);
}
