/**
 * Intrinsics: library functions whose source cannot be run, as it uses `unsafe`, reflection or
 * assembly, and a few so common that they should work on samples too. All others are interpreted.
 */
import { bufferIntrinsics } from './buffers';
import { fmtIntrinsics } from './fmt';
import type { Intrinsic } from './intrinsic';
import { pureIntrinsics } from './pure';

let intrinsics: ReadonlyMap<string, Intrinsic> | undefined;

/** By qualified name. */
export function intrinsicNamed(name: string | undefined): Intrinsic | undefined {
  intrinsics ??= new Map(
    Object.entries({ ...pureIntrinsics(), ...bufferIntrinsics(), ...fmtIntrinsics() }),
  );
  return name === undefined ? undefined : intrinsics.get(name);
}
