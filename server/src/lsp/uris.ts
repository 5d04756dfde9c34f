/** The client's URIs and the service's paths. */
import { URI } from 'vscode-uri';
import { toNativePath, toServicePath } from '../host';

export function isOnDisk(uri: string): boolean {
  return /^file:/i.test(uri);
}

/** A document that is not on disk gets a path with no folder, and so stands alone. */
export function pathOf(uri: string): string {
  return isOnDisk(uri) ? toServicePath(URI.parse(uri).fsPath) : encodeURIComponent(uri);
}

export function uriOf(path: string): string {
  return URI.file(toNativePath(path)).toString();
}

/** True for the folder itself too. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}
