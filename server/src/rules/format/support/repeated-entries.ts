/** A key or a value that one log call has twice, as copying a pair leaves it. */
import type { LogCall } from '../../../calls';
import { quote, replace, type Fix } from '../../../edits';
import { someNode, textOf, walk, type Expr, type Ident } from '../../../syntax';
import { identical } from '../../../types';
import type { Report } from '../../rule';
import { keyFor } from './log-keys';
import { sourceText } from './wording';

interface Pair {
  readonly key: Expr;
  readonly name: string;
  readonly value: Expr;
}

function pairsOf({ file, entries }: LogCall): Pair[] {
  return entries.flatMap((entry) => {
    if (entry.kind === 'stray' || !entry.key || !entry.value) return [];
    const constant = file.constantOf(entry.key);
    const name = constant?.kind === 'string' ? constant.value : '';
    return name === '' ? [] : [{ key: entry.key, name, value: entry.value }];
  });
}

/** Either of the two may be the one to rename, so neither fix is preferred. */
function renamings({ file }: LogCall, twins: readonly Pair[], all: readonly Pair[]): Fix[] {
  return twins.flatMap(({ key, value }) => {
    const name = keyFor(file, value);
    if (file.constantOf(value) || all.some((each) => each.name === name)) return [];
    const title = `Name the key of ${sourceText(file, value)} ${quote(name)}`;
    return [{ title, edits: [replace(key, quote(name))] }];
  });
}

function repeatedKey(call: LogCall, pair: Pair, all: readonly Pair[]): Report | undefined {
  const first = all.find(({ name }) => name === pair.name);
  if (!first || first === pair) return undefined;
  return {
    start: pair.key.start,
    end: pair.key.end,
    message: `the key ${sourceText(call.file, pair.key)} is used twice, so a reader of the log may keep only one of its values`,
    related: [{ start: first.key.start, end: first.key.end, message: 'it is first used here' }],
    fixes: () => renamings(call, [first, pair], all),
  };
}

const wordsOf = ({ name }: Pair): string[] => name.split(/\W+/);

/** In `"added", added, "removed", added` the second key names a variable that the call leaves out. */
function repeatedValue(
  { file, node }: LogCall,
  pair: Pair,
  all: readonly Pair[],
): Report | undefined {
  const text = textOf(file.source, pair.value);
  const twin = all.find((each) => each !== pair && textOf(file.source, each.value) === text);
  if (!twin) return undefined;
  const locals: Ident[] = [];
  walk(pair.value, (each) => {
    if (each.kind === 'Ident' && each.binding) locals.push(each);
    return true;
  });
  const used = locals.find(
    ({ name }) => wordsOf(twin).includes(name) && !wordsOf(pair).includes(name),
  );
  const meant =
    used &&
    wordsOf(pair).find((word) => {
      const entity = file.lookup(word, node);
      if (entity?.kind !== 'local') return false;
      const isLogged = someNode(
        node,
        (each) => each.kind === 'Ident' && each.binding === entity.binding,
      );
      return !isLogged && identical(entity.meaning.get().type, file.typeOf(used)) === 'yes';
    });
  if (!used || !meant) return undefined;
  return {
    start: used.start,
    end: used.end,
    message: `${sourceText(file, pair.key)} gets the same value as ${sourceText(file, twin.key)}, and ${meant} is not logged`,
    fixes: () => [
      { title: `Log ${meant} instead`, edits: [replace(used, meant)], preferred: true },
    ],
  };
}

export function repeatedEntries(call: LogCall): Report[] {
  const pairs = call.entries.length > 1 ? pairsOf(call) : [];
  return pairs.flatMap(
    (pair) => repeatedKey(call, pair, pairs) ?? repeatedValue(call, pair, pairs) ?? [],
  );
}
