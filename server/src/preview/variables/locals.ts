/** The value of a local variable at a mention, worked out from the changes that lead there. */
import type { FunctionNode } from '../../ir';
import { declarationAt, partitionPoint, type Binding, type Ident } from '../../syntax';
import type { FileTypes } from '../../types';
import { Frame } from '../interpreter/frame';
import { nameIn } from '../interpreter/unknown-result';
import { inDoubt, withGaps } from '../samples/believable';
import { isNil } from '../values/equality';
import { Evaluation } from '../values/evaluation';
import { known, read } from '../values/memory';
import { deepCopy } from '../values/sharing';
import { attempt, Stop } from '../values/stop';
import { withDoubt, newAddress, unknown, type Value } from '../values/value';
import { zeroOf } from '../values/zero';
import { accessAt } from './access';
import { changeAt, changesOf, lastChangeBefore, type Change } from './changes';
import { History } from './history';
import { nonNilBranchOf, statementOf, surroundingsOf } from './positions';
import { buildsOnEarlier, replay } from './replay';
import { VariableMemo } from './variable-memo';

/** The change that a mention's value comes from. Where paths meet it is only one that might. */
interface Source {
  readonly change: Change;
  readonly certain: boolean;
}

interface Outcome {
  readonly value: Value;
  /** Taken by this change and all that it builds on. */
  readonly steps: number;
  /** The most nesting that any of them needed. */
  readonly height: number;
}

/** Each change keeps a copy, so a long run of them on a large value would take much memory. */
const MAX_STEPS_OF_CHANGES = 100_000;

const BROKEN = 'the function has a syntax error';

class Variable {
  private readonly values = new Map<Change, Outcome>();
  private inOrder: readonly Change[] | undefined;
  private cachedHistory: History | undefined;

  constructor(
    private readonly file: FileTypes,
    private readonly binding: Binding,
    private readonly owner: FunctionNode,
  ) {}

  private get history(): History {
    return (this.cachedHistory ??= new History(this.file, this.binding, this.owner));
  }

  /** What could not be read may be a loop or a jump as well as a change. */
  private isBroken(): boolean {
    const problems = declarationAt(this.file.source, this.binding.ident.start)?.problems();
    return this.binding.mentionedInBadCode || problems?.length !== 0;
  }

  private sample(why: string): Value {
    const { name } = this.binding;
    return unknown(this.file.local(this.binding).meaning.get().type, `${name} ${why}`, name);
  }

  /** Every source is written before its mention, so that values cannot depend on each other. */
  private sourceOf(mention: Ident): Source {
    const { file, binding, owner } = this;
    const changes = changesOf(file, binding);
    const own = changes.size > 1 ? changeAt(file, mention) : undefined;
    const at =
      changes.size > 1 ? (surroundingsOf(mention, owner).closure ?? own ?? mention) : mention;
    const { start } = statementOf(mention);
    const last = lastChangeBefore(file, binding, at);
    if (last && (last.mention.start < start || changes.size === 1))
      return { change: last, certain: true };
    this.inOrder ??= [...changes.values()];
    const before = partitionPoint(this.inOrder, (change) => change.mention.start < start);
    const change = this.inOrder[before - 1];
    return {
      change: change ??
        changes.get(binding.declaration) ?? {
          binding,
          node: binding.declaration,
          mention: binding.ident,
        },
      certain: false,
    };
  }

  at(mention: Ident, evaluation: Evaluation): Value {
    const source = this.sourceOf(mention);
    const value = this.from(source, mention, evaluation);
    const marked = withGaps(value);
    const isWritten =
      marked !== value && this.history.isWrittenElsewhere(mention, source.change, value);
    return isWritten ? marked : value;
  }

  private from({ change, certain }: Source, mention: Ident, evaluation: Evaluation): Value {
    const { name } = this.binding;
    const value = this.after(change, evaluation);
    if (value.kind === 'unknown') return value;
    if (this.isBroken()) return withDoubt(value, BROKEN);
    if (!certain) return inDoubt(value, `${name} depends on the path taken`, name);
    // To show nil there would be true of no run, and of no help.
    const branch = isNil(value) ? nonNilBranchOf(mention) : undefined;
    if (branch && change.mention.start < branch.start)
      return this.sample('is nil, so this is not reached');
    return evaluation.phase === 'trial' ? value : this.history.asSeenAt(mention, change, value);
  }

