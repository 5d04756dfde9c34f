/** The errors of the system and of the library that no source tells. */
export { errnoOf } from './errnos';
export { usualErrorsOf, type UsualError, type UsualErrors } from './usual-errors';
