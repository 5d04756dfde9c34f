/** The first few messages, each with a link to where it is made. */

import type { HoverLinks, Message, Messages } from '../preview-api';
import { shortened } from '../visible-text';
import { code, emphasis, link, paragraph, strong, type Block, type Line } from './page';

/** As many as are taken in at a glance. */
const MAX_SHOWN = 5;
const ORIGIN_RUNES = 48;

function itemOf(message: Message, links: HoverLinks | undefined): Line {
  const origin = shortened(message.origin, ORIGIN_RUNES);
  const place = links ? link(origin, links.toPlace(message)) : origin;
  const { label } = message;
  const text = label === '' ? emphasis('nothing') : code(label);
  return [text, '\u2003', place];
}

function lastLine({ messages, complete }: Messages, links: HoverLinks | undefined): Line {
  const left = messages.length - MAX_SHOWN;
  if (left <= 0 && complete) return [];
  const count =
    left > 0
      ? `and ${left} more${complete ? '' : '; there may be others'}`
      : 'There may be others.';
  // The whole list looks further than a hover does.
  const all = links?.toAll === undefined ? [] : ['\u2003', link('Show all', links.toAll)];
  return [emphasis(count), ...all];
}

/** `heading` is a verb, such as "Prints". */
export function messageBlocks(
  heading: string,
  list: Messages,
  links: HoverLinks | undefined,
): Block[] {
  const items = list.messages.slice(0, MAX_SHOWN).map((message) => itemOf(message, links));
  const last = lastLine(list, links);
  return [
    paragraph(strong(heading), items.length > 1 ? ' one of' : ''),
    { kind: 'list', items },
    ...(last.length > 0 ? [paragraph(...last)] : []),
  ];
}
