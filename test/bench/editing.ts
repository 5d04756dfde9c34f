/** The language server beside gopls, in net/http/server.go. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../../scripts/project';
import { LspClient, uriOf, type ClientOptions } from '../support/lsp-client';
import {
  duration,
  median,
  megabytes,
  millisecondsOf,
  percentile,
  ratio,
  type Row,
} from './figures';

const GOPLS_VERSION = 'v0.23.0';
const GOPLS_SETTINGS = { diagnosticsDelay: '0s', staticcheck: false };
const ROUNDS = 5;
const EDITS = 100;
const LONG_SESSION = { settled: 2_000, edits: 10_000 };
const HOST_FUNCTION = 'func (w *response) WriteHeader(code int) {\n';

function installGopls(): string {
  const folder = inProject('.cache', `gopls-${GOPLS_VERSION}`);
  if (!existsSync(join(folder, 'gopls'))) {
    execFileSync('go', ['install', `golang.org/x/tools/gopls@${GOPLS_VERSION}`], {
      env: { ...process.env, GOBIN: folder },
      stdio: 'inherit',
    });
  }
  return join(folder, 'gopls');
}

/** One server with the file open. Each edit changes the faulty operand, which both messages quote. */
class Session {
  private edits = 0;

  private constructor(
    private readonly client: LspClient,
    private readonly uri: string,
  ) {}

  static async open(options: ClientOptions, source: string): Promise<Session> {
    const path = join(source, 'net/http/server.go');
    const fault = `${HOST_FUNCTION}\t_ = fmt.Sprintf("bench %d", "edit0")\n`;
    const text = readFileSync(path, 'utf8').replace(HOST_FUNCTION, fault);
    const session = new Session(
      await LspClient.start({ ...options, folders: [source] }),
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

  async take(options: ClientOptions, source: string): Promise<void> {
    const start = performance.now();
    const session = await Session.open(options, source);
    this.starts.push(performance.now() - start);
    for (let count = 0; count < EDITS; count++) {
      this.edits.push(await session.edit());
      this.hovers.push(await session.hover());
    }
    this.peaks.push(session.memory('VmHWM'));
    await session.close();
  }
}

const fmtlens = (cli: string): ClientOptions => ({
  command: [process.execPath, cli, 'lsp', '--stdio'],
});

export async function measureEditing(cli: string, source: string): Promise<Row[]> {
  const gopls: ClientOptions = { command: [installGopls()], initializationOptions: GOPLS_SETTINGS };
  await new Samples().take(gopls, source);
  const [peer, ours] = [new Samples(), new Samples()];
  for (let round = 0; round < ROUNDS; round++) {
    await peer.take(gopls, source);
    await ours.take(fmtlens(cli), source);
  }
  const row = (work: string, of: (samples: Samples) => number, show = duration): Row => [
    work,
    show(of(peer)),
    show(of(ours)),
    ratio(of(peer), of(ours)),
  ];
  return [
    row('Start to first finding, against warm gopls', ({ starts }) => median(starts)),
    row('Edit to finding, median', ({ edits }) => median(edits)),
    row('Edit to finding, 95th percentile', ({ edits }) => percentile(edits, 0.95)),
    row('Hover after an edit, median', ({ hovers }) => median(hovers)),
    row('Peak memory over those edits', ({ peaks }) => median(peaks), megabytes),
  ];
}

export async function measureLongSession(cli: string, source: string): Promise<Row[]> {
  const { settled, edits } = LONG_SESSION;
  const session = await Session.open(fmtlens(cli), source);
  const resident: number[] = [];
  for (let count = 0; count < edits; count++) {
    await session.edit();
    resident.push(session.memory('VmRSS'));
  }
  await session.close();
  const early = median(resident.slice(settled / 2, settled));
  const late = median(resident.slice(-settled / 2));
  const work = `Memory after ${settled} and after ${edits} edits`;
  return [[work, megabytes(early), megabytes(late), `${(late / early).toFixed(2)}×`]];
}
