/**
 * Takes the values out of an English sentence. A value goes only from a place where the rest still
 * reads as it did: after a label or a colon, in brackets, as an object, or before what it counts.
 */

export interface SentenceValue {
  readonly isNumber: boolean;
  readonly isDuration: boolean;
  readonly isError: boolean;
  /** What the code calls it. */
  readonly name: string | undefined;
}

/** What the sentence called a value. */
export interface Naming {
  /** Words that went with the value, and so must be its key. */
  label?: string;
  /** A word beside it, for a value that has no good name of its own. */
  hint?: string;
  /** It is labelled or in brackets, and so no part of the grammar. */
  isAside?: boolean;
}

/** Each value stands in the text as one character of the private use area. */
const FIRST_MARK = 0xe000;
const MARK = '[\\uE000-\\uF8FF]';
/** Values that act as one, such as `%s:%d` and `%d of %d`. */
const RUN = `${MARK}(?:(?:[:/ ]| (?:out )?of | ?-> ?)${MARK})*`;
const LABEL = '[A-Za-z][\\w.-]*';

const pattern = (source: string, flags = 'g') => new RegExp(source, flags);
const oneOf = (words: string) => pattern(`^(?:${words.trim().replace(/\s+/g, '|')})$`, 'i');

const ANY_MARK = pattern(MARK, '');
const WHOLE_RUN = pattern(`^${RUN}$`, '');
const TOKEN = pattern(`${RUN}(?= |$)|\\S+`);
const CLAUSE_END = /(: |[,;] ?| -+ |[.!]+ )/;

const PREPOSITION = oneOf(`about after against as at before by during for from in inside into of on
  onto since to under until via with within`);
/** A value after one of these is the point of the sentence, or its subject or verb. */
const NEEDS_VALUE =
  oneOf(`a all am an and any are be because been being between both but can cannot could did do does
  each either every exactly exceeds? expect(?:ed|ing|s)? first got had has have if is its last least may
  most must needs? next no nor not now only or over per requires? should so still than that the then
  these this top unless wants? was were when where whether which while will without would \\w+n't`);
const COPULA = oneOf('is are was were');
const PREDICATE = oneOf(`is are was were has have had does did will can cannot not already \\w+n't
  \\w{2,}ed done complete exists`);
/** With `in` or `on` they make another verb. */
const TAKES_PARTICLE =
  /^(?:sign|log|opt|check|turn|switch|plug|fill|power|swap)(?:s|[gp]?ed|[gp]?ing)?$/i;
/** The first word means something else, or nothing, without the second. */
const NEEDS_OBJECT = new RegExp(
  '^(?:(?:instead|out|consists?) of|(?:up|according|equal|failed|unable|trying|belongs?|refers?) to|' +
    '(?:depends?|based) on|(?:start|begin|end)(?:s|n?ing)? with)$',
  'i',
);
const BEFORE_VERB = oneOf(`to not cannot \\w+n't`);
const COMPARED = 'got|want|wanted|expected|actual|have';
const UNIT = oneOf(
  'ns us ms s secs? (?:nano|micro|milli)?seconds? mins? minutes? hours? days? times [kmgt]i?b',
);
/** What a number is the size of, which is no clause without it. */
const ENDS_IN_MEASURE = /\w (?:length|size|count|depth|total|number)$/i;
const ERROR_LABEL = oneOf('err error reason cause');

export const markOf = (position: number): string => String.fromCharCode(FIRST_MARK + position);
export const hasMark = (text: string): boolean => ANY_MARK.test(text);

const positionOf = (run: string): number => run.charCodeAt(0) - FIRST_MARK;
const isWord = (token: string): boolean => /^[^=<>]*\p{L}[^=<>]*$/u.test(token) && !hasMark(token);
const isParticiple = (word: string): boolean => /\w{2}(?:ing|ed)$/i.test(word);
const isPlural = (word: string): boolean => /^[a-z]{2,}(?:[^su]s|\(s\))$/i.test(word);
const isFunctionWord = (word: string): boolean => PREPOSITION.test(word) || NEEDS_VALUE.test(word);

class Sentence {
  readonly namings: Naming[];

  constructor(private readonly values: readonly SentenceValue[]) {
    this.namings = values.map(() => ({}));
  }

  private name(run: string, naming: Naming): string {
    const position = positionOf(run);
    this.namings[position] = { ...naming, ...this.namings[position] };
    return run;
  }

  private label(run: string, label: string): string {
    return this.name(run, { label, isAside: true });
  }

  /** Whether a word that stands alone before a value names it, and says nothing besides. */
  private names(word: string, run: string, followsValue: boolean, isListed: boolean): boolean {
    const { isError, name = '' } = this.values[positionOf(run)] ?? {};
    if (ERROR_LABEL.test(word) || oneOf(COMPARED).test(word)) return true;
    if (isError || isFunctionWord(word)) return false;
    if (/^took$/i.test(word) || (isListed && !isParticiple(word))) return true;
    return name.toLowerCase().endsWith(word.toLowerCase()) || (followsValue && !isParticiple(word));
  }

