import type { GoEnvironment } from './model';

/** The value of the last `-name=value` in GOFLAGS. A bare `-name` is `true`. */
export function goFlag({ variables }: GoEnvironment, name: string): string | undefined {
  const flags = variables.GOFLAGS?.match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
  const found = flags
    .map((flag) => /^["']?--?(\w+)(?:=["']?(.*?))?["']?$/.exec(flag))
    .findLast((match) => match?.[1] === name);
  return found ? (found[2] ?? 'true') : undefined;
}

/** Each of these flags also sets the build tag of its name. */
const SANITIZERS = ['race', 'msan', 'asan'];

export function tagsOfFlags(environment: GoEnvironment): string[] {
  const isSet = (name: string) => /^(?:1|t|true)$/i.test(goFlag(environment, name) ?? '');
  return [...(goFlag(environment, 'tags')?.match(/[^\s,]+/g) ?? []), ...SANITIZERS.filter(isSet)];
}
