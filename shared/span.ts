/** A half-open range of offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}
