import { SEVERITIES, type CheckSettings, type Severity } from '../../../shared/settings';
import type { GoVersion } from '../packages';
import { FAULT_RULES } from './fault-rules';
import { FLOW_RULES } from './flow-rules';
import { REWRITE_RULES } from './rewrite-rules';
import type { Rule } from './rule';
import { USAGE_RULES } from './usage-rules';

export const RULES: readonly Rule[] = [
  ...FAULT_RULES,
  ...USAGE_RULES,
  ...FLOW_RULES,
  ...REWRITE_RULES,
];

export interface ActiveRule {
  readonly rule: Rule;
  readonly severity: Severity;
}

export interface RuleChoice {
  readonly settings: CheckSettings;
  readonly goVersion: GoVersion;
  readonly minimumSeverity: Severity;
  /** False for generated and vendored files, which get no hints and no rewrites. */
  readonly userWritten: boolean;
}

/** The rules that are to run on one file, sorted by what they look at. */
export class RuleSet {
  readonly onPrint: readonly ActiveRule[];
  readonly onScan: readonly ActiveRule[];
  readonly onDeclaration: readonly ActiveRule[];
  readonly onCallee = new Map<string, ActiveRule[]>();

  constructor({ settings, goVersion, minimumSeverity, userWritten }: RuleChoice) {
    const active = RULES.flatMap((rule): ActiveRule[] => {
      const usual = typeof rule.level === 'string' ? rule.level : rule.level(goVersion);
      const severity = settings.rules?.[rule.id] ?? usual;
      if (severity === 'off' || (!userWritten && (rule.rewrite || severity === 'hint'))) return [];
      return SEVERITIES.indexOf(severity) < SEVERITIES.indexOf(minimumSeverity)
        ? []
        : [{ rule, severity }];
    });
    this.onPrint = active.filter(({ rule }) => 'checkPrint' in rule);
    this.onScan = active.filter(({ rule }) => 'checkScan' in rule);
    this.onDeclaration = active.filter(({ rule }) => 'checkDeclaration' in rule);
    for (const each of active) {
      for (const name of each.rule.calleeNames ?? []) {
        this.onCallee.set(name, [...(this.onCallee.get(name) ?? []), each]);
      }
    }
  }
}
