/** Places in other functions, as a summary may hold them and as a finding points at them. */
import type { Span } from '../../../../shared/span';
import type { Declared } from '../../types';

export interface Place extends Span {
  readonly within: Declared;
}

/** Counted from the function's start, so that an edit elsewhere does not move it. */
export const spanIn = ({ declaration }: Declared, { start, end }: Span): Span => ({
  start: start - declaration.start,
  end: end - declaration.start,
});

export const placeIn = (within: Declared, { start, end }: Span): Place => ({
  within,
  start: start + within.declaration.start,
  end: end + within.declaration.start,
});
