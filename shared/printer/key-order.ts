/** The order in which Go prints the entries of a map. */
import type { Elements, GoValue, MapEntry, Slot } from '../values';
import { addressOf, referentOf } from './addresses';

interface SortedEntries {
  readonly entries: readonly MapEntry[];
  /** Go's order hangs on addresses, those of types included, or on chance. */
  readonly isArbitrary: boolean;
}

export function sortEntries(unsorted: readonly MapEntry[]): SortedEntries {
  const order = new KeyOrder();
  const entries = unsorted.toSorted(([a], [b]) => order.compareKeys(a, b));
  return { entries, isArbitrary: order.isArbitrary };
}

class KeyOrder {
  isArbitrary = false;

  compareKeys(a: Slot, b: Slot): number {
    const order = this.compare(a, b);
    // Keys that hold NaN can tie, and then keep the map's own random order.
    if (order === 0) this.isArbitrary = true;
    return order;
  }

  private compare(a: Slot | undefined, b: Slot | undefined): number {
    if (!a || !b) return ascending(Boolean(a), Boolean(b));
    if (a.type === b.type || a.type.name === b.type.name) return this.compareAlike(a, b);
    this.isArbitrary = true;
    return ascending(a.type.name, b.type.name);
  }

  private compareAlike(a: GoValue, b: GoValue): number {
    if (a.kind === 'float' && b.kind === 'float') return nanFirst(a.value, b.value);
    if ('value' in a && 'value' in b) return ascending(a.value, b.value);
    if (a.kind === 'complex' && b.kind === 'complex') {
      return nanFirst(a.real, b.real) || nanFirst(a.imag, b.imag);
    }
    if (a.kind === 'struct' && b.kind === 'struct') return this.compareEach(a.fields, b.fields);
    if (a.kind === 'array' && b.kind === 'array') return this.compareEach(a.elements, b.elements);
    const [first = null, second = null] = [referentOf(a), referentOf(b)];
    if (first && second && first !== second) this.isArbitrary = true;
    return addressOf(first) - addressOf(second);
  }

  private compareEach(a: Elements, b: Elements): number {
    for (let i = 0; i < a.length; i++) {
      const order = this.compare(a.at(i), b.at(i));
      if (order !== 0) return order;
    }
    return 0;
  }
}

function ascending<T extends boolean | number | bigint | string>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function nanFirst(a: number, b: number): number {
  return ascending(!Number.isNaN(a), !Number.isNaN(b)) || ascending(a, b);
}
