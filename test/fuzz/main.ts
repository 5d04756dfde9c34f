/** `npm run fuzz -- [--seed N] [--cases N] [NAME…]`: a million cases, shared out among the fuzzers. */
import { parseArgs } from 'node:util';
import { buildCommand } from '../support/built';
import { fuzz, type Fuzzer } from './fuzzer';
import { matcher, searchedLines } from './matcher';
import { protocol } from './protocol';
import { directiveParser, goParser, moduleReader } from './readers';
import { editedService, typedService } from './service';

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seed: { type: 'string', default: '1' },
      cases: { type: 'string', default: '1000000' },
    },
  });
  const built = await buildCommand();
  const shares: [string, Fuzzer, number][] = [
    ['parser', goParser, 0.3],
    ['directives', directiveParser, 0.2],
    ['matcher', matcher, 0.18],
    ['search', searchedLines, 0.02],
    ['go.mod', moduleReader, 0.15],
    ['typing', typedService(1), 0.1],
    ['edits', editedService, 0.03],
    ['protocol', protocol(built.cli), 0.02],
  ];
  try {
    for (const [name, fuzzer, share] of shares) {
      if (positionals.length > 0 && !positionals.includes(name)) continue;
      const done = await fuzz(fuzzer, share * Number(values.cases), Number(values.seed));
      console.log(`${name}: ${done} cases passed`);
    }
  } finally {
    built.remove();
  }
}

void main();
