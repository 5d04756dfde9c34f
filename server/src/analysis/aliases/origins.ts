/** The alias analysis all the way: from an expression, through locals, to where its memory comes from. */
import { unparen, withParens, type Binding, type Expr, type Ident, type Node } from '../../syntax';
import { coreType, isStringType, type Declared, type FileTypes, type Type } from '../../types';
import type { AccessPath, Cut } from '../effects/model';
import type { StoredValue } from '../flow';
import { bufferTypeOf, CONTENTS, libraryCall, POINTEE } from '../library';
import { aliasesAt, placed, withInto, type Alias } from './alias';
import { inputsOf } from './inputs';
import { isInside, isWithin, overlaps, rootVariableOf, stepCount, withoutPointees } from './paths';
import { reaches } from './reaching';
import { holdsReferences, isOnlyMeasured, outermostPart, splitSteps } from './references';
import { SourceFinder, type ResultsOfCall } from './sources';

/** What is asked for: the part at `from` of something, which lies at `into` in the answer. */
interface Part {
  readonly from: AccessPath;
  readonly into: AccessPath;
  readonly certain: boolean;
  readonly appended?: Node | undefined;
  readonly cut?: Cut | undefined;
}

type Root =
  /** What a parameter or the receiver reaches. */
  | { readonly kind: 'input'; readonly binding: Binding }
  /** A local's own storage. */
  | { readonly kind: 'variable'; readonly binding: Binding }
  | { readonly kind: 'global'; readonly variable: Declared }
  | { readonly kind: 'fresh' | 'pooled' | 'unknown'; readonly node: Node };

export type Origin = Part & Root;

/** Sources that one question may visit. Past it, the rest is unknown. */
const MAX_SOURCES = 500;
/** A value that is put inside itself in a loop would nest for ever. */
const MAX_PATH_STEPS = 6;

const isTooLong = (path: AccessPath): boolean => stepCount(path) > MAX_PATH_STEPS;

function isSameAlias(a: Alias, b: Alias): boolean {
  const isAlike = a.result === b.result && a.certain === b.certain && a.addressed === b.addressed;
  return isAlike && a.cut === b.cut && a.from === b.from && a.into === b.into;
}

function partWith(
  { appended, cut }: Part,
  from: AccessPath,
  into: AccessPath,
  certain: boolean,
): Part {
  return { from, into, certain, appended, cut };
}

/** What a statement stores into its target at some position. */
export function valueStoredBy(statement: Node, position: number): StoredValue {
  if (statement.kind === 'Range') return { how: 'element', source: statement.operand, position };
  if (statement.parent?.kind === 'TypeSwitch' && statement.kind === 'CaseClause') {
    return { how: 'value', source: statement.parent.operand };
  }
  if (statement.kind !== 'Assign' && statement.kind !== 'ValueSpec') return { how: 'zero' };
  const count = (statement.kind === 'Assign' ? statement.targets : statement.names).length;
  const isPaired = statement.values.length === count;
  const source = statement.values[isPaired ? position : 0];
  if (!source) return { how: 'zero' };
  return isPaired ? { how: 'value', source } : { how: 'result', source, position };
}

/** Whether whoever gets a copy of such a value can store a reference where the original finds it. */
function canReceiveReferences(type: Type): boolean {
  const shape = coreType(type);
  if (shape.kind === 'struct') return holdsReferences(type) && !bufferTypeOf(type);
  if ('element' in shape) return holdsReferences(shape.element) && !bufferTypeOf(shape.element);
  return shape.kind !== 'basic' && shape.kind !== 'signature';
}

export class OriginFinder {
  readonly origins: Origin[] = [];
  /** The locals that the memory has passed through, and where it lies in each. */
  readonly locals: { binding: Binding; from: AccessPath }[] = [];
  readonly sources: SourceFinder;
  private readonly seen = new Map<Expr, Alias[]>();
  private sourceCount = 0;
  private readonly pending: Alias[] = [];
  private readonly makesStringsShare: boolean;

