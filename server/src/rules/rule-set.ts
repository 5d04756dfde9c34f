import {
  SEVERITIES,
  type RunSettings,
  type RuleId,
  type RuleLevel,
  type Severity,
} from '../../../shared/settings';
import type { GoVersion } from '../packages';
import { BUFFER_RULES } from './buffers';
import { FORMAT_RULES } from './format';
import { REWRITE_RULES } from './rewrites';
import type { Rule } from './rule';

export const RULES: readonly Rule[] = [...FORMAT_RULES, ...BUFFER_RULES, ...REWRITE_RULES];

export interface ActiveRule {
  readonly rule: Rule;
  readonly severity: Severity;
}

export interface RuleChoice {
  readonly settings: RunSettings;
  readonly goVersion: GoVersion;
  readonly minimumSeverity: Severity;
  /** False for generated and vendored files, which get no hints and no rewrites. */
  readonly userWritten: boolean;
}

/** A rule that `only` names runs even where it is otherwise off. */
function levelOf(id: RuleId, usual: Severity, { rules, only }: RunSettings): RuleLevel {
  const level = rules?.[id] ?? usual;
  if (!only) return level;
  if (!only.includes(id)) return 'off';
  return level === 'off' ? usual : level;
}

/** The rules that are to run on one file, sorted by what they look at. */
export class RuleSet {
  readonly onPrint: readonly ActiveRule[];
  readonly onScan: readonly ActiveRule[];
  readonly onLog: readonly ActiveRule[];
  readonly onPlainCall: readonly ActiveRule[];
  readonly onDeclaration: readonly ActiveRule[];
  readonly onCallee = new Map<string, ActiveRule[]>();
  readonly showsHints: boolean;

  constructor({ settings, goVersion, minimumSeverity, userWritten }: RuleChoice) {
    const active = RULES.flatMap((rule): ActiveRule[] => {
      const usual = goVersion >= (rule.warnsFromGo ?? Infinity) ? 'warning' : rule.level;
      const severity = levelOf(rule.id, usual, settings);
      if (severity === 'off' || (!userWritten && (rule.rewrite || severity === 'hint'))) return [];
      return SEVERITIES.indexOf(severity) < SEVERITIES.indexOf(minimumSeverity)
        ? []
        : [{ rule, severity }];
    });
    this.onPrint = active.filter(({ rule }) => 'checkPrint' in rule);
    this.onScan = active.filter(({ rule }) => 'checkScan' in rule);
    this.onLog = active.filter(({ rule }) => 'checkLog' in rule);
    this.onPlainCall = active.filter(({ rule }) => 'checkPlainCall' in rule);
    this.showsHints = userWritten && minimumSeverity === 'hint';
    this.onDeclaration = active.filter(({ rule }) => 'checkDeclaration' in rule);
    for (const each of active) {
      for (const name of each.rule.calleeNames ?? []) {
        this.onCallee.set(name, [...(this.onCallee.get(name) ?? []), each]);
      }
    }
  }
}
