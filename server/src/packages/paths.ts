/** Paths in the service's spelling: `/a/b`, `c:/a/b` or `//host/share/a`. */

const ROOT = /^(?:[A-Za-z]:\/|\/\/[^/]+\/[^/]+\/?|\/)/;

const rootOf = (path: string): string => ROOT.exec(path)?.[0] ?? '';

/** False for an untitled document. */
export const isAbsolute = (path: string): boolean => ROOT.test(path);

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** A root is its own parent. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), rootOf(path).length));
}

export function join(directory: string, relative: string): string {
  if (relative === '') return directory;
  return directory.endsWith('/') ? directory + relative : `${directory}/${relative}`;
}

/** The folder itself, then each one above it. */
export function* ancestorsOf(directory: string): Generator<string> {
  for (let current = directory; ; current = parentOf(current)) {
    yield current;
    if (parentOf(current) === current) return;
  }
}

/** The way down from a folder: empty for the folder itself, undefined for a path outside it. */
export function pathWithin(directory: string, path: string): string | undefined {
  if (path === directory) return '';
  const prefix = directory.endsWith('/') ? directory : `${directory}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

/** On Windows `/a` is on the folder's drive or share, and `c:a` counts from the folder if that is on `c:`. */
function withDrive(directory: string, path: string): string {
  if (/^\/(?!\/)/.test(path)) return join(rootOf(directory), path.slice(1));
  if (isAbsolute(path)) return path;
  const drive = /^[A-Za-z]:/.exec(path)?.[0].toLowerCase();
  if (drive === undefined) return join(directory, path);
  return join(directory.toLowerCase().startsWith(drive) ? directory : `${drive}/`, path.slice(2));
}

/** A path as a user wrote it, made absolute and free of `.` and `..`. */
export function resolve(directory: string, written: string): string {
  const onWindows = /^(?:[A-Za-z]:|\/\/)/.test(directory);
  const path = onWindows ? written.replaceAll('\\', '/') : written;
  const whole = onWindows
    ? withDrive(directory, path)
    : isAbsolute(path)
      ? path
      : join(directory, path);
  const root = onWindows ? rootOf(whole) : '/';
  const names: string[] = [];
  for (const name of whole.slice(root.length).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return join(
    root.replace(/^[A-Z]:/, (drive) => drive.toLowerCase()),
    names.join('/'),
  );
}
