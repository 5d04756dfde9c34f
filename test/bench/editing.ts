/** The language server beside gopls, in net/http/server.go. */
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FIND_COMMAND, type Found } from '../../shared/messages';
import { writeTree } from '../support/go';
import { LspClient, uriOf, type ClientOptions } from '../support/lsp-client';
import {
  duration,
  median,
  megabytes,
  millisecondsOf,
  percentile,
  ratio,
  type Row,
  type Subjects,
} from './figures';
import { fmtlens, gopls } from './servers';

const ROUNDS = 5;
const EDITS = 100;
const LONG_SESSION = { settled: 2_000, edits: 10_000, editsPerSearch: 10 };
const CALLERS = 2_000;
const WARM_UP_MS = 4_000;

/** A file to edit, and the line after which the fault goes. */
interface Target {
  readonly folder: string;
  readonly file: string;
  readonly header: string;
}

const inHttp = (folder: string): Target => ({
  folder,
  file: 'net/http/server.go',
  header: 'func (w *response) WriteHeader(code int) {\n',
});

/** One server with the file open. Each edit changes the faulty operand, which both messages quote. */
class Session {
  private edits = 0;

  private constructor(
    private readonly client: LspClient,
    private readonly uri: string,
  ) {}

  static async open(options: ClientOptions, { folder, file, header }: Target): Promise<Session> {
    const path = join(folder, file);
    const fault = `${header}\t_ = fmt.Sprintf("bench %d", "edit0")\n`;
    const text = readFileSync(path, 'utf8').replace(header, fault);
    const session = new Session(
      await LspClient.start({ ...options, folders: [folder] }),
      uriOf(path),
    );
    session.client.open(session.uri, text);
    await session.finding();
    return session;
  }

  /** Resolves to the time from sending the edit to its finding. */
  edit(): Promise<number> {
    const range = this.client.rangeOf(this.uri, `"edit${this.edits}"`);
    this.client.received.length = 0;
    // The message is written on a later turn, so the clock leaves out only the client's own copy.
    this.client.edit(this.uri, range, `"edit${++this.edits}"`);
    return millisecondsOf(() => this.finding());
  }

  hover(): Promise<number> {
    const at = this.client.at(this.uri, 'Sprintf("bench', 2);
    return millisecondsOf(async () => {
      if (!(await this.client.request('textDocument/hover', at))) throw new Error('No hover.');
    });
  }

  async search(): Promise<void> {
    const message = `http: invalid Content-Length of "edit${this.edits}"`;
    const params = { command: FIND_COMMAND, arguments: [message] };
    const found = await this.client.request<Found[]>('workspace/executeCommand', params);
    if (found.length === 0) throw new Error('Not found.');
  }

  /** In bytes, as Linux counts it. */
  memory(field: 'VmHWM' | 'VmRSS'): number {
    const status = readFileSync(`/proc/${this.client.process.pid ?? ''}/status`, 'utf8');
    return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) * 1024;
  }

  close(): Promise<unknown> {
    return this.client.stop();
  }

  private finding(): Promise<unknown> {
    const operand = `edit${this.edits}\\"`;
    return this.client.diagnostics(this.uri, (found) => JSON.stringify(found).includes(operand));
  }
}

class Samples {
  readonly starts: number[] = [];
  readonly edits: number[] = [];
  readonly hovers: number[] = [];
  readonly peaks: number[] = [];

  async take(options: ClientOptions, target: Target): Promise<void> {
    const start = performance.now();
    const session = await Session.open(options, target);
    this.starts.push(performance.now() - start);
    for (let count = 0; count < EDITS; count++) {
      this.edits.push(await session.edit());
      this.hovers.push(await session.hover());
    }
    this.peaks.push(session.memory('VmHWM'));
    await session.close();
  }
}

/** A server writes its code cache once it has run for a while. */
async function warmUp(cli: string, target: Target): Promise<void> {
  const session = await Session.open(fmtlens(cli), target);
  await session.edit();
  await session.hover();
  await sleep(WARM_UP_MS);
  await session.close();
}

async function inTurns(cli: string, target: Target, rounds: number) {
  await new Samples().take(gopls(), target);
  await warmUp(cli, target);
  const [peer, ours] = [new Samples(), new Samples()];
  for (let round = 0; round < rounds; round++) {
    await peer.take(gopls(), target);
    await ours.take(fmtlens(cli), target);
  }
  return (work: string, of: (samples: Samples) => number, show = duration): Row => [
    work,
    show(of(peer)),
    show(of(ours)),
    ratio(of(peer), of(ours)),
  ];
}

/** The edited wrapper has all its callers in the same file, so each could need checking again. */
export async function measureManyCallers({ cli }: Subjects): Promise<Row[]> {
  const header = 'func logf(format string, args ...any) {\n';
  const callers = Array.from({ length: CALLERS }, (_, i) => `func f${i}() { logf("%d", ${i}) }\n`);
  const folder = writeTree({
    'go.mod': 'module example.com/app\n\ngo 1.24\n',
    'a.go': `package app\n\nimport "fmt"\n\n${header}\tfmt.Printf(format, args...)\n}\n${callers.join('')}`,
  });
  try {
    const row = await inTurns(cli, { folder, file: 'a.go', header }, 1);
    return [
      row(`Edit to a function with ${CALLERS} callers, median`, ({ edits }) => median(edits)),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function measureEditing({ cli, source }: Subjects): Promise<Row[]> {
  const row = await inTurns(cli, inHttp(source), ROUNDS);
  return [
    row('Start to first finding, against warm gopls', ({ starts }) => median(starts)),
    row('Edit to finding, median', ({ edits }) => median(edits)),
    row('Edit to finding, 95th percentile', ({ edits }) => percentile(edits, 0.95)),
    row('Hover after an edit, median', ({ hovers }) => median(hovers)),
    row('Peak memory over those edits', ({ peaks }) => median(peaks), megabytes),
  ];
}

export async function measureLongSession({ cli, source }: Subjects): Promise<Row[]> {
  const { settled, edits, editsPerSearch } = LONG_SESSION;
  const session = await Session.open(fmtlens(cli), inHttp(source));
  const resident: number[] = [];
  for (let count = 0; count < edits; count++) {
    await session.edit();
    if (count % editsPerSearch === 0) await session.search();
    resident.push(session.memory('VmRSS'));
  }
  await session.close();
  const early = median(resident.slice(settled / 2, settled));
  const late = median(resident.slice(-settled / 2));
  const work = `Memory after ${settled} and after ${edits} edits, with searches`;
  return [[work, megabytes(early), megabytes(late), `${(late / early).toFixed(2)}×`]];
}
