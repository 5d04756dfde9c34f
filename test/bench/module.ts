/** Checks, searches and hovers in a large module of other people's code. */
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { FIND_COMMAND } from '../../shared/messages';
import { LspClient, uriOf, type ClientOptions } from '../support/lsp-client';
import {
  against,
  duration,
  median,
  megabytes,
  millisecondsOf,
  percentile,
  ratio,
  type Row,
  type Subjects,
} from './figures';
import { Runner } from './runner';
import { PATIENCE_MS, sampleOf, type Sample } from './sample';
import { fmtlens, gopls } from './servers';

const ROUNDS = 3;
const MESSAGES = 1000;
const SEARCHES = 20;

function commandRows({ cli, baseline }: Subjects, module: string, { messages }: Sample): Row[] {
  const runner = new Runner();
  try {
    const rounds = Array.from({ length: ROUNDS }, (_, round) => {
      runner.emptyCache();
      const one = runner.run(cli, module, ['find', messages[round]!]);
      const many = runner.run(cli, module, ['find', '-'], messages.join('\n'));
      const [empty, cached] = [runner.check(cli, module), runner.check(cli, module)];
      return { one, many, empty, cached, old: baseline ? runner.check(baseline, module) : empty };
    });
    const times = (name: keyof (typeof rounds)[0]) => rounds.map((round) => round[name].ms);
    return [
      ...(baseline
        ? [
            against(
              'Module with an empty cache, against the baseline',
              times('old'),
              times('empty'),
            ),
          ]
        : []),
      ['Its peak memory', '', megabytes(median(rounds.map(({ empty }) => empty.peak))), ''],
      against(
        'Module with nothing changed, against an empty cache',
        times('empty'),
        times('cached'),
      ),
      against('One find, against that check', times('empty'), times('one')),
      against(`${messages.length} messages, against that check`, times('empty'), times('many')),
    ];
  } finally {
    runner.remove();
  }
}

/** Until the server has used no processor time for half a second. */
async function idle({ process: { pid } }: LspClient): Promise<void> {
  const ticks = () =>
    readFileSync(`/proc/${pid ?? ''}/stat`, 'utf8')
      .split(' ')
      .slice(13, 15)
      .join();
  for (let before = ''; before !== ticks();) {
    before = ticks();
    await sleep(500);
  }
}

/** Half the files are hovered as soon as they are open, and half once the server is idle. */
async function session(
  options: ClientOptions,
  module: string,
  { files, messages }: Sample,
  search: (client: LspClient, message: string) => Promise<unknown>,
) {
  const client = await LspClient.start({ ...options, folders: [module], patienceMs: PATIENCE_MS });
  const times = { atOnce: [] as number[], atRest: [] as number[], searches: [] as number[] };
  await idle(client);
  for (const [index, { path, offsets }] of files.entries()) {
    const uri = uriOf(path);
    client.open(uri, readFileSync(path, 'utf8'));
    if (index % 2 === 0) await idle(client);
    for (const offset of offsets) {
      const name = client.document(uri).getText().indexOf('(', offset) - 1;
      const at = { textDocument: { uri }, position: client.document(uri).positionAt(name) };
      const ms = await millisecondsOf(() => client.request('textDocument/hover', at));
      times[index % 2 === 0 ? 'atRest' : 'atOnce'].push(ms);
    }
    await idle(client);
  }
  for (const message of messages.slice(0, SEARCHES + 1)) {
    times.searches.push(await millisecondsOf(() => search(client, message)));
  }
  await client.stop();
  return {
    ...times,
    hovers: [...times.atOnce, ...times.atRest],
    searches: times.searches.slice(1),
  };
}

export async function measureModule(subjects: Subjects): Promise<Row[]> {
  const { cli, module } = subjects;
  if (module === undefined) throw new Error('This part needs --module FOLDER.');
  const sample = sampleOf(module, MESSAGES);
  const peer = await session(gopls(), module, sample, (client, message) =>
    client.request('workspace/symbol', { query: /\p{L}{4,}/u.exec(message)?.[0] ?? 'Error' }),
  );
  const ours = await session(fmtlens(cli), module, sample, (client, message) =>
    client.request('workspace/executeCommand', { command: FIND_COMMAND, arguments: [message] }),
  );
  const slowest = (work: string, name: 'hovers' | 'atRest'): Row => {
    const [theirs, own] = [percentile(peer[name], 0.95), percentile(ours[name], 0.95)];
    return [work, duration(theirs), duration(own), ratio(theirs, own)];
  };
  return [
    ...commandRows(subjects, module, sample),
    against("A later search, against gopls's workspace symbols", peer.searches, ours.searches),
    against(`${ours.hovers.length} first hovers, median, against gopls`, peer.hovers, ours.hovers),
    slowest('Their 95th percentile', 'hovers'),
    slowest('The same for those in a server at rest', 'atRest'),
  ];
}
