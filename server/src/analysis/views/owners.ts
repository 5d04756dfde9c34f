/** Whose storage a value lies in, where something may come to reuse that. */
import { lastName, withParens, type Call, type Expr } from '../../syntax';
import { coreType, isByteType, withoutPointer, type FileTypes, type Type } from '../../types';
import { isWithin, pathOf, rootVariableOf, splitSteps, type Alias } from '../aliases';
import { typeAt } from '../buffers/buffer-types';
import { fieldUseAt } from '../buffers/fields';
import type { BufferOperations } from '../buffers/operations';
import { refillsAt } from '../buffers/refills';
import { callThatOpens, viewingOf } from '../buffers/slices';
import type { AccessPath } from '../effects';
import { CONTENTS, libraryCall, POINTEE, TRANSACTION_TYPES } from '../library';
import type { Release } from '../pools';
import type { Taken } from './model';
import { ViewSources } from './sources';

function nameOf(type: Type | undefined): string {
  const named = type && withoutPointer(type);
  if (named?.kind !== 'named') return '';
  return `${named.definition.origin?.file.package.importPath ?? ''}.${named.definition.name}`;
}

const shapeOf = (type: Type | undefined) => type && coreType(type);

/** Whether the function sets `ReuseRecord` on this reader. */
function reusesRecord(file: FileTypes, reader: Expr): boolean {
  const path = pathOf(file, reader);
  return !!rootVariableOf(reader)?.binding?.references.some((mention) => {
    let target: Expr = mention;
    while (target.parent?.kind === 'Selector') target = target.parent;
    const { parent } = target;
    if (parent?.kind !== 'Assign' || pathOf(file, target) !== `${path}.ReuseRecord`) return false;
    const value = parent.values[parent.targets.indexOf(target)];
    return value?.kind === 'Ident' && value.name === 'true';
  });
}

/** A view that a call takes of a library's reader, of a transaction, or of a slice in a field. */
export function takenByCall(file: FileTypes, alias: Alias): Taken | undefined {
  const { source: operand, from, through, certain } = alias;
  const outer = through && pathOf(file, operand);
  if (!through || !outer || from === '') return undefined;
  if (from.endsWith(CONTENTS)) {
    const inner = from.slice(0, -CONTENTS.length);
    const name = nameOf(typeAt(file.typeOf(operand), inner));
    const isReader = certain
      ? /^bufio\.(Scanner|Reader)$/.test(name)
      : name === 'encoding/csv.Reader' && inner === '' && reusesRecord(file, operand);
    const kind = isReader ? 'reader' : TRANSACTION_TYPES.has(name) ? 'transaction' : undefined;
    const at = callThatOpens(file, through);
    const mayBePeek =
      name === 'bufio.Reader' &&
      !/^Read(Slice|Line)$/.test(libraryCall(file, at) ? lastName(at) : '');
    return kind && { kind, at, operand, owner: outer + inner, mayBePeek };
  }
  if (from.includes('.[') || libraryCall(file, through)) return undefined;
  const kind = shapeOf(typeAt(file.typeOf(operand), from))?.kind;
  if (kind !== 'slice' && (kind !== 'array' || !isSliceAt(file, alias))) return undefined;
  const owner = outer + from;
  const done = refillsAt(file, through, (path) => isWithin(owner, path));

  if (isHandedOver(file, { at: through, owner })) return undefined;
  // One that first makes the slice larger where it must returns it all the same.
  const isFilled = done.some((each) => each.kind === 'write' && each.path === owner);
  return certain || isFilled ? { kind: 'storage', at: through, operand, owner } : undefined;
}

function isSliceAt(file: FileTypes, { through }: Alias): boolean {
  const type = through && file.typeOf(through);
  return shapeOf(type?.kind === 'tuple' ? type.slots[0]?.type : type)?.kind === 'slice';
}

