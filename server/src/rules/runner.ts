/** Runs the rules over one top-level declaration. */
import type { CheckSettings, RuleId, RunSettings, Severity } from '../../../shared/settings';
import { followDeclaration, Reader } from '../analysis';
import {
  readLogCall,
  readPrintCall,
  variadicSignatureOf,
  type LogCall,
  type PrintCall,
  type Recognizer,
} from '../calls';
import {
  lastName,
  mayHoldCall,
  resumable,
  type Call,
  type Clock,
  type Declaration,
} from '../syntax';
import type { FileTypes } from '../types';
import type { Remark, Report, RuleContext } from './rule';
import type { Check, RuleSet } from './rule-set';

/** A remark that holds no tree. With `within`, its offsets count from that function's start. */
export interface KeptRemark extends Omit<Remark, 'within'> {
  readonly within?: () => Declaration | undefined;
}

export interface RuleReport extends Omit<Report, 'related'> {
  readonly related: readonly KeptRemark[];
  readonly rule: RuleId;
  readonly severity: Severity;
  /** Where its call starts: an ignore comment there covers all of the call's lines. */
  readonly anchor: number;
}

/** What stays the same for all the declarations of a file. */
export interface FileRun {
  readonly file: FileTypes;
  readonly settings: RunSettings;
  readonly recognizer: Recognizer;
  readonly rules: RuleSet;
  readonly logError: (context: string, error: unknown) => void;
  /** The only calls to check, for a first look. */
  readonly picks?: (call: Call) => boolean;
  /** With it, the steps stay short even where they load packages. */
  readonly clock?: Clock | undefined;
}

/** A step is about a millisecond of work, so that even a huge function gives way to a hover. */
const CALLS_PER_STEP = 200;

const NEITHER = {};

function keep({ within, start, end, message }: Remark): KeptRemark {
  if (!within) return { start, end, message };
  const base = within.declaration.start;
  return { start: start - base, end: end - base, message, within: followDeclaration(within) };
}

const methodNameOf = ({ receiverType, names }: Declaration): string | undefined =>
  receiverType === undefined ? undefined : names[0];

/** Where no rule could find anything, nothing is parsed. */
export const mayHoldFinding = (declaration: Declaration, { onMethod }: RuleSet): boolean =>
  mayHoldCall(declaration) || onMethod.has(methodNameOf(declaration));

export class DeclarationRun implements RuleContext {
  readonly file: FileTypes;
  readonly settings: CheckSettings;
  readonly recognizer: Recognizer;
  readonly reports: RuleReport[] = [];
  /** Records the summaries that the rules read. */
  readonly reader: Reader;
  private running: Omit<Check<never>, 'run'> | undefined;
  private call: Call | undefined;
  private readonly results: { compute: unknown; subject: unknown; result: unknown }[] = [];

  constructor(
    private readonly run: FileRun,
    readonly declaration: Declaration,
  ) {
    ({ file: this.file, settings: this.settings, recognizer: this.recognizer } = run);
    this.reader = new Reader(declaration);
  }

  printCallOf(call: Call): PrintCall | undefined {
    return readPrintCall(this.recognizer, this.file, call);
  }

  report(report: Report): void {
    if (!this.running) throw new Error('A report must come from a running rule.');
    if (report.doubtful && !this.run.rules.showsHints) return;
    const rule = this.running.id;
    const severity = report.doubtful ? 'hint' : this.running.severity;
    const [related, anchor] = [report.related?.map(keep) ?? [], (this.call ?? report).start];
    // After a spread, V8 makes a new hidden class for each object that gains properties.
    this.reports.push(Object.assign({}, report, { related, rule, severity, anchor }));
  }

  shared<Subject, Result>(compute: (subject: Subject) => Result, subject: Subject): Result {
    let last = this.results.find((each) => each.compute === compute);
    if (!last) this.results.push((last = { compute, subject, result: compute(subject) }));
    if (last.subject !== subject) {
      last.result = compute(subject);
      last.subject = subject;
    }
    return last.result as Result;
  }

  /** Fills `reports`, pausing now and then. */
  *steps(): Generator<void, void, void> {
    const { picks } = this.run;
    const calls = picks ? this.declaration.calls().filter(picks) : this.declaration.calls();
    for (let from = 0; from < calls.length; from += CALLS_PER_STEP) {
      if (from > 0) yield;
      const some = calls.slice(from, from + CALLS_PER_STEP);
      yield* this.each(some, (call) => this.checkCall(call));
    }
    this.call = undefined;
    const { onDeclaration, onMethod } = this.run.rules;
    const ofMethod = onMethod.get(methodNameOf(this.declaration));
    const run = (check: Check<RuleContext>) => this.applyOne<RuleContext>(check, this);
    if (calls.length > 0) yield* this.each(onDeclaration, run);
    if (ofMethod) yield* this.each(ofMethod, run);
  }

  /** After a pause it takes up the item that was cut short. */
  private each<Item>(items: readonly Item[], check: (item: Item) => void) {
    let [done, reported] = [0, this.reports.length];
    return resumable(this.run.clock, () =>
      this.reader.during(() => {
        if (this.reports.length > reported) this.reports.length = reported;
        for (; done < items.length; done++) {
          check(items[done] as Item);
          reported = this.reports.length;
        }
      }),
    );
  }

  private checkCall(call: Call): void {
    const { rules } = this.run;
    this.call = call;
    this.apply(rules.onCallee.get(lastName(call)), call);
    if (call.args.length === 0) return;
    const { print, log } = this.read(call);
    if (print) this.apply(print.callee.family === 'print' ? rules.onPrint : rules.onScan, print);
    else if (log) this.apply(rules.onLog, log);
    else this.apply(rules.onPlainCall, call);
  }

  private read(call: Call): { print?: PrintCall | undefined; log?: LogCall | undefined } {
    try {
      if (!variadicSignatureOf(this.file, call)) return NEITHER;
      const print = this.printCallOf(call);
      return print ? { print } : { log: readLogCall(this.recognizer, this.file, call) };
    } catch (error) {
      this.logError('resolving a call', error);
      return NEITHER;
    }
  }

  private apply<Subject>(checks: readonly Check<Subject>[] | undefined, subject: Subject): void {
    if (checks) for (const check of checks) this.applyOne(check, subject);
  }

  private applyOne<Subject>(check: Check<Subject>, subject: Subject): void {
    this.running = check;
    try {
      check.run(subject, this);
    } catch (error) {
      this.logError(`rule ${check.id}`, error);
    }
    this.running = undefined;
  }

  private logError(activity: string, error: unknown): void {
    const offset = (this.call ?? this.declaration).start;
    this.run.logError(`${activity} in ${this.file.source.path} at offset ${offset}`, error);
  }
}
