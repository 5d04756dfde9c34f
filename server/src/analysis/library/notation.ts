/** The words in which the table is written. */
import type { Input } from '../../ir';
import type { Access, MemoryPath, Transfer } from '../memory/model';
import type { LibraryFunction } from './model';
import { CONTENTS, ELEMENT, POINTEE, STREAM } from './steps';

export type Fact = Partial<Omit<LibraryFunction, 'name'>>;

export const SELF = 'receiver';
export const ELEMENTS = POINTEE + ELEMENT;
export const STORAGE = POINTEE + CONTENTS;
export const UNDERLYING = POINTEE + STREAM;

export const OUTSIDE: Fact = { changesOutside: 'yes' };
export const NEVER_NIL: Fact = { neverNil: true };
/** `log.Print` and the like name their own caller. These can look past it. */
export const READS_STACK: Fact = { readsStack: true };
export const OPAQUE_RESULT: Fact = { yields: 'unknown' };

const words = (text: string): string[] => text.trim().split(/\s+/);

/** The same facts for each name in each package or type. An empty holder is the universe. */
export function entries(holders: string, names: string, ...facts: Fact[]): LibraryFunction[] {
  const merged = {
    ...facts.reduce((all, fact) => ({ ...all, ...fact }), {}),
    effects: facts.flatMap((fact) => fact.effects ?? []),
    results: facts.flatMap((fact) => fact.results ?? []),
  };
  return words(holders).flatMap((holder) =>
    words(names).map((name) => ({ ...merged, name: holder ? `${holder}.${name}` : name })),
  );
}

/** An effect on what an input points to, or on the part at `path`. */
export function does(
  kind: Access['kind'],
  input: Input,
  path: MemoryPath = POINTEE,
  details: Partial<Access> = {},
): Fact {
  return { effects: [{ input, kind, path, certain: true, isCopy: false, ...details }] };
}

/** An effect on a value that is handed on, with all that it refers to. */
export const hands = (kind: Access['kind'], input: Input, path: MemoryPath = ''): Fact =>
  does(kind, input, path, { isCopy: true });

/** It assigns to some of the elements. */
export const rearranges = (input: Input): Fact =>
  does('write', input, ELEMENTS, { replaces: true });

/** It writes the elements from the first on, as one does to reuse a slice. */
export const fills = (input: Input): Fact =>
  does('write', input, ELEMENTS, { replaces: true, fills: true });

export const calls = (input: Input): Fact => hands('call', input);

/** It stores an input, or the part of it at `from`, inside another. */
export const stores = (
  input: Input,
  holder: Input,
  path: MemoryPath,
  from: MemoryPath = '',
): Fact => does('keep', input, from, { isCopy: true, into: { input: holder, path } });

const STREAM_METHODS = { write: 'Write', consume: 'Read', close: 'Close' } as const;

/** It calls a method of the reader or writer that an interface holds. */
export function streams(
  kind: keyof typeof STREAM_METHODS,
  input: Input,
  path: MemoryPath = '',
  certain = true,
): Fact {
  return does(kind, input, path, { method: STREAM_METHODS[kind], isCopy: true, certain });
}

/** What lies at `from` in an input lies at `into` in the first result. */
export function yields(
  input: Input,
  from: MemoryPath = '',
  into: MemoryPath = '',
  details: Partial<Transfer> = {},
): Fact {
  return { results: [{ input, from, into, result: 0, certain: true, isCopy: true, ...details }] };
}

export const appendsTo = (input: Input): Fact => ({
  ...does('append', input),
  ...yields(input, '', '', { appended: true }),
});
