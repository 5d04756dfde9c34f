/** Where VS Code needs something other than the server's plain answer. */
import { DocumentHighlightKind, Uri, workspace, type TextDocument } from 'vscode';
import { vsdiag, type Middleware } from 'vscode-languageclient/node';
import { withListLink } from './messages';
import { withRuleLinks } from './rule-links';
import { settingsFor } from './settings';

/** A read-only copy, such as the old side of a diff, would repeat its file's problems. */
function isEditable(document: TextDocument | Uri): boolean {
  const { scheme } = document instanceof Uri ? document : document.uri;
  return scheme === 'untitled' || workspace.fs.isWritableFileSystem(scheme) === true;
}

export const middleware: Middleware = {
  workspace: {
    configuration: ({ items }) =>
      items.map(({ scopeUri }) => settingsFor(scopeUri ? Uri.parse(scopeUri) : undefined)),
  },

  handleDiagnostics: (uri, diagnostics, next) => next(uri, withRuleLinks(diagnostics)),

  async provideDiagnostics(document, previousResultId, token, next) {
    const { full } = vsdiag.DocumentDiagnosticReportKind;
    if (!isEditable(document)) return { kind: full, items: [] };
    const report = await next(document, previousResultId, token);
    return report?.kind === full ? { ...report, items: withRuleLinks(report.items) } : report;
  },

  async provideHover(document, position, token, next) {
    const hover = await next(document, position, token);
    return hover && withListLink(hover);
  },

  /** VS Code takes only the first answer, and on an operand that has to be gopls's. */
  async provideDocumentHighlights(document, position, token, next) {
    const highlights = await next(document, position, token);
    const onDirective = highlights?.some(
      ({ kind, range }) => kind === DocumentHighlightKind.Write && range.contains(position),
    );
    return onDirective ? highlights : undefined;
  },
};
