/** What code shows of how a value is meant to be printed: masked, redacted or as hexadecimal text. */
import { resultsWrittenAt } from '../../ir';
import { lastName, textOf, type Call } from '../../syntax';
import { calleeName, type Declared, type FileTypes, type Member } from '../../types';
import { formOf, readableFunction } from '../form';
import { declarationsMentioning, Summary, type Subject } from '../summaries';
import { compositionOf } from './strings';

const MASK =
  /\*{3}|x{4}|^\W*(?:redacted|secret|hidden|masked|scrubbed|sensitive)\W*$|\bredacted\b/i;
/** `String` calls `Hex`, which calls a helper. */
const MAX_HEX_DEPTH = 2;

const masks = new Summary<Declared, boolean>({
  compute(method) {
    const texts = (formOf(method)?.returns ?? []).map((exit) => {
      const [result] = resultsWrittenAt(exit);
      const constant = result && method.file.constantOf(result);
      return constant?.kind === 'string' ? constant.value : undefined;
    });
    const shown = texts.filter((text) => text !== '');
    return shown.length > 0 && shown.every((text) => text !== undefined && MASK.test(text));
  },
  unknown: false,
});

/** Whether a `String` method gives a mask such as `***`, and nothing of its receiver. */
export const isMasking = (method: Declared): boolean => masks.of(method);

function encodesHex(file: FileTypes, call: Call, depth: number): boolean {
  if (/^encoding\/hex\.(?:Append)?Encode/.test(calleeName(file, call) ?? '')) return true;
  const made = compositionOf(file, call);
  if (made.kind === 'printed')
    return made.parts.some((part) => typeof part !== 'string' && /x$/i.test(part.directive ?? ''));
  const callee = depth > 0 ? file.calleeOf(call) : undefined;
  return (
    callee?.kind === 'func' &&
    !callee.file.package.source.standard &&
    hexTexts.of(callee, depth - 1)
  );
}

const hexTexts: Summary<Declared, boolean, number> = new Summary({
  compute: (fn: Declared, depth: number): boolean =>
    !!readableFunction(fn) &&
    fn.declaration.calls().some((call) => encodesHex(fn.file, call, depth)),
  unknown: false,
});

/** Whether a `String` method writes hexadecimal digits. */
export const writesHex = (method: Declared): boolean => hexTexts.of(method, MAX_HEX_DEPTH);

export const isRedaction = (file: FileTypes, call: Call): boolean =>
  lastName(call) === 'Redacted' && calleeName(file, call) === 'net/url.URL.Redacted';

const redactedFields = new Summary<Subject, boolean>({
  compute(field) {
    const home = field.kind === 'field' ? field.origin?.file : undefined;
    if (!home) return false;
    return [...declarationsMentioning({ file: home, name: field.name })].some((declaration) => {
      if (!textOf(declaration.file, declaration).includes('Redacted')) return false;
      const file = home.package.file(declaration.file);
      return declaration.calls().some((call) => {
        const { callee } = call;
        const isOfUrl = callee.kind === 'Selector' && isRedaction(file, call);
        return isOfUrl && file.entityOf(callee.operand) === field;
      });
    });
  },
  unknown: false,
});

/** Whether a field's own package calls `Redacted` on the URL in it. */
export const isRedactedInPackage = (field: Member): boolean => redactedFields.of(field);
