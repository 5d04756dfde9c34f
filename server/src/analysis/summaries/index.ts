export { followDeclaration } from './bodies';
export { noteSearch, notingConsulted } from './consulted';
export { KeptAnswers } from './kept-answers';
export { Memo, Reader, recordSearchOfBodies } from './reader';
export { BodyEdits, type Reading } from './reading';
export type { Subject } from './subject';
export { Summary } from './summary';
