/** `npm run bench [PART…]`: fmtlens beside its peers, in one run. */
import { join } from 'node:path';
import { buildCommand } from '../support/built';
import { goroot } from '../support/go';
import { measureCommand } from './command';
import { measureEditing, measureLongSession } from './editing';
import type { Row } from './figures';
import { measureScaling } from './scaling';

const PARTS: Record<string, (cli: string, source: string) => Promise<Row[]>> = {
  command: measureCommand,
  editing: measureEditing,
  memory: measureLongSession,
  scaling: measureScaling,
};

async function main(names: readonly string[]): Promise<void> {
  if (goroot === undefined) throw new Error('The benchmark needs Go on the PATH.');
  const parts = (names.length > 0 ? names : Object.keys(PARTS)).map((name) => {
    const part = PARTS[name];
    if (!part) throw new Error(`${name} is not one of ${Object.keys(PARTS).join(', ')}.`);
    return part;
  });
  const built = await buildCommand();
  try {
    console.log('| Work | Compared with | fmtlens | Ratio |\n| --- | --: | --: | --: |');
    for (const part of parts) {
      for (const row of await part(built.cli, join(goroot, 'src')))
        console.log(`| ${row.join(' | ')} |`);
    }
  } finally {
    built.remove();
  }
}

void main(process.argv.slice(2));
