/** The functions that have no readable body, or whose body misleads, by qualified name. */
import type { Call } from '../../syntax';
import {
  isNamed,
  qualifiedName,
  type Declared,
  type Entity,
  type FileTypes,
  type Type,
} from '../../types';
import { CONCURRENCY_FUNCTIONS } from './concurrency';
import { CONTRACT_FACTS } from './contracts';
import { DATABASE_FUNCTIONS, DATABASE_OWNERS } from './databases';
import type { LibraryFunction, OwnerRow } from './model';
import { PRINTERS } from './printers';
import { STREAM_FUNCTIONS, STREAM_OWNERS } from './streams';
import { VALUE_FUNCTIONS } from './values';

export const LIBRARY_FUNCTIONS: readonly LibraryFunction[] = [
  ...VALUE_FUNCTIONS,
  ...PRINTERS,
  ...STREAM_FUNCTIONS,
  ...CONCURRENCY_FUNCTIONS,
  ...DATABASE_FUNCTIONS,
];

const BY_NAME = new Map(LIBRARY_FUNCTIONS.map((entry) => [entry.name, entry]));

const lastNamesOf = (functions: readonly LibraryFunction[]): Set<string> =>
  new Set(functions.map(({ name }) => name.slice(name.lastIndexOf('.') + 1)));

const LAST_NAMES = lastNamesOf(LIBRARY_FUNCTIONS);

export function libraryFunctionOf(entity: Entity | undefined): LibraryFunction | undefined {
  const isCandidate = entity && (entity.kind === 'predeclared' || LAST_NAMES.has(entity.name));
  return isCandidate ? BY_NAME.get(qualifiedName(entity) ?? '') : undefined;
}

export const libraryCall = (file: FileTypes, call: Call): LibraryFunction | undefined =>
  libraryFunctionOf(file.calleeOf(call));

/** For prefilters: the last names of the functions and contracts that have some fact. */
export const libraryNames = (has: (entry: LibraryFunction) => boolean): ReadonlySet<string> =>
  lastNamesOf([...LIBRARY_FUNCTIONS, ...CONTRACT_FACTS].filter(has));

const OWNERS = new Map<string, OwnerRow>([...STREAM_OWNERS, ...DATABASE_OWNERS]);

export function ownerRowOf(type: Type): OwnerRow | undefined {
  const { name, origin } = type.kind === 'named' ? type.definition : {};
  return OWNERS.get(`${origin?.file.package.importPath}.${name}`);
}

export function isStandardCall(file: FileTypes, call: Call): boolean {
  const callee = file.calleeOf(call);
  if (!callee || callee.kind === 'local' || callee.kind === 'package') return false;
  if (callee.kind === 'predeclared') return true;
  const origin = 'file' in callee ? callee.file : callee.origin?.file;
  return origin?.package.source.standard ?? true;
}

/** These change nothing but what they are given, and wait for nothing, whatever their bodies hold. */
const COMPUTING_PACKAGES: ReadonlySet<string> = new Set(
  `bytes cmp encoding/base32 encoding/base64 encoding/binary encoding/hex errors html maps math
  math/big math/bits math/cmplx net/netip net/url path regexp slices sort strconv strings unicode
  unicode/utf16 unicode/utf8`.split(/\s+/),
);

export type BufferType = 'bytes.Buffer' | 'strings.Builder';

export function bufferTypeOf(type: Type): BufferType | undefined {
  if (isNamed(type, 'bytes', 'Buffer')) return 'bytes.Buffer';
  return isNamed(type, 'strings', 'Builder') ? 'strings.Builder' : undefined;
}

const TIME_VALUES = /^(Time|Duration|Month|Weekday|Date|Unix.*|Parse.*)$/;

export function isComputing({ file, declaration, name }: Declared): boolean {
  const { importPath, source } = file.package;
  const isTimeValue = importPath === 'time' && TIME_VALUES.test(declaration.receiverType ?? name);
  return source.standard && (isTimeValue || COMPUTING_PACKAGES.has(importPath));
}