/** Whether a callee gives away the storage that it returns, and takes other for itself. */
function isHandedOver(file: FileTypes, { at, owner }: Pick<Taken, 'at' | 'owner'>): boolean {
  return refillsAt(file, at, (path) => isWithin(owner, path)).some(
    ({ kind, path }) => kind === 'replace' && isWithin(owner, path),
  );
}

/** `*p`, or a result that is a struct, is a copy. */
function isCopy(file: FileTypes, { source, through, into, addressed }: Alias): boolean {
  const { parent } = withParens(source);
  const isLoaded = parent?.kind === 'Unary' && parent.operator === '*';
  const whole = through && file.typeOf(through);
  const result = whole?.kind === 'tuple' ? whole.slots[0]?.type : whole;
  const type = isLoaded ? file.typeOf(parent) : result ? typeAt(result, into) : file.typeOf(source);
  if (isLoaded && parent.parent?.kind === 'SliceExpr') return false;
  return !addressed && /^(struct|array|basic)$/.test(shapeOf(type)?.kind ?? '');
}

/** What a field points to is another object, unless the field's storage is kept for the next user. */
function goesBackWith(file: FileTypes, alias: Alias, { operand }: Release, inner: AccessPath) {
  if (isCopy(file, alias)) return false;
  if (inner === '' || inner === CONTENTS) return true;
  const type = file.typeOf(operand);
  const shape = shapeOf(typeAt(type, inner));
  const isInPlace = splitSteps(file, alias.source).path.split(POINTEE).length <= 2;
  if (shape?.kind === 'array' || (alias.addressed && alias.from === '')) return isInPlace;
  const field = shape?.kind === 'slice' ? fieldUseAt(type, inner) : undefined;
  if (!field || shape?.kind !== 'slice') return false;
  return field.isEmptied || (field.assignments === 0 && isByteType(shape.element));
}

/** What one declaration reuses. Without it no view is taken, and only one that is given is followed. */
export interface Reuse {
  readonly releases: readonly Release[];
  /** The slices that a loop fills again, by each name that they have. */
  readonly slices: ReadonlyMap<AccessPath, AccessPath>;
  /** The calls that may take a view. */
  readonly viewCalls: ReadonlySet<Call>;
}

export class Owners {
  readonly file: FileTypes;
  readonly sources: ViewSources;

  constructor(
    readonly operations: BufferOperations,
    readonly reuse?: Reuse,
  ) {
    this.file = operations.file;
    const named = reuse ? [...reuse.releases.map(({ path }) => path), ...reuse.slices.keys()] : [];
    this.sources = new ViewSources(this.file, named, reuse?.viewCalls ?? new Set());
  }

  takenBy(alias: Alias): Taken | undefined {
    if (!this.reuse) return undefined;
    const viewing = viewingOf(this.operations, alias);
    if (viewing) {
      return { kind: 'buffer', at: viewing.call, operand: viewing.operand, owner: viewing.owner };
    }
    const named = this.takenByName(alias, this.reuse);
    const isGivenAway =
      named && alias.through && alias.from !== '' && isHandedOver(this.file, named);
    return isGivenAway ? undefined : (named ?? takenByCall(this.file, alias));
  }

  private takenByName(alias: Alias, { releases, slices }: Reuse): Taken | undefined {
    const { file } = this;
    const { source: operand, from, through, certain } = alias;
    const outer = certain && releases.length + slices.size > 0 ? pathOf(file, operand) : undefined;
    if (outer === undefined) return undefined;
    const path = outer + from;
    const isPooled = releases.some((release) => {
      if (!isWithin(path, release.path)) return false;
      const given = pathOf(file, release.operand) ?? '';
      return goesBackWith(
        file,
        alias,
        release,
        path === release.path ? '' : path.slice(given.length),
      );
    });
    if (isPooled)
      return { kind: 'pool', at: from && through ? through : operand, operand, owner: path };
    const owner = slices.get(path);
    if (owner === undefined || (!through && isCopy(file, alias))) return undefined;
    return { kind: 'slice', at: operand, operand, owner };
  }
}
