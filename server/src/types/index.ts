export type * from './model';
export { applyBinary, compareConstants, isComparison } from './constants/arithmetic';
export * from './constants/constant';
export { toFloat, type Rational } from './constants/rational';
export { throughArrayPointer, typesOfRange } from './containers';
export { specOf } from './declarations';
export { meaningOfEntity } from './evaluator';
export type { FileTypes } from './file-types';
export { allOf, identical, identicalBesidesTags, isNamed, verdictOf } from './identity';
export { isSourceless } from './imports';
export { instantiateForCall, parameterType } from './inference';
export * from './members';
export { calleeName, qualifiedName } from './names';
export { Package } from './package';
export { PerFile } from './per-file';
export { pairing, substitute, underlying, type Substitution } from './substitute';
export { coreType, typeSetOf, type TypeSet } from './type-sets';
export { typeString, type Qualifier } from './type-string';
export {
  ANY,
  BASIC,
  defaultType,
  ERROR,
  isUntyped,
  signatureOf,
  UNKNOWN,
  UNTYPED,
} from './universe';
export * from './well-known';
