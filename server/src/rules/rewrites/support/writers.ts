/** Whether a writer could tell that Fprint has come to call it. */
import {
  dynamicTypesOf,
  effectsOf,
  hazardsOf,
  isDeclaredInOtherBuilds,
  libraryFunctionOf,
  misusesSlice,
  workspaceTypesDeclaring,
} from '../../../analysis';
import type { Expr } from '../../../syntax';
import {
  implementsInterface,
  isWriter,
  lookupMember,
  type Declared,
  type FileTypes,
  type Selection,
  type Type,
} from '../../../types';

/** A writer that `forwards` is as good as the one that it holds in an interface. */
type Conduct = 'indifferent' | 'forwards' | 'notices';

/** Whether two methods are promoted from the same embedded field, or are both the type's own. */
export function haveSameHolder(a: Selection, b: Selection): boolean {
  return a.path.length === b.path.length && a.path.every(({ name }, i) => name === b.path[i]?.name);
}

/** A type's own two methods may differ. An interface promises, as io.StringWriter does, that they agree. */
function writesStringsAsBytes(type: Type, write: Selection): boolean {
  const writeString = lookupMember(type, 'WriteString');
  if (typeof writeString === 'string') return writeString === 'absent';
  const { member } = writeString;
  const faithful =
    member.kind === 'interfaceMethod' || libraryFunctionOf(member)?.sameAsWrite === true;
  return faithful && haveSameHolder(write, writeString);
}

/** Fprint reuses the slice that it writes, and puts a frame of its own on the stack. */
function conductOfWrite(file: FileTypes, write: Declared): Conduct {
  const { package: owner } = write.file;
  if (libraryFunctionOf(write) || (owner.source.standard && owner !== file.package)) {
    const { effects, unknown } = effectsOf(write, 'receiver');
    const wraps = unknown.length > 0 || effects.some(({ method }) => method !== undefined);
    return wraps ? 'forwards' : 'indifferent';
  }
  if (misusesSlice(write) !== 'no') return 'notices';
  const hazards = hazardsOf(write);
  if (hazards.includes('stack')) return 'notices';
  return hazards.includes('stream') ? 'forwards' : 'indifferent';
}

function conductOf(file: FileTypes, type: Type, givenString: boolean): Conduct {
  const write = lookupMember(type, 'Write');
  if (typeof write === 'string' || (givenString && !writesStringsAsBytes(type, write))) {
    return 'notices';
  }
  return write.member.kind === 'func' ? conductOfWrite(file, write.member) : 'forwards';
}

/** The contracts of package io are trusted only where the user's own writers are shown to keep them. */
function contractsHold(file: FileTypes, holder: Type | undefined, givenString: boolean): boolean {
  const fits = (type: Type) =>
    isWriter(type) !== 'no' && (!holder || implementsInterface(type, holder) !== 'no');
  return ['Write', ...(givenString ? ['WriteString'] : [])].every(
    (method) =>
      workspaceTypesDeclaring(file, method)
        .filter(fits)
        .every((type) => conductOf(file, type, givenString) !== 'notices') &&
      !isDeclaredInOtherBuilds(file, method),
  );
}

/** `givenString`: until now its `WriteString` was called, if it has one. */
export function isIndifferentToFprint(
  file: FileTypes,
  writer: Expr,
  givenString: boolean,
): boolean {
  const { types, complete } = dynamicTypesOf(file, writer);
  const conducts = types.map((type) => conductOf(file, type, givenString));
  if (conducts.includes('notices')) return false;
  if (conducts.includes('forwards')) return contractsHold(file, undefined, givenString);
  const holder = file.typeOf(writer);
  return (
    complete || contractsHold(file, holder.kind === 'typeParam' ? undefined : holder, givenString)
  );
}
