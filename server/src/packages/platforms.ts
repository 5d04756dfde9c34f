/** Which tags each platform sets. */
import {
  ARCHITECTURES,
  ONLY_ARCHITECTURES,
  SYSTEMS,
  type Platform,
} from '../../../shared/platforms';

export { ARCHITECTURES, SYSTEMS, type Platform };

const words = (text: string) => text.split(' ');

const NOT_UNIX = words('windows plan9 js wasip1 zos nacl');

/** These systems also take the files of the one they grew from. */
const PARENT_SYSTEMS = new Map([
  ['android', 'linux'],
  ['ios', 'darwin'],
  ['illumos', 'solaris'],
]);

/** Only these pass arguments in registers, which the `regabi` experiments are about. */
export const REGISTER_ARCHITECTURES = words('amd64 arm64 loong64 ppc64 ppc64le riscv64 s390x');

export const isPlatformTag = (tag: string): boolean =>
  tag === 'unix' || SYSTEMS.includes(tag) || ARCHITECTURES.includes(tag);

export function platformHas({ goos, goarch }: Platform, tag: string): boolean {
  if (tag === 'unix') return !NOT_UNIX.includes(goos);
  return tag === goos || tag === goarch || tag === PARENT_SYSTEMS.get(goos);
}

/** Every platform, those most like the given one first. */
export function* platformsNear({ goos: system, goarch: architecture }: Platform) {
  for (const goarch of new Set([architecture, ...ARCHITECTURES])) {
    for (const goos of new Set([system, ...SYSTEMS])) {
      const only = ONLY_ARCHITECTURES.get(goos);
      if (only === undefined ? goarch !== 'wasm' : only === goarch) yield { goos, goarch };
    }
  }
}

/** For each architecture with feature levels: its variable, its default and the levels in order. */
const FEATURE_LEVELS = new Map<string, readonly [string, string, string]>([
  ['amd64', ['GOAMD64', 'v1', 'v1 v2 v3 v4']],
  ['arm', ['GOARM', '7', '5 6 7']],
  ['arm64', ['GOARM64', 'v8.0', 'v8.0 v8.1 v8.2 v8.3 v8.4 v8.5 v8.6 v8.7 v8.8 v8.9']],
  ['386', ['GO386', 'sse2', '']],
  ['mips', ['GOMIPS', 'hardfloat', '']],
  ['mipsle', ['GOMIPS', 'hardfloat', '']],
  ['mips64', ['GOMIPS64', 'hardfloat', '']],
  ['mips64le', ['GOMIPS64', 'hardfloat', '']],
  ['ppc64', ['GOPPC64', 'power8', 'power8 power9 power10']],
  ['ppc64le', ['GOPPC64', 'power8', 'power8 power9 power10']],
  ['riscv64', ['GORISCV64', 'rva20u64', 'rva20u64 rva22u64 rva23u64']],
]);

/** Such as `amd64.v1` and `amd64.v2` under GOAMD64=v2. */
export function featureTagsOf(
  goarch: string,
  variables: Readonly<Record<string, string | undefined>>,
): string[] {
  const entry = FEATURE_LEVELS.get(goarch);
  if (!entry) return [];
  const [variable, usual, ladder] = entry;
  const [level = usual] = variables[variable]?.split(',') ?? [];
  const below = words(ladder).slice(0, Math.max(0, words(ladder).indexOf(level)));
  return [...below, level].map((each) => `${goarch}.${each}`);
}
