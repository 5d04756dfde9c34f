/**
 * Tells the edits that no other file can notice: to comments, to bodies that nobody consulted, and
 * to helpers that only such bodies name.
 */
import { isTestFile, methodKeysIn, type Workspace } from '../packages';
import {
  hasWord,
  headerOf,
  isExported,
  textOf,
  type Declaration,
  type SourceFile,
} from '../syntax';
import { isReadFailure } from './project';
import type { Consultation, Digest, Surface } from './project-api';

/** The only comments between declarations that bear on other files' findings. */
const MARK = '//fmtlens:';

/** 66 bits tell one header from the next, and there are many to store. */
const HEADER_DIGEST_LENGTH = 11;

/** A rewrite may need to import one of these names, and is not reported where the package has taken it. */
const IMPORTED_BY_REWRITES = /^(?:std)?(?:errors|fmt)$/;

/** A function that only its own folder can name, and that does nothing until it is named. */
function isHelper({ keyword, receiverType, names: [name], file }: Declaration): boolean {
  if (keyword !== 'func' || receiverType !== undefined || name === undefined) return false;
  if (name === 'main' || name === 'init' || IMPORTED_BY_REWRITES.test(name)) return false;
  return isTestFile(file.path) || !isExported(name);
}

/** Undefined where declarations share a line, and so a mark. */
function surfaceFrom(file: SourceFile, digest: Digest): Surface | undefined {
  const { path, text, importDecls, packageClause } = file;
  let end = (importDecls.at(-1) ?? packageClause)?.end ?? 0;
  const parts = [text.slice(0, end), methodKeysIn(path, text).join()];
  const helpers: string[] = [];
  for (const declaration of file.declarations()) {
    const gap = text.slice(end, declaration.start);
    if (!gap.includes('\n')) return undefined;
    const header = headerOf(declaration);
    if (gap.includes(MARK)) {
      parts.push(gap + header);
    } else if (isHelper(declaration)) {
      // Its place among the others counts too: the later of two namesakes wins.
      const own = digest(`${parts.length} ${header}`).slice(0, HEADER_DIGEST_LENGTH);
      helpers.push(`${declaration.names.join()}=${own}`);
    } else {
      parts.push(header);
    }
    ({ end } = declaration);
  }
  return { digest: digest(parts.join('\0')), helpers: helpers.join(' ') };
}

export function surfaceOf(workspace: Workspace, path: string, digest: Digest): Surface | undefined {
  const file = workspace.fileAt(path);
  return isReadFailure(file) ? undefined : surfaceFrom(file, digest);
}

/** The names of the helpers that came, went or have a new header. Undefined if the others have moved. */
function changedHelpers(before: Surface, after: Surface): string[] | undefined {
  const [earlier = [], later = []] = [before, after].map(
    ({ helpers }) => helpers.match(/\S+/g) ?? [],
  );
  const [inEarlier, inLater] = [new Set(earlier), new Set(later)];
  const stays = (helper: string) => inEarlier.has(helper) && inLater.has(helper);
  if (earlier.filter(stays).join() !== later.filter(stays).join()) return undefined;
  return [...earlier, ...later]
    .filter((each) => !stays(each))
    .map((each) => each.slice(0, each.indexOf('=')));
}

const mentionsAny = (texts: readonly string[], words: readonly string[]): boolean =>
  words.some((word) => texts.some((text) => hasWord(text, word)));

export function surfaceIfUnnoticed(
  workspace: Workspace,
  path: string,
  before: Surface,
  read: Consultation,
  digest: Digest,
): Surface | undefined {
  const file = workspace.fileAt(path);
  if (isReadFailure(file)) return undefined;
  const after = surfaceFrom(file, digest);
  const changed = after?.digest === before.digest ? changedHelpers(before, after) : undefined;
  if (!changed) return undefined;

  const unmet = new Set(read.bodies);
  const seen: string[] = [];
  const unseen: string[] = [];
  for (const declaration of file.declarations()) {
    const text = textOf(file, declaration);
    if (declaration.keyword !== 'func' || (read.bodies.length > 0 && unmet.delete(digest(text)))) {
      seen.push(text);
    } else {
      unseen.push(text);
      if (!isHelper(declaration) || !changed.includes(declaration.names.join()))
        seen.push(headerOf(declaration));
    }
  }
  if (unmet.size > 0 || mentionsAny(unseen, read.words)) return undefined;
  const isNamed =
    changed.length > 0 && mentionsAny([...seen, ...workspace.textsBeside(path)], changed);
  return isNamed ? undefined : after;
}
