import type { GoVersion } from '../packages';
import {
  lookupLocal,
  unparen,
  type Binding,
  type Call,
  type Declaration,
  type Expr,
  type Node,
  type Selector,
  type SourceFile,
} from '../syntax';
import type { Constant } from './constants/constant';
import { Evaluator } from './evaluator';
import { ImportScope, memberOfPackage } from './imports';
import { Lazy } from './lazy';
import { meaningOfLocal } from './locals';
import { lookupMember, type Selection } from './members';
import type { Entity, Local, Meaning, Type } from './model';
import type { Package } from './package';
import { typeString } from './type-string';
import { NO_MEANING, UNIVERSE, UNKNOWN } from './universe';

/** Answers questions about the expressions of one file, computing only what is asked. */
export class FileTypes {
  readonly package: Package;
  readonly imports: ImportScope;
  /**
   * For `PerFile`. V8's quick collections keep a weak map's values alive, and with them the bodies
   * that they point into, so these are strong and go with each body that is freed.
   */
  notes = new Map<object, Map<object, unknown>>();
  private readonly evaluator = new Evaluator(this, undefined);
  private readonly globals = new Map<string, Entity | undefined>();
  private locals = new Map<Binding, Local>();
  private selections = new Map<Selector, Selection | undefined>();

  constructor(
    owner: Package,
    readonly source: SourceFile,
  ) {
    this.package = owner;
    this.imports = new ImportScope(owner, source.imports);
  }

  get goVersion(): GoVersion {
    return this.package.source.goVersionOf(this.source);
  }

  meaningOf(expr: Expr): Meaning {
    return this.evaluator.meaningOf(expr);
  }

  /** The type of a value. A constant may be untyped: see `defaultType`. */
  typeOf(expr: Expr): Type {
    const { mode, type } = this.meaningOf(expr);
    return mode === 'type' ? UNKNOWN : type;
  }

  /** The type that an expression such as `[]byte` stands for. */
  typeDenotedBy(expr: Expr): Type {
    const { mode, type } = this.meaningOf(expr);
    return mode === 'type' ? type : UNKNOWN;
  }

  constantOf(expr: Expr): Constant | undefined {
    return this.meaningOf(expr).value;
  }

  /** What a name, a qualified name or a selector refers to. */
  entityOf(reference: Expr): Entity | undefined {
    const expr = unparen(reference);
    if (expr.kind === 'Ident') {
      return expr.binding ? this.local(expr.binding) : this.lookupGlobal(expr.name);
    }
    if (expr.kind !== 'Selector') return undefined;
    const qualifier = this.qualifierOf(expr);
    if (qualifier) return memberOfPackage(qualifier, expr.member.name);
    return this.selectionOf(expr)?.member;
  }

  /** The function, method, variable, field, built-in or type that is called, past `[T]`. */
  calleeOf(call: Call): Entity | undefined {
    const callee = unparen(call.callee);
    if (callee.kind !== 'Index') return this.entityOf(callee);
    const generic = this.entityOf(callee.operand);
    return generic?.kind === 'func' || generic?.kind === 'type' ? generic : undefined;
  }

  /** The field or method in `x.name`. Undefined for `package.Name`. */
  selectionOf(selector: Selector): Selection | undefined {
    const known = this.selections.get(selector);
    if (known || this.qualifierOf(selector)) return known;
    const { type } = this.meaningOf(selector.operand);
    const found = lookupMember(type, selector.member.name, this.package);
    if (typeof found === 'string') return undefined;
    this.selections.set(selector, found);
    return found;
  }

  /** What a name would mean if it were written at a node. */
  lookup(name: string, at: Node): Entity | undefined {
    const binding = lookupLocal(name, at);
    return binding ? this.local(binding) : this.lookupGlobal(name);
  }

  local(binding: Binding): Local {
    let entity = this.locals.get(binding);
    if (!entity) {
      const meaning = new Lazy(() => meaningOfLocal(this, binding), NO_MEANING);
      entity = { kind: 'local', name: binding.name, file: this, binding, meaning };
      this.locals.set(binding, entity);
    }
    return entity;
  }

  /** A type as a message about this file should write it. */
  describe(type: Type): string {
    const own = this.package.importPath;
    return typeString(type, (owner) => (owner.importPath === own ? '' : owner.name));
  }

  /** Frees a checked declaration's body and what was learned about the file's expressions. */
  release(declaration: Declaration): void {
    declaration.releaseBody();
    this.evaluator.forget();
    // A cleared map stays linked to its old table, which would carry dead trees into the old heap.
    if (this.notes.size > 0) this.notes = new Map();
    if (this.locals.size > 0) this.locals = new Map();
    if (this.selections.size > 0) this.selections = new Map();
  }

  private qualifierOf({ operand }: Selector) {
    if (operand.kind !== 'Ident' || operand.binding) return undefined;
    const entity = this.lookupGlobal(operand.name);
    return entity?.kind === 'package' ? entity : undefined;
  }

  /** Valid code has no name in both file and package scope, so the cheaper one is asked first. */
  private lookupGlobal(name: string): Entity | undefined {
    let entity = this.globals.get(name);
    if (entity || this.globals.has(name)) return entity;
    entity =
      this.imports.evident(name) ??
      this.package.lookup(name) ??
      UNIVERSE.get(name) ??
      this.imports.hidden(name);
    this.globals.set(name, entity);
    return entity;
  }
}
