/** What the code around a string literal prints. */
export { errorHoleOf, GraphReader, isMadeAt, templateOfNode, type Source } from './graph-reader';
export { isInTest, type Site } from './model';
export { SiteReader } from './site-reader';
