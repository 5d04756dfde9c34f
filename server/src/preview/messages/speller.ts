/** From the values that a trace has found to their texts. */
import type { ByteString } from '../../../../shared/byte-string';
import { identityAt, identityOfType, isErrorType, type Site } from '../../analysis';
import { remember } from '../../packages';
import { isStringType, lookupMember, type Type } from '../../types';
import { spellFormatted } from './formatting';
import { COST, MAX_NESTING } from './limits';
import { hasOwnText } from './printed';
import {
  BLANK,
  holeFor,
  isBare,
  isHole,
  joinParts,
  lengthOf,
  merged,
  passes,
  untraced,
  type Spelling,
} from './spellings';
import type { Trace } from './trace';
import { nameOf, type Bound, type Inclusion, type Value, type Values } from './values';

/** Several results that are shorter than this are fragments, which the call's own name tells better. */
const MIN_PHRASE_BYTES = 8;

/** Its author did not expect anyone to read it. */
const UNEXPECTED =
  /internal error|should (?:not|never)|impossible|unreachable|\bBUG\b|not implemented/;

const chainMethods = new WeakMap<Type, { readonly wraps: boolean; readonly isOpen: boolean }>();

/** How `errors.Is` and `errors.As` see an error of this type. */
function chainOf(type: Type) {
  const has = (method: string) => lookupMember(type, method) !== 'absent';
  return remember(chainMethods, type, () => ({
    wraps: has('Unwrap'),
    isOpen: has('Is') || has('As'),
  }));
}

export class Speller {
  /** Every text that was met, whether or not it made the list. */
  readonly sites = new Set<Site>();
  private readonly spelled = new Map<Values, readonly Spelling[]>();
  private nesting = 0;

  constructor(private readonly trace: Trace) {}

  readonly spell = (values: Values): readonly Spelling[] => {
    const known = this.spelled.get(values);
    if (known) return known;
    if (this.nesting >= MAX_NESTING || (this.trace.isCut && values.entries.length === 0))
      return [untraced(0)];
    this.spelled.set(values, [{ ...untraced(0), isRecursive: true }]);
    this.nesting++;
    const lists = values.entries.map((entry) =>
      entry.kind === 'inclusion' ? this.included(entry) : this.ofValue(entry),
    );
    this.nesting--;
    const isPassedOn = values.entries.length === 1 && values.entries[0]?.kind === 'inclusion';
    const spellings = (isPassedOn && lists[0]) || merged(lists);
    this.spelled.set(values, spellings);
    return spellings;
  };

  private included({ values, tests = [], identity, isRare }: Inclusion): readonly Spelling[] {
    if (tests.some(({ kind }) => kind === 'opaque')) return [untraced(0)];
    const spellings = this.spell(values);
    const all = isRare
      ? spellings.map((each) => ({ ...each, cost: each.cost + COST.defensive }))
      : spellings;
    if (identity)
      return all.map((each) => ({ ...each, identities: [...each.identities, identity] }));
    return tests.length === 0
      ? all
      : all.filter((each) => tests.every((test) => passes(each, test)));
  }

  private ofText(text: ByteString, { frame, within: { site } }: Bound): Spelling[] {
    this.sites.add(site);
    const cost = frame.cost + (UNEXPECTED.test(text) ? COST.defensive : 0);
    return [{ ...BLANK, parts: joinParts([{ text }]), cost, site }];
  }

  /** An error whose text is nothing but holes has not been traced. */
  private asErrors(text: Values, at: Bound, wraps: boolean): Spelling[] {
    return this.spell(text).map((each) => {
      const isKept = !isBare(each) || each.parts.some((part) => isHole(part) && part.isError);
      const site = each.site ?? at.within.site;
      const addsText =
        !isBare(each) && (!each.hasError || text.entries.some(({ kind }) => kind === 'formatted'));
      return {
        ...each,
        parts: isKept ? each.parts : untraced(0).parts,
        cost: Math.max(each.cost, at.frame.cost),
        site,
        hasError: true,
        isTraced: !isBare(each),
        isOwn:
          each.isOwn ||
          (addsText &&
            this.trace.isUserCode((each.hasError ? at.within.site : site).owner.file.package)),
        identities: [],
        ...(!wraps && { wrapped: [], isOpen: false }),
      };
    });
  }

  private ofData(value: Value, bound: Bound): readonly Spelling[] {
    const { template, within, frame } = bound;
    const { type } = within;
    const text = this.trace.errorTexts.get(value);
    if (text) {
      const constant = template.kind === 'constant' ? identityAt(within.site) : undefined;
      const identities = [identityOfType(type), constant].filter((each) => each !== undefined);
      const { wraps, isOpen } = chainOf(type);
      return this.asErrors(text, bound, wraps).map((each) => ({
        ...each,
        identities,
        isOpen: each.isOpen || isOpen,
      }));
    }
    if (isErrorType(type)) return [untraced(frame.cost)];
    const isText = template.kind === 'constant' && isStringType(type) && !hasOwnText(type);
    if (isText && template.constant.kind === 'string')
      return this.ofText(template.constant.value, bound);
    return [holeFor(nameOf(within.site))];
  }

  private ofValue(value: Value): readonly Spelling[] {
    switch (value.kind) {
      case 'data':
        return this.ofData(value, value.bound);
      case 'text':
        return this.ofText(value.text, value.at);
      case 'function':
        return [holeFor(value.fn.name)];
      case 'formatted':
        return spellFormatted(this.spell, value);
      case 'computed': {
        const found = this.spell(value.text);
        const isTelling = (each: Spelling) =>
          each.hasError
            ? !each.isRecursive
            : !isBare(each) && (found.length === 1 || lengthOf(each) >= MIN_PHRASE_BYTES);
        return found.length > 0 && found.every(isTelling)
          ? found
          : [holeFor(nameOf(value.at.within.site))];
      }
      case 'error': {
        const { text, at, wraps, usual } = value;
        const errors = this.asErrors(text, at, wraps);
        if (!usual) return errors;
        const { of: via, type, rank } = usual;
        const identities = type === undefined ? usual.identities : [type, ...usual.identities];
        const cost = at.frame.cost + COST.usualError * (1 + rank);
        return errors.map((each) => ({
          ...each,
          via,
          identities,
          cost,
          site: at.within.site,
          isOwn: false,
        }));
      }
    }
  }
}
