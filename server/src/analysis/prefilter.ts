/** Cheap tests that spare an analysis. They may only skip what cannot match, which a test checks. */
let isEnabled = true;

/** Every prefilter's verdict goes through here. */
export const mayMatch = (verdict: boolean): boolean => verdict || !isEnabled;

export function withoutPrefilters<Result>(work: () => Result): Result {
  isEnabled = false;
  try {
    return work();
  } finally {
    isEnabled = true;
  }
}
