/** `npm run bench -- [PART…]`: fmtlens beside its peers, in one run. */
import { program } from 'commander';
import { join, resolve } from 'node:path';
import { buildCommand } from '../support/built';
import { goroot } from '../support/go';
import { measureCommand } from './command';
import { measureEditing, measureLongSession, measureManyCallers } from './editing';
import type { Row, Subjects } from './figures';
import { measureModule } from './module';
import { measureScaling } from './scaling';
import { measureWaiting } from './waiting';

const PARTS: Record<string, (subjects: Subjects) => Promise<Row[]>> = {
  command: measureCommand,
  editing: measureEditing,
  callers: measureManyCallers,
  memory: measureLongSession,
  scaling: measureScaling,
  module: measureModule,
  waiting: measureWaiting,
};

const NEED_MODULE = ['module', 'waiting'];

async function main(names: readonly string[], given: Partial<Subjects>): Promise<void> {
  if (goroot === undefined) throw new Error('The benchmark needs Go on the PATH.');
  const usual = Object.keys(PARTS).filter((name) => given.module ?? !NEED_MODULE.includes(name));
  const parts = (names.length > 0 ? names : usual).map((name) => {
    const part = PARTS[name];
    if (!part) throw new Error(`${name} is not one of ${Object.keys(PARTS).join(', ')}.`);
    return part;
  });
  const built = await buildCommand();
  try {
    console.log('| Work | Compared with | fmtlens | Ratio |\n| --- | --: | --: | --: |');
    for (const part of parts) {
      for (const row of await part({ ...given, cli: built.cli, source: join(goroot, 'src') }))
        console.log(`| ${row.join(' | ')} |`);
    }
  } finally {
    built.remove();
  }
}

const absolute = (path: string) => resolve(path);

program
  .argument('[part...]', Object.keys(PARTS).join(', '))
  .option('--module <folder>', 'a large module, with its dependencies at hand', absolute)
  .option('--baseline <cli.js>', 'another build of the command, with no cache', absolute)
  .parse();

void main(program.args, program.opts());
