/** The channels that serve as pools: a value is taken if one is there, and made if none is. */
import { sourceOf, type Func, type Instruction, type Value } from '../../ir';
import { textOf } from '../../syntax';
import type { Declared, Member } from '../../types';
import { unitOf } from '../form';
import { globalNamedBy, trackValue } from '../memory';
import { declarationsMentioning, Summary } from '../summaries';
import { isBuiltIn } from '../values';

type Channel = Declared | Member;

function channelNamedBy(written: Value): Channel | undefined {
  const value = sourceOf(written);
  const member = value.op === 'field' ? value.file.selectionOf(value.node)?.member : undefined;
  return member?.kind === 'field' ? member : globalNamedBy(value);
}

const homeOf = (channel: Channel) => ('file' in channel ? channel.file : channel.origin?.file);

const isSameChannel = (a: Channel | undefined, b: Channel): boolean =>
  a === b ||
  (a?.kind === 'field' &&
    b.kind === 'field' &&
    homeOf(a) === homeOf(b) &&
    a.origin?.node.start === b.origin?.node.start);

const isReturned = (value: Value): boolean =>
  trackValue(value).events.some(({ kind }) => kind === 'return');

/** A queue's reader that finds nothing returns nothing. */
const makesOne = ({ unit }: Func): boolean =>
  unit.instructions.some(
    (each) =>
      (isBuiltIn(each, 'make', 'new') ||
        (each.op === 'address' && each.operands[0].op === 'composite')) &&
      isReturned(each),
  );

const freeLists = new Summary<Channel, boolean>({
  compute(channel) {
    const home = homeOf(channel);
    if (!home?.package.source.complete) return false;
    let isTakenFrom = false;
    for (const declaration of declarationsMentioning({ file: home, name: channel.name })) {
      if (!/<-|range/.test(textOf(declaration.file, declaration))) continue;
      for (const at of unitOf(home.package.file(declaration.file), declaration).instructions) {
        if (
          (at.op !== 'receive' && at.op !== 'next') ||
          !isSameChannel(channelNamedBy(at.operands[0]), channel)
        )
          continue;
        // Whoever waits for a value wants that very one.
        if (at.op === 'next' || !at.isOptional) return false;
        isTakenFrom ||= isReturned(at) && makesOne(at.fn);
      }
    }
    return isTakenFrom;
  },
  unknown: false,
});

/** The value that an instruction puts on a free list, if there is room. */
export function putOnFreeList(at: Instruction): Value | undefined {
  const channel = at.op === 'send' && at.isOptional ? channelNamedBy(at.operands[0]) : undefined;
  return channel && freeLists.of(channel) ? at.operands[1] : undefined;
}