  /** `(%v)`, `[attempt %d/%d]`, `(%d bytes)`. Undefined if the brackets say more. */
  private withoutBrackets(inside: string): string | undefined {
    const item = pattern(`^(?:(${LABEL}):? )?(${RUN})(?: ([a-z]+))?$`, '');
    const runs = inside.split(/[,;] ?/).map((part) => {
      const [, before, run, after] = item.exec(part) ?? [];
      if (!run || (before && after) || (before && NEEDS_VALUE.test(before))) return undefined;
      const label = before ?? after;
      return label ? this.label(run, label) : this.name(run, { isAside: true });
    });
    return runs.includes(undefined) ? undefined : ` ${runs.join(' ')}`;
  }

  withoutLabels(text: string): string {
    const comparison = pattern(
      `(?:but )?\\b(${COMPARED}):? (${MARK})(?=$|[,;.)]| (?:but|${COMPARED})\\b)`,
      'gi',
    );
    const isComparison = (text.match(comparison)?.length ?? 0) > 1;
    const labelled = (_: string, label: string, run: string) => this.label(run, label);
    const afterValue = pattern(`${MARK}[,;]? $`, '');
    return text
      .replace(
        pattern(`(?<=[,:-] )(${MARK}) ([a-z]{2,}s)(?=$|[,;])`),
        (whole, run: string, noun: string) =>
          this.values[positionOf(run)]?.isNumber && !PREDICATE.test(noun)
            ? this.label(run, noun)
            : whole,
      )
      .replace(pattern(`(?<=^|[ ,;([])(${LABEL}) ?= ?(${MARK})`), labelled)
      .replace(comparison, (whole, label: string, run: string) =>
        isComparison ? this.label(run, label) : whole,
      )
      .replace(/\(([^()]*)\)|\[([^[\]]*)\]/g, (whole) =>
        hasMark(whole) ? (this.withoutBrackets(whole.slice(1, -1)) ?? whole) : whole,
      )
      .replace(/ +/g, ' ')
      .replace(
        pattern(`(?<=[,;.!-] |${MARK} )(${LABEL})(:?) (${RUN})(?=$|[,;.]| ${LABEL}: )`),
        (whole, word: string, colon: string, run: string, offset: number, all: string) => {
          const before = all.slice(0, offset);
          const isApart = colon !== '' || !hasMark(before.slice(-2));
          const isListed = colon !== '' && before.endsWith(', ');
          const isLabel = isApart && this.names(word, run, afterValue.test(before), isListed);
          return isLabel && !this.namings[positionOf(run)]?.isAside ? this.label(run, word) : whole;
        },
      );
  }

  /** Takes a preposition from the end of `kept`, with the words that are part of it. */
  private dropPreposition(kept: string[], run: string): boolean {
    const [before = '', preposition = ''] = ['', ...kept].slice(-2);
    if (/^(?:in|on)$/i.test(preposition) && TAKES_PARTICLE.test(before)) return true;
    kept.pop();
    const isCause = /^(?:due|because)$/i.test(before);
    if (isCause) kept.pop();
    if (/^(?:from|to|after|before|since|until|by|via)$/i.test(preposition))
      this.name(run, { hint: preposition });
    const last = kept.at(-1);
    if (last === undefined) return true;
    // "next attempt in %v" tells of the future only by that word.
    const { isDuration, name } = this.values[positionOf(run)] ?? {};
    if (isDuration && /^in$/i.test(preposition) && name !== 'elapsed' && !/ed$/.test(last))
      this.name(run, { label: 'in' });
    const isIdiom = !isCause && NEEDS_OBJECT.test(`${last} ${preposition}`);
    return !isIdiom && !isFunctionWord(last);
  }

