/** What a callee's access to its input means for the memory that is being followed. */
import { coreType, lookupMethod, UNKNOWN, type Type } from '../../types';
import { holdsReferences, isWithin, throughFields, typeAt } from '../aliases';
import { CONTENTS, ELEMENT, POINTEE, STREAM } from '../library';
import { behaviorOf } from './behavior';
import type { Access, MemoryPath } from './model';
import { printingOf } from './printing';
import {
  asReceiver,
  CAPTURED,
  copyOf,
  doubted,
  partAt,
  pointerTo,
  SOMEWHERE,
  type Reach,
} from './reach';

/** An access to the followed memory. For `keep`, `held` is the reach of the value that is stored. */
export type Translated = Access & { readonly held?: Reach | undefined };

/** These act on all that a value refers to. The others act on one place. */
const REACHING_KINDS: ReadonlySet<Access['kind']> = new Set([
  'keep',
  'share',
  'release',
  'unknown',
]);

const isConcrete = (type: Type): boolean =>
  !/^(interface|unknown|typeParam)$/.test(coreType(type).kind);

function on(reach: Reach, kind: Access['kind'], details?: Partial<Translated>): Translated {
  const { from: path, certain, isCopy } = reach;
  const { replaces, method, into, held } = details ?? {};
  return { kind, path, certain: details?.certain ?? certain, isCopy, replaces, method, into, held };
}

export class Translator {
  private readonly types = new Map<MemoryPath, Type>();

  /** `root` is the type of the followed value. `depth` is how many more bodies may be read. */
  constructor(
    private readonly root: Type,
    private readonly depth: number,
  ) {}

  /** Whether it is only a copy of something that refers to nothing. */
  isSevered({ isCopy, from }: Reach): boolean {
    return isCopy && !holdsReferences(this.typeAt(from));
  }

  private typeAt(path: MemoryPath): Type {
    let type = this.types.get(path);
    if (!type) this.types.set(path, (type = typeAt(this.root, path)));
    return type;
  }

  /** `input` is the reach of the value that the callee gets, and `type` its type. */
  translate(access: Access, input: Reach, type: Type): Translated[] {
    const part = partAt(input, access.path);
    if (!part) return [];
    const reach = doubted(access.isCopy ? copyOf(part) : part, access.certain);
    if (this.isSevered(reach)) return part.isCopy ? [] : [on(part, 'read')];
    if (access.kind === 'print') return this.print(reach, typeAt(type, access.path));
    if (access.method !== undefined)
      return this.callMethod(access, reach, typeAt(type, access.path));
    if (reach.into !== '') return this.onHolder(access, reach);
    const { kind, replaces, into } = access;
    if (REACHING_KINDS.has(kind)) return [on(reach, kind, { into, held: reach })];
    if (kind === 'read' || kind === 'call')
      return reach.isCopy && !access.isCopy ? [] : [on(reach, kind)];
    // A copy of a buffer still has the storage of the original.
    if (reach.isCopy) return replaces ? [] : [on(reach, kind, { certain: false })];
    if (kind !== 'append' || !reach.cut || reach.cut === 'spare')
      return [on(reach, kind, { replaces })];
    const elements = partAt(reach, ELEMENT);
    return elements && reach.cut === 'shortened' ? [on(elements, 'write', { replaces: true })] : [];
  }

  /** The access is to something that has the followed memory inside it. */
  private onHolder({ kind, isCopy, replaces, into }: Access, reach: Reach): Translated[] {
    const isCaptured = reach.into.includes(CAPTURED);
    if (isCaptured && kind === 'unknown') {
      return [on(reach, 'keep', { certain: false }), on(reach, 'share', { certain: false })];
    }
    if (kind === 'release') return [on(reach, 'keep', { certain: false })];
    if (REACHING_KINDS.has(kind)) return [on(reach, kind, { into, held: reach })];
    if (isCaptured) return [];
    const isStorage = isWithin(reach.into, CONTENTS);
    if (kind === 'read') return isCopy || isStorage ? [on(reach, kind)] : [];
    if (kind === 'call')
      return isWithin(reach.into, POINTEE + ELEMENT) ? [] : [on(reach, 'unknown')];
    if (reach.into === SOMEWHERE) return [on(reach, 'unknown')];
    const elements = isStorage && !replaces && partAt(reach, CONTENTS + POINTEE + ELEMENT);
    const overwrites = elements && (kind === 'write' || kind === 'grow');
    return overwrites ? [on(elements, 'write', { certain: false })] : [];
  }

  /** The type that an interface is known to hold. */
  private dynamicType({ from, into, retyped }: Reach, declared: Type): Type | undefined {
    if (isConcrete(declared)) return declared;
    const own = this.typeAt(from);
    if (retyped) return undefined;
    if (into === POINTEE && own.kind !== 'unknown') return pointerTo(own);
    return into === '' && isConcrete(own) ? own : undefined;
  }

  private print(reach: Reach, declared: Type): Access[] {
    if (reach.into.includes(CAPTURED)) return [];
    const type = this.dynamicType(reach, declared);
    let kind = type ? printingOf(type, this.depth) : 'print';
    if (kind === 'print' && (reach.into !== '' || reach.retyped)) {
      // An interface may hide whatever has been put around it, unless that is only a collection.
      const isBare = !reach.retyped && /^(\.\*|\.\[\])*$/.test(reach.into);
      const own = this.typeAt(reach.from);
      kind = isBare ? printingOf(reach.isCopy ? own : pointerTo(own), this.depth) : 'unknown';
    }
    return kind === 'unknown' ? [on(reach, 'read'), on(reach, kind)] : [on(reach, kind)];
  }

  private callMethod(access: Access, reach: Reach, declared: Type): Translated[] {
    const { kind, method = '' } = access;
    const type = this.dynamicType(reach, declared);
    if (!type) return this.callHiddenMethod(access, reach, declared);
    const selection = lookupMethod(type, method);
    const bare = { ...access, path: '', certain: true };
    if (selection === 'absent') {
      return this.translate(
        { ...bare, path: POINTEE, isCopy: false, method: undefined },
        reach,
        type,
      );
    }
    if (selection === 'unknown' || this.depth < 0) return [on(reach, 'unknown')];
    const deeper = new Translator(this.root, this.depth - 1);
    const receiver = asReceiver(reach, type, selection);
    if (!receiver) return [];
    if (selection.member.kind !== 'func') {
      return deeper.translate(bare, receiver.reach, throughFields(type, selection.path).type);
    }
    const { accesses, transfers } = behaviorOf(selection.member, 'receiver', this.depth);
    const found = accesses.flatMap((each) =>
      deeper.translate({ ...each, into: undefined }, receiver.reach, receiver.type),
    );
    // The result goes to the one who called the method, where it is not followed.
    if (kind === 'unknown' && transfers.length > 0) found.push(on(reach, 'unknown'));
    const isWhole = reach.into === '' || reach.into === POINTEE;
    const isOpaque = found.some((each) => each.kind === 'unknown');
    return isWhole && isOpaque ? [...found, on(reach, kind)] : found;
  }

  private callHiddenMethod(access: Access, reach: Reach, declared: Type): Translated[] {
    const { kind, method } = access;
    if (reach.into === '' && !reach.retyped) return [on(reach, kind, { method })];
    const stream = isWithin(reach.into, POINTEE + STREAM) && partAt(reach, POINTEE + STREAM);
    if (!stream || kind === 'unknown') return this.onHolder({ ...access, kind: 'unknown' }, reach);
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
