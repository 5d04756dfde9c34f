/** The systems and architectures that build constraints can name. */
import { didYouMean } from './suggestion';

const words = (text: string) => text.split(' ');

/** Likeliest first, which is the order in which they are tried for an excluded file. */
export const SYSTEMS = words(
  'linux darwin windows freebsd openbsd netbsd dragonfly solaris illumos aix android ios plan9 js wasip1 hurd zos nacl',
);

export const ARCHITECTURES = words(
  'amd64 arm64 386 arm wasm riscv64 ppc64le ppc64 s390x loong64 mips64 mips64le mips mipsle ' +
    'amd64p32 armbe arm64be mips64p32 mips64p32le ppc riscv s390 sparc sparc64',
);

export const ONLY_ARCHITECTURES = new Map([
  ['js', 'wasm'],
  ['wasip1', 'wasm'],
  ['aix', 'ppc64'],
  ['zos', 's390x'],
]);

export interface Platform {
  readonly goos: string;
  readonly goarch: string;
}

function faultOf(variable: string, value: string, choices: readonly string[]): string | undefined {
  if (choices.includes(value)) return undefined;
  return `unknown ${variable} ${JSON.stringify(value)}${didYouMean(value, choices)}; the values are ${choices.join(', ')}`;
}

/** A mistyped name would quietly leave out the files of the platform that was meant. */
export const faultOfPlatform = ({ goos, goarch }: Platform): string | undefined =>
  faultOf('GOOS', goos, SYSTEMS) ?? faultOf('GOARCH', goarch, ARCHITECTURES);
