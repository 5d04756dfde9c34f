/** Follows the slice that a `Write` method is lent, into whatever comes to share its bytes. */
import { lastName, type Binding, type Call, type Expr } from '../../../syntax';
import {
  allFacts,
  mapFacts,
  NO_FACTS,
  sameFacts,
  withFact,
  type Analysis,
  type Facts,
  type Step,
  type Store,
  type Test,
} from '../../../analysis';
import type { FileTypes } from '../../../types';
import { emptiedBy, placesGivenTo, waits } from './lending';
import { carriedBy, partsOf, partsStoredBy, type Carried, type Part } from './parts';
import {
  ELEMENT,
  forgetWithin,
  holderOf,
  isInside,
  isWithin,
  outlivesFunction,
  placeOfLocal,
  placeOfValue,
  receiverOf,
  type Place,
} from './places';
import { keepsLastArgument, startsGoroutine } from './slice-calls';

/** A place where the slice leaves the method's hands. */
export interface Escape {
  readonly how: 'stored' | 'sent' | 'started';
  /** The whole value that is stored, sent or passed. */
  readonly value: Expr;
  /** What holds the slice within that value. */
  readonly carried: Carried<Loan>;
}

interface Loan {
  /** It shares the caller's bytes on every path. */
  readonly certain: boolean;
  /** It has no spare capacity on some path, so an append would copy it. */
  readonly clipped: boolean;
  /** It is the result of an append, which is the fault to report. */
  readonly grown: boolean;
  readonly escape?: Escape;
}

export type Loans = Facts<Place, Loan>;

function mergeLoans(a: Loan, b: Loan): Loan {
  const [certain, clipped] = [a.certain && b.certain, a.clipped || b.clipped];
  const grown = a.grown && b.grown;
  const isSame = certain === a.certain && clipped === a.clipped && grown === a.grown;
  return isSame ? a : { ...a, certain, clipped, grown };
}

/** Each escape has a key of its own, so that two stores to one field are both reported. */
const escapeStep = ({ start }: Expr): string => `.!${start}`;

export class LoanAnalysis implements Analysis<Loans> {
  readonly entry: Loans;
  readonly followsClosures = true;

  constructor(
    private readonly file: FileTypes,
    parameter: Binding,
  ) {
    this.entry = new Map([
      [placeOfLocal(parameter), { certain: true, clipped: false, grown: false }],
    ]);
  }

  join(a: Loans, b: Loans): Loans {
    return mapFacts(allFacts(a, b, mergeLoans), (loan, holder) =>
      loan.certain && !(a.has(holder) && b.has(holder)) ? { ...loan, certain: false } : loan,
    );
  }

  equal(a: Loans, b: Loans): boolean {
    return sameFacts(a, b);
  }

  refine(loans: Loans, test: Test): Loans {
    const empty = emptiedBy(this.file, test);
    if (empty === undefined) return loans;
    // An empty slice still has the caller's spare capacity, so only its escapes are forgiven.
    return mapFacts(loans, (loan, holder) =>
      loan.escape && isWithin(holder, empty) ? undefined : loan,
    );
  }

  transfer(loans: Loans, step: Step): Loans {
    switch (step.kind) {
      case 'unknown':
        return NO_FACTS;
      case 'assign':
        return step.stores.reduce((next, store) => this.store(loans, next, store), loans);
      case 'send':
        return this.handOut(loans, [step.node.value], 'sent');
      case 'go':
        return this.handOut(
          loans,
          [receiverOf(step.call) ?? step.call.callee, ...step.call.args],
          'started',
        );
      case 'evaluate':
      case 'deferred':
        if (waits(this.file, step.node))
          return mapFacts(loans, (loan) => (loan.escape ? undefined : loan));
        return step.node.kind === 'Call' ? this.call(loans, step.node) : loans;
      default:
        return loans;
    }
  }

  /** The loans in a value. */
  carried(loans: Loans, parts: readonly Part[]): Carried<Loan>[] {
    return carriedBy(this.file, parts, loans)
      .filter(({ part, value }) => !value.escape && !(part.appended && value.clipped))
      .map((each) => {
        const clipped = each.part.cut === 'clipped' || each.value.clipped;
        const grown = each.part.appended !== undefined || each.value.grown;
        return { ...each, value: { certain: each.value.certain, clipped, grown } };
      });
  }

  private store(before: Loans, loans: Loans, store: Store): Loans {
    const { file } = this;
    const holder = holderOf(file, store.target);
    if (holder === undefined || !('source' in store))
      return holder ? forgetWithin(loans, holder) : loans;
    const parts = partsStoredBy(file, store);
    const carried = this.carried(before, parts);
    const keepsOld = parts.some(({ source }) => holderOf(file, source) === holder);
    const addsElement = carried.length > 0 && holder.includes(ELEMENT);
    const rest = mapFacts(loans, (loan, place) => {
      const stays = !isWithin(place, holder) || addsElement || (keepsOld && loan.escape);
      return stays ? loan : undefined;
    });
    if (outlivesFunction(file, store.target)) {
      return this.escape(rest, holder, carried, { how: 'stored', value: store.source });
    }
    return carried.reduce((next, { path, value }) => withFact(next, holder + path, value), rest);
  }

  private escape(
    loans: Loans,
    holder: Place,
    all: readonly Carried<Loan>[],
    exit: Omit<Escape, 'carried'>,
  ) {
    return all.reduce((next, carried) => {
      if (carried.value.grown) return next;
      const key = holder + carried.path + escapeStep(carried.part.source);
      return withFact(next, key, { ...carried.value, escape: { ...exit, carried } });
    }, loans);
  }

  private handOut(loans: Loans, values: readonly Expr[], how: Escape['how'], into?: Place): Loans {
    return values.reduce((next, value) => {
      const carried = this.carried(loans, partsOf(this.file, value));
      return this.escape(next, into ?? placeOfValue(value), carried, { how, value });
    }, loans);
  }

  private call(loans: Loans, call: Call): Loans {
    const { file } = this;
    if (startsGoroutine(file, call)) return this.handOut(loans, call.args.slice(-1), 'started');
    const container = receiverOf(call) ?? call.args[0];
    const holder = container && holderOf(file, container);
    if (keepsLastArgument(file, call))
      return this.handOut(loans, call.args.slice(-1), 'stored', holder);
    const empties = /^(clear|delete|Delete|Remove|Reset|Init|WriteTo)$/.test(lastName(call));
    const given = [...placesGivenTo(file, call), ...(empties && holder ? [holder] : [])];
    return mapFacts(loans, (loan, place) =>
      loan.escape && given.some((outer) => isInside(place, outer)) ? undefined : loan,
    );
  }
}
