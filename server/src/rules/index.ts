export type { RuleContext } from './rule';
export { RuleSet } from './rule-set';
export {
  DeclarationRun,
  mayHoldFinding,
  type FileRun,
  type KeptRemark,
  type RuleReport,
} from './runner';
export { Suppressions } from './suppressions';
export { refactoringsAt } from './rewrites/refactorings';
