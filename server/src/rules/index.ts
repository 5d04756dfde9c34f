export type { Edit, Fix, ImportRequest, RuleContext } from './rule';
export { RuleSet } from './rule-set';
export { DeclarationRun, type FileRun, type RuleReport } from './runner';
export { Suppressions } from './suppressions';
export { applyEdits, composeEdits, finishFixes, hullOf, independentFixes, touches } from './edits';
export { refactoringsAt } from './refactorings';
