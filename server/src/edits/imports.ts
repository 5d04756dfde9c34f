/** Adds and removes imports, sorted and grouped as gofmt and goimports leave them. */
import type { Span } from '../../../shared/span';
import {
  commentsAbove,
  commentsIn,
  type ImportDecl,
  type ImportSpec,
  type SourceFile,
} from '../syntax';
import type { Edit, ImportRequest } from './model';
import {
  between,
  endsLine,
  indentationAt,
  insert,
  lineEnd,
  lineStart,
  newlineOf,
  nextLineStart,
  onNextLine,
  remove,
  replace,
  splitRuns,
  startsLine,
  wholeLines,
} from './text';

const written = ({ path, alias }: ImportRequest) => `${alias ? `${alias} ` : ''}"${path}"`;

/** No dot in its first element, and not a package of the file's own module. */
function isStandard({ path }: ImportSpec, ownPath: string): boolean {
  const rootOf = (importPath: string) => importPath.split('/', 1)[0] ?? '';
  return !rootOf(path).includes('.') && rootOf(path) !== rootOf(ownPath);
}

function sortsAfter(spec: ImportSpec, { path, alias = '' }: ImportRequest): boolean {
  return spec.path === path ? (spec.name ?? '') > alias : spec.path > path;
}

/** The comment above `import "C"` is C source, so nothing may join that import or come between. */
const isCgo = ({ specs }: ImportDecl): boolean => specs.some(({ path }) => path === 'C');

/** With the comments that stand before it on its line. */
function withLeadingComments(source: SourceFile, span: Span): Span {
  const { text } = source;
  let { start } = span;
  for (const comment of [...commentsIn(source, between(lineStart(text, start), start))].reverse()) {
    if (text.slice(comment.end, start).trim() !== '') break;
    ({ start } = comment);
  }
  return between(start, span.end);
}

/** Whether only a comment shares the span's lines. */
function hasOwnLines(text: string, { start, end }: Span): boolean {
  const rest = text.slice(end, lineEnd(text, end));
  return startsLine(text, start) && /^\s*(\/\*.*\*\/\s*)?(\/\/.*)?$/.test(rest);
}

/** An import with the comment lines above it. A directive such as `//go:generate` is not about it. */
function withDoc(source: SourceFile, bare: Span): Span {
  const { text } = source;
  const span = withLeadingComments(source, bare);
  const comments = hasOwnLines(text, span) ? commentsAbove(source, span.start) : [];
  const directive = comments.findLastIndex(({ start }) => text.startsWith('//go:', start));
  return between(comments[directive + 1]?.start ?? span.start, span.end);
}

function addToGroup(
  source: SourceFile,
  group: ImportDecl,
  request: ImportRequest,
  ownPath: string,
) {
  const { text } = source;
  const runs = splitRuns(group.specs, (a, b) => onNextLine(text, a, b));
  const standardOnly = runs.find((run) => run.every((spec) => isStandard(spec, ownPath)));
  const run = standardOnly ?? runs.find((each) => each.some((spec) => isStandard(spec, ownPath)));
  const newline = newlineOf(text);
  const last = run?.at(-1);
  if (!run || !last) {
    return insert(nextLineStart(text, group.start), `\t${written(request)}${newline}${newline}`);
  }
  const next = run.find((spec) => sortsAfter(spec, request));
  const line = indentationAt(text, last.start) + written(request) + newline;
  if (!next) return insert(nextLineStart(text, last.end), line);
  const start = lineStart(text, withDoc(source, next).start);
  // Above a comment it would join the run before, which gofmt sorts by itself.
  const above = group.specs[group.specs.indexOf(next) - 1];
  const joins = above && nextLineStart(text, above.end) === start && sortsAfter(above, request);
  return insert(start, joins ? newline + line : line);
}

/** `import "fmt"` becomes a group of two. */
function growIntoGroup(text: string, spec: ImportSpec, request: ImportRequest, ownPath: string) {
  const line = `${newlineOf(text)}\t`;
  const apart = isStandard(spec, ownPath) ? '' : newlineOf(text);
  const [before, after] =
    apart || sortsAfter(spec, request)
      ? [written(request) + apart + line, '']
      : ['', line + written(request)];
  return [
    insert(spec.start, `(${line}${before}`),
    insert(lineEnd(text, spec.end), `${after}${newlineOf(text)})`),
  ];
}

