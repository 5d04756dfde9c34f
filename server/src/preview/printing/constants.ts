import type { GoValue } from '../../../../shared/values';
import { ANY, defaultType, type Constant, type Type } from '../../types';
import { Run } from '../run/run';
import { assignTo } from '../values/conversion';
import { constantAs } from '../values/zero';
import { Printed } from './core-values';

/** A constant as an operand for the core's printer. Undefined where the type cannot hold it. */
export function valueOfConstant(constant: Constant, type: Type): GoValue | undefined {
  const value = constantAs(defaultType(type), constant);
  return (value && new Printed(new Run(), assignTo(value, ANY), 'v', false).operand) ?? undefined;
}
