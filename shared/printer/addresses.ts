/** Made-up addresses: they look like those of Go's heap, and one object always has the same one. */
import type { GoValue } from '../values';

const FIRST_ADDRESS = 0xc000010000;
const SPACING = 16;

const addresses = new WeakMap<object, number>();
let nextAddress = FIRST_ADDRESS;
/** Shared by all printers, because a method can print an address with a printer of its own. */
let uses = 0;

/** Says that some output has come to depend on an address, or on chance. */
export function noteAddressUse(): void {
  uses++;
}

export function countAddressUses(): number {
  return uses;
}

/** What a value refers to: `null` for nil, and `undefined` for a value that has no address. */
export function referentOf(value: GoValue): object | null | undefined {
  switch (value.kind) {
    case 'pointer':
      return value.target;
    case 'slice':
      return value.elements;
    case 'map':
      return value.entries;
    case 'opaque':
      return value.identity;
    default:
      return undefined;
  }
}

export function addressOf(referent: object | null): number {
  if (referent === null) return 0;
  const known = addresses.get(referent);
  if (known !== undefined) return known;
  setAddress(referent, (nextAddress += SPACING));
  return nextAddress;
}

/** For a referent whose real address is known. */
export function setAddress(referent: object, address: number): void {
  addresses.set(referent, address);
}
