import { createHash } from 'node:crypto';

/** Seeded choices, drawn from a hash of a counter. A million cases are too many for fast-check. */
export class Random {
  private block = Buffer.alloc(0);
  private offset = 0;
  private blocks = 0;

  constructor(private readonly seed: number | string) {}

  uint32(): number {
    if (this.offset === this.block.length) {
      const hash = createHash('shake128', { outputLength: 1 << 16 });
      this.block = hash.update(`${this.seed}/${this.blocks++}`).digest();
      this.offset = 0;
    }
    return this.block.readUInt32LE((this.offset += 4) - 4);
  }

  uint64(): bigint {
    return (BigInt(this.uint32()) << 32n) | BigInt(this.uint32());
  }

  /** From `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + (this.uint32() % (high - low + 1));
  }

  oneIn(count: number): boolean {
    return this.uint32() % count === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.uint32() % choices.length]!;
  }

  /** Picks one of the makers and runs it. */
  either<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }

  list<T>(low: number, high: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }
}
