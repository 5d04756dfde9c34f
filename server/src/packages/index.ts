/** From a path or an import path to the files of a package, as the go command finds them. */
export type * from './model';
export { Workspace } from './workspace';
export { excluderOf } from './excluded';
export { pathWithin } from './paths';
export { remember } from './memo';
