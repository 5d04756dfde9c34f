/** Go releases and module versions, and their order. */
import type { GoVersion } from './model';

/** Assumed where neither a go.mod nor an installation names one. */
export { NEWEST_KNOWN_GO } from '../../../shared/release';

/** What the go command assumes for a go.mod with no go line. */
export const UNSTATED_GO: GoVersion = 16;

const RELEASE = /^(?:go)?1(?:\.(\d+)(?:\.(\d+)|(beta|rc)(\d+))?)?(?![\d.])/;

/** 24 for `1.24`, `go1.24.3` and `go1.24rc1`. */
export function minorOf(release: string | undefined): GoVersion | undefined {
  const match = RELEASE.exec(release ?? '');
  return match ? Number(match[1] ?? 0) : undefined;
}

/** In order: 1.24, 1.24beta1, 1.24rc1, 1.24.0. */
function rankOf(release: string): number[] {
  const [, minor = 0, patch, stage, count = 0] = RELEASE.exec(release) ?? [];
  const maturity = patch === undefined ? ['beta', 'rc'].indexOf(stage ?? '') : 2;
  return [Number(minor), maturity, Number(patch ?? count)];
}

export function compareReleases(a: string, b: string): number {
  const other = rankOf(b);
  return (
    rankOf(a)
      .map((rank, index) => rank - (other[index] ?? 0))
      .find((difference) => difference !== 0) ?? 0
  );
}

function compareIdentifiers(a: readonly string[], b: readonly string[]): number {
  for (const [index, left] of a.entries()) {
    const right = b[index];
    if (right === undefined) return 1;
    if (left === right) continue;
    const [leftIsNumber, rightIsNumber] = [/^\d+$/.test(left), /^\d+$/.test(right)];
    if (leftIsNumber !== rightIsNumber) return leftIsNumber ? -1 : 1;
    if (leftIsNumber && left.length !== right.length) return left.length - right.length;
    return left < right ? -1 : 1;
  }
  return a.length - b.length;
}

function partsOf(version: string): { core: string[]; prerelease: string[] } {
  const [, core = '', prerelease] = /^v?([^-+]*)(?:-([^+]*))?/.exec(version) ?? [];
  return { core: core.split('.'), prerelease: prerelease?.split('.') ?? [] };
}

/** Semantic versions, pseudo-versions among them. */
export function compareModuleVersions(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  const byCore = compareIdentifiers(left.core, right.core);
  if (byCore !== 0) return byCore;
  if (left.prerelease.length === 0 || right.prerelease.length === 0) {
    return right.prerelease.length - left.prerelease.length;
  }
  return compareIdentifiers(left.prerelease, right.prerelease);
}
