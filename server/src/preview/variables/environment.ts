/** Gives the interpreter the variables that lie outside the code that it runs. */
import { Evaluation, type Environment } from '../values/evaluation';
import { deepCopy } from '../values/sharing';
import type { Address, Value } from '../values/value';
import { valueOfGlobal } from './globals';
import { valueOfLocal } from './locals';
import { mayWrite, accessAt } from './access';

/** What puts a variable in doubt may also undo a later write through a pointer to it. */
function addressOfVariable(value: Value, owner: Evaluation | undefined, identity: object): Address {
  return { cell: { value, owner, identity, escaped: value.doubt }, path: [] };
}

const VARIABLES: Environment = {
  local(evaluation, file, mention, writable) {
    const value = valueOfLocal(file, mention, evaluation);
    const identity = mention.binding ?? mention;
    const mayBeWritten = () => evaluation.phase === 'trial' || mayWrite(accessAt(file, mention));
    return writable && value.doubt === undefined && mayBeWritten()
      ? addressOfVariable(deepCopy(value, evaluation), evaluation, identity)
      : addressOfVariable(value, undefined, identity);
  },
  global: (evaluation, variable) =>
    addressOfVariable(valueOfGlobal(variable, evaluation), undefined, variable),
};

export const newEvaluation = (): Evaluation => new Evaluation(VARIABLES);
