/** Leads from a logged stack to the source. */
import type { Span } from '../../../../shared/span';
import { remember } from '../../packages';
import type { Corpus } from '../literals';
import type { LoggedFrame } from '../logs';
import type { Site } from '../sites';
import { SCORE } from './ranking';

export interface Frame extends LoggedFrame {
  /** Its line, if one of the files is the one that was built. */
  readonly source: (Span & Pick<Site, 'file'>) | undefined;
}

/** `Add` of `example.com/shop.(*Cart).Add.func1`. */
const declaredName = ({ function: name }: LoggedFrame) =>
  /(\w+)(?:\[\.\.\.\])?(?:[.-](?:func|gowrap|deferwrap|range|fm)?\d*)*$/.exec(name)?.[1] ?? '';

const declares = (text: string, frame: LoggedFrame) =>
  new RegExp(String.raw`^func (?:\([^)]*\) )?${declaredName(frame)}[[(]`, 'm').test(text);

const stepsOf = (path: string) =>
  path
    .replace(/@v[^/]*/, '')
    .split('/')
    .reverse();

function sharedSteps(a: string, b: string): number {
  const [first, second] = [stepsOf(a), stepsOf(b)];
  const differing = first.findIndex((step, at) => step !== second[at]);
  return differing < 0 ? first.length : differing;
}

function spanOfLine(text: string, line: number): Span | undefined {
  let start = 0;
  for (let left = line - 1; left > 0; left--) {
    start = text.indexOf('\n', start) + 1;
    if (start === 0) return undefined;
  }
  const [, indent = '', rest = ''] = /^([ \t]*)(.*)/.exec(text.slice(start, start + 1000)) ?? [];
  return { start: start + indent.length, end: start + indent.length + rest.length };
}

/** The program was built in another folder, so only the end of a path agrees. */
function sourceOf(frame: LoggedFrame, namesakes: readonly string[], corpus: Corpus) {
  const importPath = /^(?:.*\/)?[^.]*/.exec(frame.function)?.[0].replaceAll('%2e', '.');
  const ranked = namesakes.toSorted(
    (a, b) => sharedSteps(b, frame.path) - sharedSteps(a, frame.path),
  );
  for (const path of ranked) {
    const home = corpus.files.get(path);
    const isInPackage = home?.handle.current().importPath === importPath;
    const mayBeIt =
      importPath === 'main' ? home?.standing === 'named' : sharedSteps(path, frame.path) > 1;
    const text = isInPackage || mayBeIt ? corpus.load(path)?.types.source.text : undefined;
    if (text === undefined || !(isInPackage || declares(text, frame))) continue;
    const span = spanOfLine(text, frame.line);
    return span && { file: { path, text }, ...span };
  }
  return undefined;
}

export function* located(
  frames: readonly LoggedFrame[],
  corpus: Corpus,
): Generator<void, Frame[], void> {
  const byName = new Map<string, string[]>();
  const found: Frame[] = [];
  for (const frame of frames) {
    const name = `/${frame.path.slice(frame.path.lastIndexOf('/') + 1)}`;
    const namesakes = remember(byName, name, () =>
      [...corpus.files.keys()].filter((path) => path.endsWith(name)),
    );
    found.push({ ...frame, source: sourceOf(frame, namesakes, corpus) });
    yield;
  }
  return found;
}

/** Lines move from release to release, and functions seldom do. */
export function frameBonus({ file, start, end }: Site, frames: readonly Frame[]): number {
  const bonuses = frames.map((frame) => {
    const { source } = frame;
    if (source?.file.path !== file.path) return 0;
    if (source.start < end && start <= source.end) return SCORE.atFrame;
    const heading = file.text.lastIndexOf('\nfunc ', start) + 1;
    const isInside = declares(file.text.slice(heading, file.text.indexOf('\n', heading)), frame);
    return isInside ? SCORE.inFramesFunction : 0;
  });
  return Math.max(0, ...bonuses);
}