  /** Unless `deep`, it finds what the value itself refers to, and not what its parts do. */
  constructor(
    private readonly file: FileTypes,
    private readonly resultsOf: ResultsOfCall,
    private readonly deep: boolean,
  ) {
    this.sources = new SourceFinder(file, resultsOf);
    this.makesStringsShare = importsUnsafe(file);
  }

  trace(aliases: readonly Alias[]): this {
    this.pending.push(...aliases);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      if (this.deep || next.into === '') this.resolve(next);
    }
    return this;
  }

  /** All that a variable ever holds. */
  traceVariable(binding: Binding): this {
    this.resolveLocal(binding, undefined, { from: '', into: '', certain: true });
    return this.trace([]);
  }

  private add({ from, into, certain, appended, cut }: Part, root: Root): void {
    if (this.deep || into === '')
      this.origins.push({ from, into, certain, appended, cut, ...root });
  }

  private resolve(alias: Alias): void {
    const { file } = this;
    const { source, from, into, addressed, result } = alias;
    const earlier = this.seen.get(source);
    if (earlier?.some((each) => isSameAlias(each, alias))) return;
    if (earlier) earlier.push(alias);
    else this.seen.set(source, [alias]);
    this.sourceCount++;
    const type = file.typeOf(source);
    const isText = this.makesStringsShare && isStringType(type);
    if (!addressed && !isText && !holdsReferences(type)) return;
    if (this.sourceCount > MAX_SOURCES || isTooLong(from) || isTooLong(into)) {
      this.add(alias, { kind: 'unknown', node: source });
    } else if (source.kind === 'CompositeLit' || source.kind === 'FuncLit') {
      this.add(alias, { kind: 'fresh', node: source });
    } else if (source.kind === 'Call') {
      const results = result === undefined ? undefined : this.resultsOf(source, result);
      const isFresh = !results || results.fresh || results.complete;
      if (results?.pooled) this.add(alias, { kind: 'pooled', node: source });
      else if (isFresh) this.add(alias, { kind: 'fresh', node: source });
      if (results?.complete === false) this.addUnknown(alias, '', source, !isFresh);
    } else {
      this.resolveVariable(alias);
    }
  }

  private resolveVariable(alias: Alias): void {
    const { base, path } = splitSteps(this.file, alias.source);
    const part = partWith(alias, withoutPointees(path) + alias.from, alias.into, alias.certain);
    const entity = this.file.entityOf(base);
    if (entity?.kind === 'local' && base.kind === 'Ident') {
      const { binding } = entity;
      if (alias.addressed && !path.includes(POINTEE)) this.add(part, { kind: 'variable', binding });
      this.resolveLocal(binding, base, part);
    } else if (entity?.kind === 'var') {
      this.add(part, { kind: 'global', variable: entity });
    } else if (base !== alias.source) {
      this.follow(this.sources.of(base), '', part);
    } else if (!entity || entity.kind === 'field') {
      this.add(part, { kind: 'unknown', node: base });
    }
  }

  /** Goes on with the sources of a value that lies at `path` in what `part` is a part of. */
  private follow(aliases: readonly Alias[], path: AccessPath, part: Part): void {
    for (const alias of aliasesAt(placed(aliases, path), part.from)) {
      const next = withInto(alias, part.into + alias.into);
      next.certain &&= part.certain;
      if (alias.into === '') {
        if (part.appended?.kind === 'Call') next.appended ??= part.appended;
        next.cut = part.cut ?? alias.cut;
      }
      this.pending.push(next);
    }
  }

  /** Anything may lie inside `path`, and if `isReplaced` at it too. */
  private addUnknown(part: Part, path: AccessPath, node: Node, isReplaced: boolean): void {
    const rest = isInside(part.from, path) ? '' : path.slice(part.from.length);
    const inner = isReplaced || isInside(part.from, path) ? '' : CONTENTS;
    this.add(partWith(part, part.from, part.into + rest + inner, part.certain), {
      kind: 'unknown',
      node,
    });
  }

  private resolveLocal(binding: Binding, mention: Ident | undefined, part: Part): void {
    this.locals.push({ binding, from: part.from });
    if (binding.mentionedInBadCode) this.addUnknown(part, '', binding.ident, true);
    const reaching = (store: Node | undefined): Part | undefined => {
      const verdict = mention ? reaches(binding, store, part.from, mention) : 'yes';
      return verdict === 'no'
        ? undefined
        : partWith(part, part.from, part.into, part.certain && verdict === 'yes');
    };
    const isInput = binding.role === 'param' || binding.role === 'receiver';
    const first = reaching(undefined);
    if (first && isInput) this.add(first, { kind: 'input', binding });
    else if (first) this.followStore(binding.declaration, binding.position, '', first);

    for (const reference of binding.references) {
      const { expr, path: steps } = outermostPart(this.file, reference);
      const { parent } = expr;
      const path = withoutPointees(steps);
      if (!overlaps(path, part.from)) continue;
      const assigns = parent?.kind === 'Assign' || parent?.kind === 'Range';
      const position = assigns ? parent.targets.indexOf(expr) : -1;
      if (!parent || position < 0) {
        if (!isInput && reference !== mention) this.noteHiddenStores(expr, path, part);
      } else if (this.deep || isWithin(part.from, path)) {
        const stored = reaching(parent);
        if (stored) this.followStore(parent, position, path, stored);
      }
    }
  }

  private followStore(statement: Node, position: number, path: AccessPath, part: Part): void {
    this.follow(this.sources.ofStored(valueStoredBy(statement, position)), path, part);
  }

  /** Whoever is handed a part of a variable, or its address, may store something there. */
  private noteHiddenStores(expr: Expr, path: AccessPath, part: Part): void {
    const { file } = this;
    const type = file.typeOf(expr);
    const method = expr.parent?.kind === 'Selector' ? file.selectionOf(expr.parent) : undefined;
    const isTaken = expr.parent?.kind === 'Unary' && expr.parent.operator === '&';
    const { kind } = coreType(type);
    const isAddressed = isTaken || (method?.pointerReceiver === true && kind !== 'pointer');
    const isReplaced = isAddressed && kind !== 'struct' && kind !== 'array';
    if (isReplaced ? !holdsReferences(type) : !canReceiveReferences(type)) return;
    if (!this.deep && !isInside(part.from, path) && !(isReplaced && part.from === path)) return;

    const climbs = isTaken || method !== undefined || expr.parent?.kind === 'SliceExpr';
    const given = climbs && expr.parent ? withParens(expr.parent as Expr) : expr;
    const { parent } = given;
    if (!parent || parent.kind === 'Return' || parent.kind === 'Range' || isOnlyMeasured(given))
      return;
    if (kind === 'interface' && !isTaken && !method) return;
    const binding = rootVariableOf(expr)?.binding;
    if (parent.kind === 'Assign' && parent.targets.every((each) => isName(each, binding))) return;
    const listed = parent.kind === 'Call' ? libraryCall(file, parent) : undefined;
    if (!listed || parent.kind !== 'Call') {
      this.addUnknown(part, path, parent, isReplaced);
      return;
    }
    const inputs = inputsOf(file, parent);
    const own = inputs.find((each) => each.expr === (method ? expr : given));
    for (const { input, kind: effect, path: from, into, method: called } of listed.effects) {
      const isOpaque = effect === 'unknown' || (effect === 'write' && called !== undefined);
      if (input === own?.input && isOpaque) this.addUnknown(part, path, parent, isReplaced);
      if (!into || into.input !== own?.input) continue;
      const stored = this.sources.of(inputs.find((each) => each.input === input)?.expr);
      const at = path + own.path + withoutPointees(into.path);
      this.follow(aliasesAt(stored, withoutPointees(from)), at, part);
    }
  }
}

function isName(written: Expr, binding: Binding | undefined): boolean {
  const expr = unparen(written);
  return expr.kind === 'Ident' && (expr.name === '_' || expr.binding === binding);
}

/** Only with package unsafe can a string share memory that changes. */
export const importsUnsafe = (file: FileTypes): boolean =>
  file.source.imports.some(({ path }) => path === 'unsafe');
