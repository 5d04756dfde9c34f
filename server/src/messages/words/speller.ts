/** From the values of a string to its texts. */
import { isErrorType } from '../../analysis';
import { isStringType } from '../../types';
import { evaluate, nameOf, type Bound, type Flow, type Value, type Values } from '../flow';
import { hasOwnText, spellFormatted, spellOperand, type Strings } from './formatting';
import {
  holeFor,
  isBare,
  isErrorHole,
  joinParts,
  keyOf,
  lengthOf,
  spellingOf,
  type Spelling,
} from './spellings';

/** Several results that are shorter than this are fragments, which the call's own name tells better. */
const MIN_PHRASE_BYTES = 8;
/** Texts within texts. Far below the stack's size. */
const MAX_NESTING = 200;
/** Only a table of texts has more, and a hole stands for the rest. */
const MAX_SPELLINGS = 64;

const UNKNOWN = holeFor('…');

function isError(value: Value): boolean {
  if (value.kind === 'data') return isErrorType(value.bound.within.type);
  return value.kind === 'error' || value.kind === 'usual';
}

/** Those with errors in them stay apart, since their holes have different causes. */
function distinct(all: readonly Spelling[]): Spelling[] {
  const seen = new Set<string>();
  const kept = all.filter(({ parts }) => {
    const key = keyOf(parts);
    return parts.some(isErrorHole) || (!seen.has(key) && seen.add(key));
  });
  return kept.length > MAX_SPELLINGS ? [...kept.slice(0, MAX_SPELLINGS), UNKNOWN] : kept;
}

export class Speller implements Strings {
  private readonly spelled = new Map<Values, readonly Spelling[]>();
  private nesting = 0;

  constructor(readonly flow: Flow) {}

  spell(bound: Bound): readonly Spelling[] {
    return this.ofValues(evaluate(this.flow, bound));
  }

  mayBeError(bound: Bound): boolean {
    return this.valuesIn(evaluate(this.flow, bound)).some(isError);
  }

  isFormatted(bound: Bound): boolean {
    return evaluate(this.flow, bound).entries.some(({ kind }) => kind === 'formatted');
  }

  /** What an expression prints under a directive, if the source decides on one text. */
  operand(bound: Bound, directive: string): Spelling {
    return spellOperand(this, bound, directive);
  }

  ofValue(value: Value): readonly Spelling[] {
    switch (value.kind) {
      case 'data':
        return [this.ofData(value.bound)];
      case 'function':
        return [holeFor(value.fn.name)];
      case 'formatted':
        return distinct(spellFormatted(this, value));
      case 'computed': {
        const found = this.ofValues(value.text);
        const isTelling = (each: Spelling) =>
          each.parts.some(isErrorHole) ||
          (!isBare(each) && (found.length === 1 || lengthOf(each) >= MIN_PHRASE_BYTES));
        return found.length > 0 && found.every(isTelling)
          ? found
          : [holeFor(nameOf(value.at.within.site))];
      }
      default:
        return [holeFor(nameOf(value.at.within.site))];
    }
  }

  private valuesIn(values: Values): Value[] {
    return [...new Set(this.flow.arrivalsIn(values).map(({ value }) => value))];
  }

  private ofValues(values: Values): readonly Spelling[] {
    const known = this.spelled.get(values);
    if (known) return known;
    if (this.nesting >= MAX_NESTING) return [UNKNOWN];
    this.spelled.set(values, [UNKNOWN]);
    const held = this.valuesIn(values);
    const others = this.flow.isCut || held.length > MAX_SPELLINGS ? [UNKNOWN] : [];
    this.nesting++;
    const own = held.slice(0, MAX_SPELLINGS).flatMap((value) => this.ofValue(value));
    this.nesting--;
    const spellings = distinct([...own, ...others]);
    this.spelled.set(values, spellings);
    return spellings;
  }

  private ofData({ template, within: { type, site } }: Bound): Spelling {
    const isText = template.kind === 'constant' && isStringType(type) && !hasOwnText(type);
    if (!isText || template.constant.kind !== 'string') return holeFor(nameOf(site));
    const { value: text } = template.constant;
    return { ...spellingOf(...joinParts([{ text }])), literals: [{ site, text }] };
  }
}
