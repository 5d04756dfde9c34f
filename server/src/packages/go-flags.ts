import type { GoEnvironment } from './model';

/** The value of the last `-name=value` in GOFLAGS. */
export function goFlag({ variables }: GoEnvironment, name: string): string | undefined {
  const flags = variables.GOFLAGS?.match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
  return flags
    .map((flag) => /^["']?--?(\w+)=(.*?)["']?$/.exec(flag))
    .findLast((match) => match?.[1] === name)?.[2];
}
