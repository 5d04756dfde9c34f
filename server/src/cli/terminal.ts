import { isatty } from 'node:tty';
import { createColors } from 'picocolors';
import { causeOf } from '../host';
import { harmless } from './harmless';

/** A run that ends sooner shows no progress, and a longer one redraws no more often. */
const PROGRESS_INTERVAL_MS = 150;

const CLEAR_LINE = '\r\x1b[K';

// Not `isTTY`: on a pipe that is undefined, which picocolors takes as leave to guess from `CI`.
const canDrawOn = (stream: { fd: number }) => isatty(stream.fd) && process.env.TERM !== 'dumb';

/** Results go to standard output, and all else to standard error. */
export class Terminal {
  /** True once the reader has gone, as `head` does. */
  isClosed = false;
  /** True when results were lost for another reason, such as a full disk. */
  hasFailed = false;
  readonly isInteractive = isatty(process.stdout.fd);
  /** True when a person reads standard error. */
  readonly isWatched = isatty(process.stderr.fd);
  readonly colors = createColors(canDrawOn(process.stdout) && !process.env.NO_COLOR);
  private showsProgress = false;
  private lastDrawn = performance.now();

  constructor() {
    process.stderr.on('error', () => undefined);
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      if (!this.isClosed && error.code !== 'EPIPE') {
        this.tell(`fmtlens: the results cannot be written: ${causeOf(error)}`);
        this.hasFailed = true;
      }
      this.isClosed = true;
    });
  }

  /** The caller makes the text harmless, because only it knows what must stay exact. */
  print(text: string): void {
    if (this.isClosed || text === '') return;
    this.clearProgress();
    process.stdout.write(text);
  }

  /** Resolves once all that was printed is out, or has failed. */
  flush(): Promise<void> {
    this.clearProgress();
    return new Promise((resolve) => process.stdout.write('', () => setImmediate(resolve)));
  }

  tell(line: string): void {
    this.clearProgress();
    process.stderr.write(`${harmless(line)}\n`);
  }

  progress(line: string): void {
    const now = performance.now();
    if (now - this.lastDrawn < PROGRESS_INTERVAL_MS || !canDrawOn(process.stderr)) return;
    this.lastDrawn = now;
    this.showsProgress = true;
    process.stderr.write(CLEAR_LINE + line);
  }

  private clearProgress(): void {
    if (this.showsProgress) process.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
  }
}
