/** Splits a log into its messages, a line at a time. */
import { MAX_MESSAGE_LENGTH } from '../../../../shared/message-size';
import { frameOf, isBlank, isStackHeading, mayOpenFrame } from './stack';

export interface LogEntry {
  /** Its first line, and where that is in the log, from 0. */
  readonly message: string;
  readonly line: number;
  /** With its stack, and the rest of a value of several lines. */
  readonly text: string;
}

/** klog opens a value of several lines so, and indents the rest. */
const OPENS_VALUE = /=<$/;
const CONTINUES_VALUE = /^(?:\t| >)/;

export class EntryReader {
  private count = 0;
  private open: LogEntry | undefined;
  /** A line that is a frame's function if a place comes next. */
  private held: LogEntry | undefined;

  /** Returns the entries that this line shows to be complete. */
  add(text: string): LogEntry[] {
    const entry = { message: text, text, line: this.count++ };
    const { held, open } = this;
    if (held && frameOf(held.text, text)) {
      this.held = undefined;
      this.extend(held, `${held.text}\n${text}`);
      return [];
    }
    const done = held ? this.start(held) : [];
    this.held = undefined;
    if (isBlank(text)) return done;
    const isValue = !held && OPENS_VALUE.test(open?.message ?? '') && CONTINUES_VALUE.test(text);
    if (isValue || isStackHeading(text)) this.extend(entry, text);
    else if (mayOpenFrame(text)) this.held = entry;
    else done.push(...this.start(entry));
    return done;
  }

  /** For the end of the log, or a pause in it. */
  flush(): LogEntry[] {
    const done = [this.open, this.held].filter((each) => each !== undefined);
    this.open = this.held = undefined;
    return done;
  }

  private start(entry: LogEntry): LogEntry[] {
    const { open } = this;
    this.open = entry;
    return open ? [open] : [];
  }

  private extend(first: LogEntry, text: string): void {
    const { open } = this;
    if (!open) this.open = { ...first, text };
    else if (open.text.length + text.length < MAX_MESSAGE_LENGTH)
      this.open = { ...open, text: `${open.text}\n${text}` };
  }
}
