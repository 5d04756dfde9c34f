/** How a package's member is written at some place in a file. */
import { memoized } from '../../../shared/memo';
import type { PackageSource } from '../packages';
import { unparen, type Call, type Node, type SourceFile } from '../syntax';
import { qualifiedName, type FileTypes } from '../types';
import type { Edit, ImportRequest } from './model';
import { replace } from './text';

export interface Reference {
  /** Such as `errors.New`, `stderrors.New`, or `New` under a dot import. */
  readonly text: string;
  /** For the fix's `imports`. */
  readonly imports: readonly ImportRequest[];
}

/** A package and all below it, on any platform. Tests count: a cycle through one breaks it. */
const dependenciesOf = memoized((start: PackageSource): ReadonlySet<string> => {
  const seen = new Set([start.importPath]);
  const pending = [start];
  for (let next = pending.pop(); next; next = pending.pop()) {
    for (const { path } of next.filesOfAnyBuild().flatMap((file) => file.imports)) {
      const imported = seen.has(path) ? undefined : next.resolveImport(path);
      seen.add(path);
      if (imported) pending.push(imported);
    }
  }
  return seen;
});

/** The standard library imports only itself, so no other package can close a cycle through it. */
function wouldMakeCycle({ package: { source } }: FileTypes, path: string): boolean {
  if (!source.standard) return false;
  const target = source.resolveImport(path);
  return !target || dependenciesOf(target).has(source.importPath);
}

function canImport(file: FileTypes, path: string): boolean {
  const { imports, packageClause } = file.source;
  const imported = imports.some((spec) => spec.path === path && spec.name !== '_');
  return !imported && packageClause !== undefined && !wouldMakeCycle(file, path);
}

/** An import clashes with a package-level name, even one of a test or of another platform. */
function isFree(file: FileTypes, at: Node, name: string): boolean {
  const declares = (source: SourceFile) =>
    source.text.includes(name) &&
    source.declarations().some((each) => !each.receiverType && each.names.includes(name));
  return !file.lookup(name, at) && !file.package.source.filesOfAnyBuild().some(declares);
}

const ownNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

function throughImports(file: FileTypes, at: Node, path: string, member: string) {
  for (const spec of file.source.imports) {
    if (spec.path !== path || spec.name === '_') continue;
    if (spec.name === '.') {
      if (qualifiedName(file.lookup(member, at)) === `${path}.${member}`) return member;
      continue;
    }
    const { name } = file.imports.resolve(spec);
    const meant = file.lookup(name, at);
    if (meant?.kind === 'package' && meant.spec === spec) return `${name}.${member}`;
  }
  return undefined;
}

/**
 * Names a member of a standard package at a node. The file's own import serves, whatever it is
 * called; without one the package is imported, as `stderrors` where `errors` means something else.
 * Undefined where the file's import is shadowed, or a new one would make a cycle.
 */
export function referenceTo(
  file: FileTypes,
  at: Node,
  path: string,
  member: string,
): Reference | undefined {
  const text = throughImports(file, at, path, member);
  if (text !== undefined) return { text, imports: [] };
  if (!canImport(file, path)) return undefined;
  const own = ownNameOf(path);
  const name = [own, `std${own}`].find((each) => isFree(file, at, each));
  if (name === undefined) return undefined;
  return { text: `${name}.${member}`, imports: [name === own ? { path } : { path, alias: name }] };
}

/** Whether `referenceTo` can be expected to succeed with no alias, without reading other builds' files. */
export function canReferTo(file: FileTypes, at: Node, path: string, member: string): boolean {
  if (throughImports(file, at, path, member) !== undefined) return true;
  return canImport(file, path) && !file.lookup(ownNameOf(path), at);
}

/**
 * Calls another function of the same package, or another method of the same receiver. That it
 * exists is for the caller to know. Undefined where a bare name would mean something else.
 */
export function renameCallee(file: FileTypes, call: Call, name: string): Edit | undefined {
  const callee = unparen(call.callee);
  if (callee.kind === 'Selector') return replace(callee.member, name);
  const [before, after] = [file.entityOf(callee), file.lookup(name, call)];
  const siblings =
    before?.kind === 'func' && after?.kind === 'func' && before.file.package === after.file.package;
  return siblings ? replace(callee, name) : undefined;
}
