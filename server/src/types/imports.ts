import { isExported, type ImportSpec } from '../syntax';
import type { Entity, PackageName } from './model';
import type { Package } from './package';
import { UNIVERSE } from './universe';

/** Packages that the compiler supplies. */
export const isSourceless = (importPath: string): boolean =>
  importPath === 'C' || importPath === 'unsafe';

/** The name that a path suggests: `yaml` for `gopkg.in/yaml.v3`, `klog` for `k8s.io/klog/v2`. */
function likelyName(importPath: string): string {
  const base = importPath.replace(/[/.]v\d+$/, '');
  return base.slice(base.lastIndexOf('/') + 1).replace(/^go-|[-.]go$/g, '');
}

export function memberOfPackage({ spec, target }: PackageName, name: string): Entity | undefined {
  if (spec.path === 'unsafe') return UNIVERSE.get(`unsafe.${name}`);
  return isExported(name) ? target?.lookup(name) : undefined;
}

/** The names that one file imports. A package is opened only when a name may be its own. */
export class ImportScope {
  private readonly byLikelyName = new Map<string, ImportSpec[]>();
  private readonly resolved = new Map<ImportSpec, PackageName>();

  constructor(
    private readonly owner: Package,
    private readonly specs: readonly ImportSpec[],
  ) {
    for (const spec of specs) {
      const name = spec.name ?? likelyName(spec.path);
      this.byLikelyName.set(name, this.byLikelyName.get(name)?.concat(spec) ?? [spec]);
    }
  }

  resolve(spec: ImportSpec): PackageName {
    let entity = this.resolved.get(spec);
    if (!entity) {
      const target = isSourceless(spec.path) ? undefined : this.owner.import(spec.path);
      const name = spec.name ?? target?.name ?? likelyName(spec.path);
      this.resolved.set(spec, (entity = { kind: 'package', name, spec, target }));
    }
    return entity;
  }

  /** An import whose name is written out or plain from its path. */
  evident(name: string): PackageName | undefined {
    return name === '_' ? undefined : this.named(name, this.byLikelyName.get(name) ?? []);
  }

  /** A name from a dot import, or an import that is not named after its path. */
  hidden(name: string): Entity | undefined {
    for (const spec of this.byLikelyName.get('.') ?? []) {
      const member = memberOfPackage(this.resolve(spec), name);
      if (member) return member;
    }
    return this.named(
      name,
      this.specs.filter((spec) => spec.name === undefined),
    );
  }

  private named(name: string, candidates: readonly ImportSpec[]): PackageName | undefined {
    const spec = candidates.find((candidate) => this.resolve(candidate).name === name);
    return spec && this.resolve(spec);
  }
}
