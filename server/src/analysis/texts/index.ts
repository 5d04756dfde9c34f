/** Which texts can this error or string have? The answers are templates, which `messages/` fills. */
export { textCallersOf, textCallersElsewhere, type TextCaller } from './callers';
export { textsPassedAs } from './closures';
export { conditionsAt } from './conditions';
export { isErrorType } from './expressions';
export { areCompatible, factsAt, lengthIs } from './facts';
export type {
  CallTemplate,
  Condition as TextCondition,
  ErrorTest,
  FunctionId,
  MemberTemplate,
  Operand as TextOperand,
  Option as TextOption,
  Origin as TextOrigin,
  Parameter as TextParameter,
  Site,
  Template,
  Texts,
} from './model';
export { DECLARED, NIL, NOT_TRACED } from './model';
export {
  isMadeFrom,
  panicsReachedBy,
  reachableFrom,
  storesOfField,
  storesOfFieldIn,
  storesOfVariable,
  usesParameters,
} from './origins';
export {
  exprAt,
  identityAt,
  identityOf,
  identityOfType,
  operandOf,
  ownerOf,
  siteOf,
  sourceOf,
  spanOf,
} from './sites';
export { textParametersOf, textsOf, textsOfResult, textsStoredThrough } from './texts';
