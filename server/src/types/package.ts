import { memoized } from '../../../shared/memo';
import type { PackageSource } from '../packages';
import type { Declaration, SourceFile } from '../syntax';
import { meaningOfDeclared } from './declarations';
import { FileTypes } from './file-types';
import { Lazy } from './lazy';
import type { BasicType, Declared } from './model';
import { NameIndex } from './name-index';
import { NO_MEANING } from './universe';
import { withoutPointer } from './well-known';

const NARROW_ARCHITECTURES = new Set(['386', 'arm', 'mips', 'mipsle']);

/** A package's names. All that is learned hangs on it, and so goes when its source turns stale. */
export class Package {
  private cachedIndex: NameIndex | undefined;
  private readonly files = new Map<SourceFile, FileTypes>();
  private readonly entities = new Map<string, Declared>();
  private readonly functions = new Map<Declaration, Declared>();

  private constructor(readonly source: PackageSource) {}

  static readonly of = memoized((source: PackageSource): Package => new Package(source));

  get name(): string {
    return this.source.name;
  }

  get importPath(): string {
    return this.source.importPath;
  }

  private get index(): NameIndex {
    return (this.cachedIndex ??= new NameIndex(this.source.files()));
  }

  file(source: SourceFile): FileTypes {
    let types = this.files.get(source);
    if (!types) this.files.set(source, (types = new FileTypes(this, source)));
    return types;
  }

  import(importPath: string): Package | undefined {
    const source = this.source.resolveImport(importPath);
    return source && Package.of(source);
  }

  lookup(name: string): Declared | undefined {
    let entity = this.entities.get(name);
    if (entity) return entity;
    const declaration = this.index.declarationOf(name);
    if (!declaration) return undefined;
    entity =
      declaration.keyword === 'func'
        ? this.functionOf(declaration)
        : this.declare(name, declaration);
    this.entities.set(name, entity);
    return entity;
  }

  /** The function or method that a `func` declaration of this package declares. */
  functionOf(declaration: Declaration): Declared {
    let entity = this.functions.get(declaration);
    if (!entity) {
      entity = this.declare(declaration.names[0] ?? '_', declaration);
      this.functions.set(declaration, entity);
    }
    return entity;
  }

  /** Whether the meaning of a declaration has been asked for, which then holds on to its tree. */
  hasResolved(declaration: Declaration): boolean {
    const isResolved = (entity: Declared | undefined) => entity?.meaning.isUntouched === false;
    return declaration.keyword === 'func'
      ? isResolved(this.functions.get(declaration))
      : declaration.names.some((name) => isResolved(this.entities.get(name)));
  }

  /** A method declared on a type, directly or through an alias of it. */
  method(typeName: string, name: string): Declared | undefined {
    const methods = this.index.methodsNamed(name);
    const found = methods.get(typeName) ?? this.methodThroughAlias(methods, typeName);
    return found && this.functionOf(found);
  }

  /** The methods of that name, on any type. */
  methodsNamed(name: string): Declared[] {
    return Array.from(this.index.methodsNamed(name).values(), (method) => this.functionOf(method));
  }

  /** For prefilters, which need no types: the declaration of that name, and the methods. */
  declarationsNamed(name: string): Declaration[] {
    const own = this.index.declarationOf(name);
    return [...(own ? [own] : []), ...this.index.methodsNamed(name).values()];
  }

  /** The size of an integer type, with `int`, `uint` and `uintptr` as on the target platform. */
  bitsOf(type: BasicType): number {
    return type.bits ?? (NARROW_ARCHITECTURES.has(this.source.goarch) ? 32 : 64);
  }

  private declare(name: string, declaration: Declaration): Declared {
    const entity: Declared = {
      kind: declaration.keyword,
      name,
      file: this.file(declaration.file),
      declaration,
      meaning: new Lazy(() => meaningOfDeclared(entity), NO_MEANING),
    };
    return entity;
  }

  private methodThroughAlias(methods: ReadonlyMap<string, Declaration>, typeName: string) {
    if (methods.size === 0) return undefined;
    for (const alias of this.index.aliasesAmong(methods)) {
      const type = this.lookup(alias)?.meaning.get().type;
      const named = type && withoutPointer(type);
      if (named?.kind === 'named' && named.definition.name === typeName) return methods.get(alias);
    }
    return undefined;
  }
}
