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
export { unusedIgnores } from './unused-ignore';
export { refactoringsAt } from './rewrites/refactorings';
