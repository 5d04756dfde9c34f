/**
 * Most calls cannot be run to their end. To know that a variable is unchanged may take reading many
 * other functions, so a call is first tried as if none were, and only then are those questions asked.
 */
import { deepCopy } from '../values/sharing';
import { newAddress } from '../values/value';
import { Frame } from './frame';

/** Runs a call of the previewed function, unless it stops even with each variable as it was last set. */
export function afterTrial<T>(frame: Frame, call: (frame: Frame) => T): T {
  const { evaluation } = frame;
  if (!frame.outer || evaluation.phase !== 'untried') return call(frame);
  evaluation.inTrial((own) => {
    const trial = new Frame(own, frame.file, true);
    for (const [binding, { cell }] of frame.variables)
      trial.variables.set(binding, newAddress(deepCopy(cell.value, own), own, cell.identity));
    call(trial);
  });
  evaluation.phase = 'tried';
  try {
    return call(frame);
  } finally {
    evaluation.phase = 'untried';
  }
}
