/** What both front doors need from Node: the disk, its paths and the Go installation. */
export { discoverEnvironment } from './environment';
export { causeOf, nodeFileSystem } from './file-system';
export { toNativePath, toServicePath } from './paths';
