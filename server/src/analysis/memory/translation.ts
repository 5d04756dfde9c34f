/** What a callee's access to its input means for the memory that is being followed. */
import { lookupMethod, UNKNOWN, type Type } from '../../types';
import { CONTENTS, ELEMENT, POINTEE, STREAM } from '../library';
import { composed, copyOf, onlyIf, partAt, receiverStep } from './alias';
import { behaviorOf } from './behavior';
import type { Access, Alias, MemoryPath } from './model';
import {
  CAPTURED,
  hasKind,
  holdsReferences,
  isWithin,
  pointerTo,
  SOMEWHERE,
  throughFields,
  typeAt,
} from './paths';
import { printingOf } from './printing';

/** An access to the followed memory. For `keep`, `held` is the alias of the value that is stored. */
export type Translated = Access & { readonly held?: Alias | undefined };

/** These act on all that a value refers to. The others act on one place. */
const DEEP_KINDS: ReadonlySet<Access['kind']> = new Set(['keep', 'share', 'release', 'unknown']);

const isConcrete = (type: Type): boolean => !hasKind(type, 'interface', 'unknown', 'typeParam');

function on(alias: Alias, kind: Access['kind'], details?: Partial<Translated>): Translated {
  const { from: path, certain, isCopy } = alias;
  const { replaces, fills, keepsStorage, method, into, held } = details ?? {};
  return {
    kind,
    path,
    certain: details?.certain ?? certain,
    isCopy,
    replaces,
    fills,
    keepsStorage,
    method,
    into,
    held,
  };
}

export class Translator {
  private readonly types = new Map<MemoryPath, Type>();

  /** `root` is the type of the followed value. `depth` is how many more bodies may be read. */
  constructor(
    private readonly root: Type,
    private readonly depth: number,
  ) {}

  /** Whether it is only a copy of something that refers to nothing. */
  isSevered({ isCopy, from }: Alias): boolean {
    return isCopy && !holdsReferences(this.typeAt(from));
  }

  private typeAt(path: MemoryPath): Type {
    let type = this.types.get(path);
    if (!type) this.types.set(path, (type = typeAt(this.root, path)));
    return type;
  }

  /** `input` is the alias of the value that the callee gets, and `type` its type. */
  translate(access: Access, input: Alias, type: Type): Translated[] {
    const part = partAt(input, access.path);
    if (!part || (access.needsRoom && input.cut === 'clipped' && input.into === '')) return [];
    const alias = onlyIf(access.isCopy ? copyOf(part) : part, access.certain);
    if (this.isSevered(alias)) return part.isCopy ? [] : [on(part, 'read')];
    if (access.kind === 'print') return this.print(alias, typeAt(type, access.path));
    if (access.method !== undefined)
      return this.callMethod(access, alias, typeAt(type, access.path));
    if (alias.into !== '') return this.onHolder(access, alias);
    const { kind, replaces, keepsStorage, into } = access;
    const fills = alias.advanced ? undefined : access.fills;
    if (DEEP_KINDS.has(kind)) return [on(alias, kind, { into, held: alias })];
    if (kind === 'read' || kind === 'call')
      return alias.isCopy && !access.isCopy ? [] : [on(alias, kind)];
    // A copy of a buffer still has the storage of the original.
    if (alias.isCopy) return replaces ? [] : [on(alias, kind, { certain: false })];
    if (kind !== 'append' || !alias.cut || alias.cut === 'spare')
      return [on(alias, kind, { replaces, fills, keepsStorage })];
    const elements = partAt(alias, ELEMENT);
    if (!elements || alias.cut === 'clipped') return [];
    const isRefill = alias.cut === 'emptied' && !alias.advanced;
    return [on(elements, 'write', { replaces: true, fills: isRefill || undefined })];
  }

