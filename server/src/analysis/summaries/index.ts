export { followDeclaration } from './bodies';
export * from './depth';
export { KeptAnswers } from './kept-answers';
export { Memo, Reader } from './reader';
export { BodyEdits, type Reading } from './reading';
export { declarationsMentioning, notingConsulted } from './searches';
export type { Subject } from './subject';
export { Summary } from './summary';
export * from './verdicts';
