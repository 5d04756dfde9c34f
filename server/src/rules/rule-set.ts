import { memoized } from '../../../shared/memo';
import {
  SEVERITIES,
  type RuleId,
  type RuleLevel,
  type RunSettings,
  type Severity,
} from '../../../shared/settings';
import type { LogCall, PrintCall } from '../calls';
import { remember, type GoVersion } from '../packages';
import type { Call } from '../syntax';
import { BUFFER_RULES } from './buffers';
import { ERROR_RULES } from './errors';
import { FORMAT_RULES } from './format';
import { REWRITE_RULES } from './rewrites';
import type { Rule, RuleContext } from './rule';
import { unusedIgnore } from './unused-ignore';

export const RULES: readonly Rule[] = [
  ...FORMAT_RULES,
  ...ERROR_RULES,
  ...BUFFER_RULES,
  ...REWRITE_RULES,
  unusedIgnore,
];

/** One check of a rule that is on. Rules differ in shape, and the loop that runs them is hot. */
export interface Check<Subject> {
  readonly id: RuleId;
  readonly severity: Severity;
  readonly run: (subject: Subject, context: RuleContext) => void;
}

export interface RuleChoice {
  readonly settings: RunSettings;
  readonly goVersion: GoVersion;
  readonly minimumSeverity: Severity;
  /** False for generated and vendored files, which get no hints and no rewrites. */
  readonly userWritten: boolean;
  /** The rules that look at one call are quick. Those that follow a whole function take most of the time. */
  readonly callsOnly: boolean;
  /** The rules that `only` leaves out run too, for `unused-ignore` to learn from. */
  readonly beyondOnly?: boolean;
}

/** A rule that `only` names runs even where it is otherwise off. */
function levelOf(id: RuleId, usual: Severity, { settings, beyondOnly }: RuleChoice): RuleLevel {
  const { rules, only } = settings;
  const level = rules?.[id] ?? usual;
  if (!only) return level;
  if (!only.includes(id)) return beyondOnly ? level : 'off';
  return level === 'off' ? usual : level;
}

const setsFor = memoized<RunSettings, Map<string, RuleSet>>(() => new Map());

/** The rules that are to run on one file, sorted by what they look at. */
export class RuleSet {
  readonly onPrint: Check<PrintCall>[] = [];
  readonly onScan: Check<PrintCall>[] = [];
  readonly onLog: Check<LogCall>[] = [];
  readonly onPlainCall: Check<Call>[] = [];
  readonly onCallee = new Map<string, Check<Call>[]>();
  readonly onDeclaration: Check<RuleContext>[] = [];
  readonly onMethod = new Map<string | undefined, Check<RuleContext>[]>();
  /** Of each rule that runs. */
  readonly levels = new Map<string, Severity>();
  readonly showsHints: boolean;

  private constructor(choice: RuleChoice) {
    const { goVersion, minimumSeverity, userWritten, callsOnly } = choice;
    this.showsHints = userWritten && minimumSeverity === 'hint';
    for (const rule of RULES) {
      const usual = goVersion >= (rule.warnsFromGo ?? Infinity) ? 'warning' : rule.level;
      const severity = levelOf(rule.id, usual, choice);
      if (severity === 'off' || (!userWritten && (rule.rewrite || severity === 'hint'))) continue;
      if (SEVERITIES.indexOf(severity) >= SEVERITIES.indexOf(minimumSeverity))
        this.add(rule, severity, callsOnly);
    }
  }

  static of(choice: RuleChoice): RuleSet {
    const {
      settings,
      goVersion,
      minimumSeverity,
      userWritten,
      callsOnly,
      beyondOnly = false,
    } = choice;
    const sets = setsFor(settings);
    const key = `${goVersion} ${minimumSeverity} ${userWritten} ${callsOnly} ${beyondOnly}`;
    return remember(sets, key, () => new RuleSet(choice));
  }

  private add(rule: Rule, severity: Severity, callsOnly: boolean): void {
    this.levels.set(rule.id, severity);
    const add = <Subject>(checks: Check<Subject>[], run: Check<Subject>['run'] | undefined) =>
      run && checks.push({ id: rule.id, severity, run });
    add(this.onPrint, rule.checkPrint);
    add(this.onScan, rule.checkScan);
    add(this.onLog, rule.checkLog);
    add(this.onPlainCall, rule.checkPlainCall);
    for (const name of rule.calleeNames ?? [])
      add(
        remember(this.onCallee, name, () => []),
        rule.checkCall,
      );
    if (callsOnly) return;
    add(this.onDeclaration, rule.checkDeclaration);
    if (rule.methodName)
      add(
        remember(this.onMethod, rule.methodName, () => []),
        rule.checkMethod,
      );
  }
}
