import nativePaths, { type PlatformPath } from 'node:path';

export function servicePathOn(paths: PlatformPath, workingFolder: string, path: string): string {
  const absolute = paths.resolve(workingFolder, path);
  if (paths.sep === '/') return absolute;
  return absolute.replaceAll('\\', '/').replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

/** Absolute, with forward slashes and a small drive letter, so that one file has one spelling. */
export const toServicePath = (nativePath: string): string =>
  servicePathOn(nativePaths, '.', nativePath);

export function toNativePath(path: string): string {
  return nativePaths.sep === '/' ? path : path.replaceAll('/', '\\');
}
