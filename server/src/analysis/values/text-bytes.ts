/** Byte slices that are known to hold text. */
import { sourceOf, type Value } from '../../ir';
import type { Expr } from '../../syntax';
import { calleeName, isNamed, withoutPointer, type FileTypes } from '../../types';
import { valueOf } from '../form';
import { givesTextAsBytes } from '../library/texts';

function isResponseBody(reader: Value | undefined): boolean {
  const source = reader && sourceOf(reader);
  if (source?.op !== 'field' || source.node.member.name !== 'Body') return false;
  return isNamed(withoutPointer(source.operands[0].type), 'net/http', 'Response');
}

/** A command's output, the body of a response, or an encoding such as JSON. */
export function holdsText(file: FileTypes, bytes: Expr): boolean {
  const value = valueOf(file, bytes);
  const source = value && sourceOf(value);
  const call = source?.op === 'extract' ? source.operands[0] : source;
  if (call?.op !== 'call') return false;
  const name = calleeName(file, call.node);
  const readsAll = name === 'io.ReadAll' || name === 'io/ioutil.ReadAll';
  return readsAll ? isResponseBody(call.operands[1]) : givesTextAsBytes(name);
}
