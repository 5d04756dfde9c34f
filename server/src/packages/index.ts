/** From a path or an import path to the files of a package, as the go command finds them. */
export type * from './model';
export { Workspace } from './workspace';
export { methodKeysIn } from './workspace-index';
export { isTestFile } from './file-constraints';
export { excluderOf } from './excluded';
export { NEWEST_KNOWN_GO } from './versions';
export { ancestorsOf, join, parentOf, pathWithin, resolve } from './paths';
export { withRuleOff, type ProjectSettings } from './project-settings';
export { remember } from '../../../shared/memo';
