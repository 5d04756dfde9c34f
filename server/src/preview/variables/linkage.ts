/** Whether a package's assembly, or a `//go:linkname` of its own, can reach one of its variables. */
import { memoized } from '../../../../shared/memo';
import type { SourceFile } from '../../syntax';
import type { Declared, Package } from '../../types';

const DIRECTIVE = /^[ \t]*\/\/go:(?:linkname|wasmimport)[ \t].*/gm;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

const namesLinkedIn = ({ text }: SourceFile): string[] =>
  text.includes('//go:') ? (text.match(DIRECTIVE)?.join(' ').match(WORD) ?? []) : [];

function findLinkage({ source }: Package) {
  const linked = new Set(source.files().flatMap(namesLinkedIn));
  const bodiless = source
    .files()
    .flatMap((file) => file.declarations())
    .filter(({ keyword, bodyStart }) => keyword === 'func' && bodyStart === undefined);
  // In the standard library, only the runtime and its kin write variables from assembly.
  const isTrusted =
    source.standard && !/^(runtime|internal|crypto|syscall)\b/.test(source.importPath);
  const runsAssembly = !isTrusted && bodiless.some(({ names }) => !linked.has(names[0] ?? ''));
  return { linked, runsAssembly };
}

const linkageOf = memoized(findLinkage);

/** Assembly is not read. It runs only through a function without a body, and may then write to any. */
export function mayBeWrittenOutsideGo({ file, name }: Declared): boolean {
  const { linked, runsAssembly } = linkageOf(file.package);
  return runsAssembly || linked.has(name);
}
