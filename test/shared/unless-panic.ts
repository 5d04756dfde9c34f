import { GoPanic } from '../../shared';

/** Some random calls panic while they print a panic, which Go does not recover from either. */
export function unlessPanic<T>(print: () => T): T | undefined {
  try {
    return print();
  } catch (error) {
    if (error instanceof GoPanic) return undefined;
    throw error;
  }
}
