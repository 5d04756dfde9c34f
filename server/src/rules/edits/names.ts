/** How a package's member is written at some place in a file. */
import type { PackageSource } from '../../packages';
import { unparen, type Call, type Node } from '../../syntax';
import { qualifiedName, type FileTypes } from '../../types';
import type { Edit, ImportRequest } from '../rule';
import { replace } from './text';

export interface Reference {
  /** Such as `errors.New`, `stderrors.New`, or `New` under a dot import. */
  readonly text: string;
  /** For the fix's `imports`. */
  readonly imports: readonly ImportRequest[];
}

function dependsOn(start: PackageSource, importPath: string): boolean {
  const seen = new Set([start.importPath]);
  const pending = [start];
  for (let next = pending.pop(); next; next = pending.pop()) {
    for (const { path } of next.files().flatMap((file) => file.imports)) {
      if (seen.has(path)) continue;
      seen.add(path);
      const imported = next.resolveImport(path);
      if (imported) pending.push(imported);
    }
  }
  return seen.has(importPath);
}

/** The standard library imports only itself, so no other package can close a cycle through it. */
function wouldMakeCycle({ package: { source } }: FileTypes, path: string): boolean {
  if (!source.standard) return false;
  const target = source.resolveImport(path);
  return !target || dependsOn(target, source.importPath);
}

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
  const imported = file.source.imports.some((spec) => spec.path === path && spec.name !== '_');
  if (imported || !file.source.packageClause || wouldMakeCycle(file, path)) return undefined;
  const own = path.slice(path.lastIndexOf('/') + 1);
  const name = [own, `std${own}`].find((each) => !file.lookup(each, at));
  if (name === undefined) return undefined;
  return { text: `${name}.${member}`, imports: [name === own ? { path } : { path, alias: name }] };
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