/** Adds an import of the standard library. `ownPath` tells the module's own packages from those. */
export function addImport(source: SourceFile, request: ImportRequest, ownPath: string): Edit[] {
  const { text, packageClause } = source;
  const declarations = source.importDecls.filter((each) => !isCgo(each));
  const groups = declarations.filter(
    ({ grouped, specs }) =>
      grouped &&
      specs[0] &&
      specs.every((spec) => hasOwnLines(text, withLeadingComments(source, spec))),
  );
  const group =
    groups.find(({ specs }) => specs.some((spec) => isStandard(spec, ownPath))) ?? groups[0];
  if (group) return [addToGroup(source, group, request, ownPath)];

  const [first, second] = declarations;
  const hasDoc = first && withDoc(source, first).start < first.start;
  if (first?.specs[0] && !first.grouped && !second && !hasDoc && hasOwnLines(text, first)) {
    return growIntoGroup(text, first.specs[0], request, ownPath);
  }
  const declaration = `import ${written(request)}`;
  const newline = newlineOf(text);
  const above = declarations.findLast(
    ({ specs }) => !specs.some((spec) => sortsAfter(spec, request)),
  );
  if (first && !above) {
    return [insert(withDoc(source, first).start, declaration + newline.repeat(hasDoc ? 2 : 1))];
  }
  const anchor = above ?? packageClause;
  if (!anchor) return [];
  if (!hasOwnLines(text, between(lineStart(text, anchor.end), anchor.end))) {
    return [insert(anchor.end, `; ${declaration}`)];
  }
  return [insert(lineEnd(text, anchor.end), newline.repeat(above ? 1 : 2) + declaration)];
}

/** Removes the lines of a span, and a blank line that would then be one too many. */
function removeLines(text: string, span: Span): Edit {
  if (!hasOwnLines(text, span)) {
    const separator = /^[ \t]*;[ \t]*/.exec(text.slice(span.end, lineEnd(text, span.end)));
    return remove(between(span.start, span.end + (separator?.[0].length ?? 0)));
  }
  const { start, end } = wholeLines(text, span);
  const above = text.slice(lineStart(text, start - 1), start).trim();
  const blankBelow = end < text.length && endsLine(text, end);
  if (blankBelow && (above === '' || /^import\s*\(/.test(above))) {
    return remove(between(start, nextLineStart(text, end)));
  }
  const closes = /^\s*\)/.test(text.slice(end, nextLineStart(text, end)));
  return remove(between(above === '' && closes ? lineStart(text, start - 1) : start, end));
}

/** Whether the imports on either side of one would become one run that is out of order. */
function keepsRunsApart(
  text: string,
  { specs }: ImportDecl,
  spec: ImportSpec,
  lines: Span,
): boolean {
  const position = specs.indexOf(spec);
  const [above, below] = [specs[position - 1], specs[position + 1]];
  if (!above || !below || above.path <= below.path || !hasOwnLines(text, lines)) return false;
  return onNextLine(text, above, lines) && onNextLine(text, lines, below);
}

/** Its comments go with it. */
export function removeImport(source: SourceFile, spec: ImportSpec): Edit[] {
  const { text, importDecls } = source;
  const declaration = importDecls.find(({ specs }) => specs.includes(spec));
  if (!declaration) return [];
  const lines = withDoc(source, declaration.specs.length === 1 ? declaration : spec);
  return keepsRunsApart(text, declaration, spec, lines)
    ? [replace(wholeLines(text, lines), newlineOf(text))]
    : [removeLines(text, lines)];
}

/** Where one import goes and one comes, a lone `import "fmt"` gives up its place, and its comments go. */
export function swapLoneImport(
  source: SourceFile,
  unused: ImportSpec,
  request: ImportRequest,
): Edit[] {
  const { text, importDecls } = source;
  const lone = importDecls.find(({ grouped, specs }) => !grouped && specs[0] === unused);
  if (!lone) return [];
  const end = hasOwnLines(text, lone) ? lineEnd(text, lone.end) : lone.end;
  return [replace(between(withDoc(source, lone).start, end), `import ${written(request)}`)];
}
