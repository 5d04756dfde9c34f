/**
 * The library functions whose source cannot be run, as it uses `unsafe`, reflection or assembly,
 * and a few so common that they should work on samples too. All others run from their source.
 */
import { bufferNatives } from './buffers';
import { fmtNatives } from './fmt';
import type { Native } from './native';
import { pureNatives } from './pure';

let natives: ReadonlyMap<string, Native> | undefined;

/** By qualified name. */
export function nativeNamed(name: string | undefined): Native | undefined {
  natives ??= new Map(Object.entries({ ...pureNatives(), ...bufferNatives(), ...fmtNatives() }));
  return name === undefined ? undefined : natives.get(name);
}
