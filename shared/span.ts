/** A half-open range of offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An absent span contains nothing. */
export const contains = (outer: Span | undefined, inner: Span): boolean =>
  outer !== undefined && outer.start <= inner.start && inner.end <= outer.end;
