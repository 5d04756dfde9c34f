export type { Edit, Fix, ImportRequest, RuleContext } from './rule';
export { RuleSet } from './rule-set';
export { DeclarationRun, type FileRun, type RuleReport } from './runner';
export { Suppressions } from './suppressions';
