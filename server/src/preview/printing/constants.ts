import type { GoValue } from '../../../../shared/values';
import { ANY, defaultType, type Constant, type Type } from '../../types';
import { Evaluation } from '../values/evaluation';
import { assignTo } from '../values/conversion';
import { stop } from '../values/stop';
import { constantAs } from '../values/zero';
import { SampleAddresses } from './addresses';
import { AS_IT_IS, Printed } from './core-values';

const refuse = () => stop();

/**
 * A constant as an operand for the core's printer. Undefined where the type cannot hold it. Rules
 * keep what it gives across edits, so it reads no variable and runs no method.
 */
export function valueOfConstant(constant: Constant, type: Type): GoValue | undefined {
  const value = constantAs(defaultType(type), constant);
  if (!value) return undefined;
  const evaluation = new Evaluation({ local: refuse, global: refuse });
  return (
    new Printed(evaluation, refuse, new SampleAddresses(), assignTo(value, ANY), AS_IT_IS)
      .operand ?? undefined
  );
}
