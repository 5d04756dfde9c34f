/** Ten times the largest generated file in the Go tree. */
const MAX_FILE_MIB = 32;

/** Says why a file of this many bytes is refused, if it is. */
export function refusalOfSize(size: number): { reason: 'too-large'; message: string } | undefined {
  if (size <= MAX_FILE_MIB * 1024 * 1024) return undefined;
  return { reason: 'too-large', message: `the file is over the limit of ${MAX_FILE_MIB} MiB` };
}
