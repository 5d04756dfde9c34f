import { unparen, type Call } from '../../syntax';
import { calleeName, type FileTypes } from '../../types';

const LAST_NAME = /^(panic|Exit|Goexit|FailNow|(Fatal|Panic|Skip)(f|ln|Now)?)$/;
const QUALIFIED_NAME =
  /^(panic|(os|syscall)\.Exit|runtime\.Goexit|log(\.Logger)?\.\w+|testing\.(common|TB)\.\w+)$/;

/** Whether the standard library promises that a call does not come back. */
export function neverReturns(file: FileTypes, call: Call): boolean {
  const callee = unparen(call.callee);
  const last = callee.kind === 'Selector' ? callee.member : callee;
  if (last.kind !== 'Ident' || !LAST_NAME.test(last.name)) return false;
  return QUALIFIED_NAME.test(calleeName(file, call) ?? '');
}