  /** The outcome of a change, in doubt where the variable may change by other means. */
  settledAfter(change: Change, evaluation: Evaluation): Value {
    const value = this.after(change, evaluation);
    if (value.kind === 'unknown' || change.mention === this.binding.ident) return value;
    if (this.isBroken()) return withDoubt(value, BROKEN);
    return this.history.asSeenAt(change.mention, change, value);
  }

  /** Replays from the last change whose outcome is known, in a loop: there may be thousands. */
  private after(last: Change, evaluation: Evaluation): Value {
    const pending: Change[] = [];
    let change: Change | undefined = last;
    while (change && !this.values.has(change)) {
      pending.push(change);
      change = buildsOnEarlier(change) ? this.sourceOf(change.mention).change : undefined;
    }
    let outcome = change && this.values.get(change);
    for (const each of pending.reverse()) {
      const [own, earlier] = [evaluation.forVariable(), outcome?.steps ?? 0];
      const value =
        earlier > MAX_STEPS_OF_CHANGES
          ? this.sample('changes too often to follow')
          : this.outcomeOf(each, own);
      const height = Math.max(own.height, outcome?.height ?? 0);
      this.values.set(each, (outcome = { value, steps: earlier + own.stepsTaken, height }));
    }
    evaluation.reuse(outcome?.height ?? 0);
    return outcome?.value ?? this.sample('is known only at run time');
  }

  private outcomeOf(change: Change, evaluation: Evaluation): Value {
    const { binding, file } = this;
    const { node } = change;
    if (node.kind === 'Field') {
      if (binding.role !== 'result')
        return this.sample(`is a ${binding.role === 'param' ? 'parameter' : binding.role}`);
      return zeroOf(file.typeOf(binding.ident));
    }
    if (node.kind === 'Range') return this.sample('is a loop variable');

    const frame = new Frame(evaluation, file, true);
    const result = attempt(() => {
      // The earlier change has been replayed already, and adds nothing to the nesting of this one.
      const before = buildsOnEarlier(change)
        ? deepCopy(
            known(this.at(change.mention, new Evaluation(evaluation.environment))),
            evaluation,
          )
        : zeroOf(file.typeOf(change.mention));
      frame.variables.set(binding, newAddress(before, evaluation, binding));
      replay(frame, change);
    });
    if (result instanceof Stop && result.why === 'depth') throw result;
    const address = frame.variables.get(binding);
    if (result instanceof Stop || !address) return this.sample('is known only at run time');
    const value = withDoubt(read(address), evaluation.doubt);
    if (value.kind === 'unknown') return { ...value, name: binding.name };
    const isLost = value.doubt === undefined && this.mayHaveLostTrack(change, evaluation);
    return isLost ? this.history.escaped(value) : value;
  }

  /** `Reset` keeps memory that may be shared, and an `append` that was in doubt may write anywhere. */
  private mayHaveLostTrack(change: Change, evaluation: Evaluation): boolean {
    if (change.node.kind === 'Call') {
      return nameIn(change.node) === 'Reset' && this.history.everEscapes();
    }
    return (
      evaluation.everDoubted !== undefined &&
      buildsOnEarlier(change) &&
      this.history.writesThroughIn(change.node)
    );
  }
}

const variables = new VariableMemo<Variable>();

function variableOf(file: FileTypes, binding: Binding): Variable | undefined {
  return variables.get(file, binding, (owner) => new Variable(file, binding, owner));
}

/** What a variable holds when a mention of it is reached. */
export function valueOfLocal(file: FileTypes, mention: Ident, evaluation: Evaluation): Value {
  const variable = mention.binding && variableOf(file, mention.binding);
  return (
    variable?.at(mention, evaluation) ??
    unknown(file.typeOf(mention), `${mention.name} is not known`)
  );
}

/** What it holds once the declaration or the change at a mention is done, if there is one. */
export function valueAfter(
  file: FileTypes,
  mention: Ident,
  evaluation: Evaluation,
): Value | undefined {
  const { binding } = mention;
  const node = binding?.ident === mention ? binding.declaration : accessAt(file, mention).change;
  const change = binding && node && changesOf(file, binding).get(node);
  return change && variableOf(file, binding)?.settledAfter(change, evaluation);
}
