/** The error graph as people see it: a tree, the top of it for a hover, and a list of whole messages. */
export { errorsAtName, type NamedErrors } from './names';
export { messagesOf, type Message, type Messages } from './lists';
export { outlineOf, type Outline, type Row } from './outline';
export {
  bytesOf,
  listedPreview,
  outlinedPreview,
  unlistedPreview,
  type ListedPreview,
  type OutlinedPreview,
} from './previews';
export { startAt, type Start } from './starts';
export * from './tree';
