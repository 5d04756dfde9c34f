import { unzipSync } from 'fflate';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeVsix } from '../vsix';

/** Packages the extension and unpacks it below a folder, so that what runs is what ships. */
export async function packagedExtension(folder: string): Promise<string> {
  const vsix = join(folder, 'fmtlens.vsix');
  await writeVsix(vsix);
  for (const [name, content] of Object.entries(unzipSync(readFileSync(vsix)))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, 'extension');
}
