import { describe, expect, it } from 'vitest';
import { filtered, onDemand, remark, wordsOf, type Row } from '../../client/rows';

/** A graph by its edges, unfolded into rows as they are asked for. */
function treeOf(edges: Record<string, string[]>, label = 'top', above = ''): Row {
  const message = above + label;
  const below = edges[label];
  const children = () => Promise.resolve(below!.map((each) => treeOf(edges, each, `${message}: `)));
  return { label, message, key: label, ...(below && { children }) };
}

async function outline(rows: readonly Row[]): Promise<string> {
  const each = rows.map(async ({ label, isExpanded, children }) =>
    isExpanded ? `${label}(${await outline(await children!())})` : label,
  );
  return (await Promise.all(each)).join(' ');
}

async function filter(rows: Row[], text: string): Promise<string> {
  let found: Row[] = [];
  for await (const soFar of filtered(rows, wordsOf(text))) found = soFar();
  return outline(found);
}

describe('a filter', () => {
  const tree = treeOf({ top: ['load', 'listen'], load: ['missing', 'denied'], listen: ['denied'] });

  it.each([
    ['DENIED', 'top(load(denied) listen(denied))'],
    ['denied load', 'top(load(denied))'],
    ['load', 'top(load)'],
    ['others', ''],
  ])('for %s keeps the rows that have it, and the way to them', async (text, expected) => {
    expect(await filter([tree, remark('There may be others')], text)).toBe(expected);
  });

  it('takes a second way to a row if that has more of the words', async () => {
    const diamond = treeOf({
      top: ['load', 'save'],
      load: ['open'],
      save: ['open'],
      open: ['denied'],
    });
    expect(await filter([diamond], 'save denied')).toBe('top(save(open(denied)))');
  });

  it('ends in a tree that has no end', async () => {
    const circle = treeOf({ top: ['retry'], retry: ['retry', 'top', 'denied'] });
    expect(await filter([circle], 'denied')).toBe('top(retry(denied))');
  });
});

it('a level is fetched once, and again only after a failure', async () => {
  let fetches = 0;
  const level = onDemand(() =>
    ++fetches === 1 ? Promise.reject(new Error('gone')) : Promise.resolve([]),
  );
  await expect(level()).rejects.toThrow('gone');
  await Promise.all([level(), level()]);
  expect(fetches).toBe(2);
});
