import { readdirSync, readFileSync } from 'node:fs';
import { inProject } from './project';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** The licences of the packages that some bundled files came from, which must ship with them. */
export function noticesFor(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const name = folder.replace(/^.*node_modules\//, '');
    const licence = readdirSync(inProject(folder)).find((file) => /^licen[cs]e/i.test(file));
    if (licence === undefined) throw new Error(`${name} is bundled, but has no licence file.`);
    return `==== ${name} ====\n\n${readFileSync(inProject(folder, licence), 'utf8').trim()}\n`;
  });
  return ['fmtlens includes these packages.\n', ...new Set(notices)].join('\n');
}
