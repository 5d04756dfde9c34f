/** What the code around a string literal prints. */
export { isInTest, type Site } from './model';
export { SiteReader } from './site-reader';
