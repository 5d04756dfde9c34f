export { followDeclaration } from './bodies';
export { Memo, Reader } from './reader';
export { BodyEdits, type Reading } from './reading';
export type { Subject } from './subject';
export { Summary } from './summary';
