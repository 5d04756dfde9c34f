import { resolve, sep } from 'node:path';

const onWindows = sep === '\\';

/** Absolute, with forward slashes and a small drive letter, so that one file has one spelling. */
export function toServicePath(nativePath: string): string {
  const absolute = resolve(nativePath);
  if (!onWindows) return absolute;
  return absolute.replaceAll('\\', '/').replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

export function toNativePath(path: string): string {
  return onWindows ? path.replaceAll('/', '\\') : path;
}
