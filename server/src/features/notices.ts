/** Says why code went unchecked, so that silence can be trusted. */
import { RULE_IDS } from '../../../shared/settings';
import { unknownRule } from '../../../shared/settings-validation';
import type { Placement, ReadFailure } from '../packages';
import type { Suppressions } from '../rules';
import type { SyntaxProblem } from '../syntax';
import { isSourceless } from '../types';
import type { Notice } from './api';
import type { GoFile } from './project';

const NO_GO: Notice = {
  kind: 'no-go',
  key: 'no-go',
  message:
    'No Go installation was found. Calls to fmt, log and testing are still checked, but most ' +
    'types from the standard library are unknown. Put go on the PATH or set GOROOT.',
};

export function noticeOfFailure(path: string, { reason, message }: ReadFailure): Notice {
  return { kind: reason === 'too-large' ? 'limit' : 'unreadable', key: `read ${path}`, message };
}

/** The first syntax error stands for all of a file's, which mostly follow from it. */
function noticesOfSyntax(path: string, problems: readonly SyntaxProblem[]): Notice[] {
  const inOrder = problems.toSorted((a, b) => a.start - b.start);
  const limit = inOrder.find((problem) => problem.limit);
  const first = limit ?? inOrder[0];
  if (!first) return [];
  const kind = limit ? 'limit' : 'syntax';
  const message = `${limit ? '' : 'syntax error: '}${first.message}; the code around it was not checked`;
  return [{ kind, key: `${kind} ${path}`, message, span: { start: first.start, end: first.end } }];
}

function noticesOfInstallation({ installation, tooNew }: Placement): Notice[] {
  if (!installation) return [NO_GO];
  if (!tooNew) return [];
  const message =
    `${tooNew.path} asks for Go ${tooNew.go ?? ''}, but the Go that was found is ${installation.version}, ` +
    'so what the standard library has gained since is not checked. Install that Go, or let ' +
    '"go version" in the module download it.';
  return [{ kind: 'no-go', key: `old-go ${tooNew.path}`, message }];
}

function noticesOfImports({ types, placement }: GoFile): Notice[] {
  const notices = noticesOfInstallation(placement);
  for (const { path, start, end } of types.source.imports) {
    const looksStandard = !/^[^/]*\./.test(path);
    if (isSourceless(path) || (looksStandard && !placement.installation)) continue;
    if (placement.source.canImport(path)) continue;
    notices.push({
      kind: 'missing-package',
      key: `import ${path}`,
      message:
        `package ${JSON.stringify(path)} was not found, so its functions and types are not checked` +
        (looksStandard ? '' : '; run "go mod download"'),
      span: { start, end },
    });
  }
  return notices;
}

function noticesOfSuppressions(path: string, suppressions: Suppressions): Notice[] {
  return suppressions.bad.map(({ id, start, end }) => ({
    kind: 'comment',
    key: `ignore ${path} ${id ?? ''}`,
    message:
      id === undefined
        ? `//fmtlens:ignore names no rule; the rules are ${RULE_IDS.join(', ')}`
        : `//fmtlens:ignore names the ${unknownRule(id)}`,
    span: { start, end },
  }));
}

export function noticesOf(
  file: GoFile,
  problems: readonly SyntaxProblem[],
  suppressions: Suppressions,
): Notice[] {
  const { source } = file.types;
  if (file.excludes(source.path)) return [...file.notices];
  const setUp = (file.placement.problems ?? []).map((message): Notice => ({
    kind: 'configuration',
    key: message,
    message,
  }));
  return [
    ...file.notices,
    ...setUp,
    ...noticesOfSyntax(source.path, [...source.problems(), ...problems]),
    ...noticesOfImports(file),
    ...noticesOfSuppressions(source.path, suppressions),
  ];
}

/** Whether findings may be missing for a reason that the notices give. */
export const leaveGaps = (notices: readonly Notice[]): boolean =>
  notices.some(({ kind }) => kind !== 'comment' && kind !== 'configuration');