  /** The access is to something that has the followed memory inside it. */
  private onHolder({ kind, isCopy, replaces, into }: Access, alias: Alias): Translated[] {
    const isCaptured = alias.into.includes(CAPTURED);
    if (isCaptured && kind === 'unknown') {
      return [on(alias, 'keep', { certain: false }), on(alias, 'share', { certain: false })];
    }
    if (kind === 'release') return [on(alias, 'keep', { certain: false })];
    if (DEEP_KINDS.has(kind)) return [on(alias, kind, { into, held: alias })];
    if (isCaptured) return [];
    const isStorage = isWithin(alias.into, CONTENTS);
    if (kind === 'read') return isCopy || isStorage ? [on(alias, kind)] : [];
    if (kind === 'call')
      return isWithin(alias.into, POINTEE + ELEMENT) ? [] : [on(alias, 'unknown')];
    if (alias.into === SOMEWHERE) return [on(alias, 'unknown')];
    const elements = isStorage && !replaces && partAt(alias, CONTENTS + POINTEE + ELEMENT);
    const overwrites = elements && (kind === 'write' || kind === 'grow');
    return overwrites ? [on(elements, 'write', { certain: false })] : [];
  }

  /** The type that an interface is known to hold. */
  private dynamicType({ from, into, retyped }: Alias, declared: Type): Type | undefined {
    if (isConcrete(declared)) return declared;
    const own = this.typeAt(from);
    if (retyped) return undefined;
    if (into === POINTEE && own.kind !== 'unknown') return pointerTo(own);
    return into === '' && isConcrete(own) ? own : undefined;
  }

  private print(alias: Alias, declared: Type): Access[] {
    if (alias.into.includes(CAPTURED)) return [];
    const type = this.dynamicType(alias, declared);
    let kind = type ? printingOf(type, this.depth) : 'print';
    if (kind === 'print' && (alias.into !== '' || alias.retyped)) {
      // An interface may hide whatever has been put around it, unless that is only a collection.
      const isBare = !alias.retyped && /^(\.\*|\.\[\])*$/.test(alias.into);
      const own = this.typeAt(alias.from);
      kind = isBare ? printingOf(alias.isCopy ? own : pointerTo(own), this.depth) : 'unknown';
    }
    return kind === 'unknown' ? [on(alias, 'read'), on(alias, kind)] : [on(alias, kind)];
  }

  private callMethod(access: Access, alias: Alias, declared: Type): Translated[] {
    const { kind, method = '' } = access;
    const type = this.dynamicType(alias, declared);
    if (!type) return this.callHiddenMethod(access, alias, declared);
    const selection = lookupMethod(type, method);
    const bare = { ...access, path: '', certain: true };
    if (selection === 'absent') {
      return this.translate(
        { ...bare, path: POINTEE, isCopy: false, method: undefined },
        alias,
        type,
      );
    }
    if (selection === 'unknown' || this.depth < 0) return [on(alias, 'unknown')];
    const deeper = new Translator(this.root, this.depth - 1);
    const step = receiverStep(type, selection);
    const receiver = composed(alias, step.alias);
    if (!receiver) return [];
    if (selection.member.kind !== 'func') {
      return deeper.translate(bare, receiver, throughFields(type, selection.path).type);
    }
    const { accesses, transfers } = behaviorOf(selection.member, 'receiver', this.depth);
    const found = accesses.flatMap((each) =>
      deeper.translate({ ...each, into: undefined }, receiver, step.type),
    );
    // The result goes to the one who called the method, where it is not followed.
    if (kind === 'unknown' && transfers.length > 0) found.push(on(alias, 'unknown'));
    const isWhole = alias.into === '' || alias.into === POINTEE;
    const isOpaque = found.some((each) => each.kind === 'unknown');
    return isWhole && isOpaque ? [...found, on(alias, kind)] : found;
  }

  private callHiddenMethod(access: Access, alias: Alias, declared: Type): Translated[] {
    const { kind, method } = access;
    if (alias.into === '' && !alias.retyped) return [on(alias, kind, { method })];
    const stream = isWithin(alias.into, POINTEE + STREAM) && partAt(alias, POINTEE + STREAM);
    if (!stream || kind === 'unknown') return this.onHolder({ ...access, kind: 'unknown' }, alias);
    // One of the library's wrappers passes the call on, sooner or later.
    const has = (name: string) => typeof lookupMethod(declared, name) !== 'string';
    if (kind === 'close' && has('Read') && !has('Write')) return [];
    const passed: Access =
      kind === 'consume'
        ? { kind, path: '', isCopy: true, certain: true, method: 'Read' }
        : {
            kind: 'write',
            path: '',
            isCopy: true,
            certain: kind === 'close' && has('Write'),
            method: 'Write',
          };
    return this.translate(passed, stream, UNKNOWN);
  }
}
