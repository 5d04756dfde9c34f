/** The requests that explain format strings and what they print. */
import {
  CompletionItemKind,
  CompletionTriggerKind,
  DocumentHighlightKind,
  MarkupKind,
  type CompletionList,
  type CompletionParams,
  type DocumentHighlight,
  type Hover,
  type TextDocumentPositionParams as At,
} from 'vscode-languageserver';
import type { Preview } from '../../../shared/messages';
import type { Context, Target } from './context';
import { hoverLinks } from './messages';
import { editOf, rangeOf } from './positions';

export function hover(context: Context, target: Target, at: At): Hover | undefined {
  const [{ client, service }, { path, document }] = [context, target];
  const found = service.hover(
    path,
    document.offsetAt(at.position),
    hoverLinks(context, target, at),
  );
  if (!found) return undefined;
  const contents = client.showsMarkdown
    ? { kind: MarkupKind.Markdown, value: found.markdown }
    : { kind: MarkupKind.PlainText, value: found.plainText };
  return { contents, range: rangeOf(document, found) };
}

export function completion(
  { client, service }: Context,
  { path, document }: Target,
  { position, context }: CompletionParams,
): CompletionList | undefined {
  const offset = document.offsetAt(position);
  // While the user types, a letter after the cursor was there before the `%`, and is no verb.
  const mayReplace = context?.triggerKind === CompletionTriggerKind.Invoked;
  const completions = service.completions(path, offset);
  if (completions.length === 0) return undefined;
  const rankDigits = String(completions.length).length;
  const labelWidth = Math.max(...completions.map(({ label }) => label.length));
  const items = completions.map((each, rank) => {
    const { label, output, meaning } = each;
    const gap = ' '.repeat(labelWidth - label.length + 1);
    const description = client.showsLabelDetails
      ? { labelDetails: { detail: output && gap + output, description: meaning } }
      : { detail: output === undefined ? meaning : `${output}  (${meaning})` };
    return {
      label,
      ...description,
      kind: CompletionItemKind.Value,
      sortText: String(rank).padStart(rankDigits, '0'),
      filterText: each.text,
      preselect: rank === 0,
      textEdit: editOf(document, mayReplace ? each : { ...each, end: offset }),
    };
  });
  // A flag or a width typed next changes every item.
  return { isIncomplete: true, items };
}

/** As in gopls, the directive is the write and its operands are the reads. */
export function highlights(
  { service }: Context,
  { path, document }: Target,
  { position }: At,
): DocumentHighlight[] | undefined {
  const spans = service.highlights(path, document.offsetAt(position));
  if (spans.length === 0) return undefined;
  // No operand starts with a percent sign or with the escape for one.
  const isDirective = (start: number) => /[%\\]/.test(document.getText().charAt(start));
  return spans.map((span) => ({
    range: rangeOf(document, span),
    kind: isDirective(span.start) ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

export function preview(
  { service }: Context,
  { path, document }: Target,
  { position }: At,
): Preview | undefined {
  const found = service.previewAt(path, document.offsetAt(position));
  return found && { output: found.output, exact: found.exact, truncated: found.truncated };
}