  /** Whether the value can go from between `kept` and `rest`. Words that go with it are taken from them. */
  private drop(kept: string[], run: string, rest: string[]): boolean {
    const { isNumber = false } = this.values[positionOf(run)] ?? {};
    const { isAside = false } = this.namings[positionOf(run)] ?? {};
    const hasUnit = !isAside && UNIT.test(rest[0] ?? '');
    if (hasUnit) {
      const unit = rest.shift() ?? '';
      this.label(run, unit === 's' ? 'seconds' : unit.toLowerCase());
    }
    const [earlier = '', before] = kept.length > 1 ? kept.slice(-2) : ['', kept[0]];
    const [after, later = ''] = rest;
    if (![before, after].every((token) => token === undefined || isWord(token))) return false;

    const counted = isNumber && !isAside && !hasUnit && rest.slice(0, 2).find(isPlural);
    if (counted && after && !isFunctionWord(after) && !PREDICATE.test(counted)) {
      this.name(run, { hint: counted.replace('(s)', 's') });
      return !before || !NEEDS_VALUE.test(before);
    }
    if (before === undefined) return after === undefined || isAside;
    if (PREPOSITION.test(before)) {
      const goesOn = after === undefined || PREDICATE.test(after) || PREPOSITION.test(after);
      // In "waiting for %s to stop" it is the value that stops.
      const isSubject = after === 'to' && !hasMark(later);
      const leavesSubject = after === undefined || kept.length > 1;
      return goesOn && !isSubject && leavesSubject && this.dropPreposition(kept, run);
    }
    if (COPULA.test(before) && after === undefined && kept.length > 2 && !isFunctionWord(earlier)) {
      kept.pop();
      this.name(run, { hint: earlier });
      return !kept.some((word) => NEEDS_VALUE.test(word) && !/^the$/i.test(word));
    }
    if (/^the$/i.test(before)) return !!after && !isFunctionWord(after) && !PREDICATE.test(after);
    if (NEEDS_VALUE.test(before)) return isAside && after !== undefined;
    const isVerb = BEFORE_VERB.test(earlier) || isParticiple(before);
    if (!isVerb) this.name(run, { hint: before });
    if (after === undefined || isAside) return true;
    return !/^(?:of|and|or)$/i.test(after) && !(isVerb && COPULA.test(after));
  }

  private clauseWithoutValues(clause: string): string | undefined {
    const kept: string[] = [];
    const rest = [...(clause.match(TOKEN) ?? [])];
    for (let token = rest.shift(); token !== undefined; token = rest.shift()) {
      if (!hasMark(token)) kept.push(token);
      else if (!WHOLE_RUN.test(token) || !this.drop(kept, token, rest)) return undefined;
    }
    return kept.join(' ');
  }

  withoutValues(text: string): string | undefined {
    const parts = text.split(CLAUSE_END);
    let message = '';
    for (let position = 0; position < parts.length; position += 2) {
      const [clause = '', separator = ''] = [parts[position], parts[position - 1]];
      const words = this.clauseWithoutValues(clause);
      if (words === undefined) return undefined;
      // "captured %v, exiting" would leave a verb that waits for its object.
      if (
        (/^\w+ed$/.test(words) || ENDS_IN_MEASURE.test(words)) &&
        words !== clause &&
        /^,/.test(parts[position + 1] ?? '') &&
        !hasMark(parts[position + 2] ?? '')
      )
        return undefined;
      if (words !== '') message += message === '' ? words : separator + words;
      else if (separator === ': ' && hasMark(clause)) {
        const noun = /(?<!\b(?:to|not) |n't )\b[a-z]{2,}$/i.exec(parts[position - 2] ?? '')?.[0];
        const isNoun = noun && !isParticiple(noun) && !isPlural(noun) && !isFunctionWord(noun);
        if (isNoun) this.name(clause.trim(), { hint: noun });
      }
    }
    return message;
  }
}

/** Removes what only sets a value off: quotes, `#`, a colon after a preposition, closing dots. */
function normalized(text: string): string {
  return text
    .replace(pattern(`:\\s*(?=${MARK}\\s*$)`), (colon) => (colon === ':' ? colon : ': '))
    .replace(/[ \t]+/g, ' ')
    .replace(pattern(`(["'\`])(${MARK})\\1|<(${MARK})>`), '$2$3')
    .replace(pattern(`(?<= )[#:](?=${MARK})`), '')
    .replace(pattern(`(?<=\\w) ?:(?= |${MARK}) ?`), ': ')
    .replace(pattern(`(?<=\\b(?:to|from|for|with|of|at|as|is)): (?=${MARK})`, 'gi'), ' ')
    .replace(pattern(`(?<=${MARK})(?=(?:[nm]?s|[KMGT]i?B)(?:$|[ ,;)]))`), ' ')
    .replace(/[\s.:!]+$/, '')
    .trim();
}

/** `text` has `markOf` each value in its place. Undefined where no sentence would be left that reads well. */
export function sentenceWithout(
  text: string,
  values: readonly SentenceValue[],
): { message: string; namings: readonly Naming[] } | undefined {
  if (values.length === 0) return text.trim() ? { message: text.trim(), namings: [] } : undefined;
  const line = normalized(text);
  if (/[\r\n]/.test(line)) return undefined;
  const sentence = new Sentence(values);
  const message = sentence.withoutValues(sentence.withoutLabels(line).trim());
  const saysSomething = message && /\p{L}{2}/u.test(message.replace(/^\[[^\]]*\]/, ''));
  return saysSomething ? { message, namings: sentence.namings } : undefined;
}
