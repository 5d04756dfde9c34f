/** A hover's content, and its two renderings. Whatever text is put in stays text. */

/** Plain words, or words in a style. */
export type Inline =
  | string
  | { readonly style: 'code' | 'strong' | 'emphasis'; readonly text: string }
  | { readonly style: 'link'; readonly text: string; readonly target: string };
export type Line = readonly Inline[];

export type Block =
  | { readonly kind: 'paragraph'; readonly line: Line }
  | {
      readonly kind: 'tree';
      readonly heading: Line;
      readonly rows: readonly { readonly depth: number; readonly line: Line }[];
      readonly footer: Line;
    }
  | { readonly kind: 'output'; readonly text: string }
  | { readonly kind: 'table'; readonly head: readonly string[]; readonly rows: readonly Line[][] };

export const code = (text: string): Inline => ({ style: 'code', text });
export const strong = (text: string): Inline => ({ style: 'strong', text });
export const emphasis = (text: string): Inline => ({ style: 'emphasis', text });
export const link = (text: string, target: string): Inline => ({ style: 'link', text, target });
export const paragraph = (...line: Inline[]): Block => ({ kind: 'paragraph', line });

/** A dot or a colon is harmless before a space, and escaping the others stops automatic links. */
const escaped = (text: string) => text.replace(/[\\`*_[\]<>|~&#!$@]|[.:](?=\S)/g, '\\$&');

/** More backticks than the text has in a row. */
function fenceFor(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(Math.max(least, ...runs.map((run) => run.length + 1)));
}

function codeSpan(text: string): string {
  // Renderers disagree on a bar inside code in a table, and some would end the cell there.
  if (text === '' || text.includes('|')) return escaped(text);
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + text + padding + fence;
}

/** What would end a link's target, or start something else in it. */
const escapedTarget = (target: string) =>
  target.replace(/[\s()<>\\`"'|[\]]/g, (character) =>
    /[()']/.test(character)
      ? `%${character.charCodeAt(0).toString(16)}`
      : encodeURIComponent(character),
  );

function markdownOfInline(inline: Inline): string {
  if (typeof inline === 'string') return escaped(inline);
  if (inline.style === 'code') return codeSpan(inline.text);
  if (inline.style === 'link') return `[${escaped(inline.text)}](${escapedTarget(inline.target)})`;
  const mark = inline.style === 'strong' ? '**' : '*';
  return mark + escaped(inline.text) + mark;
}

const markdownOfLine = (line: Line) => line.map(markdownOfInline).join('');
const tableRow = (cells: readonly string[]) => `| ${cells.join(' | ')} |`;

function markdownOfBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return markdownOfLine(block.line);
    case 'tree': {
      const { heading, rows, footer } = block;
      const items = rows.map(({ depth, line }) => `${'  '.repeat(depth)}- ${markdownOfLine(line)}`);
      return [markdownOfLine(heading), items.join('\n'), markdownOfLine(footer)]
        .filter((text) => text !== '')
        .join('\n\n');
    }
    case 'output': {
      const fence = fenceFor(block.text, 3);
      return `${fence}text\n${block.text}\n${fence}`;
    }
    case 'table': {
      const rows = block.rows.map((row) => row.map(markdownOfLine));
      // VS Code leaves almost no gap between columns.
      const head = block.head.map((title) => `${title}&ensp;`);
      return [head, head.map(() => ':--'), ...rows].map(tableRow).join('\n');
    }
  }
}

const plainLine = (line: Line) =>
  line.map((inline) => (typeof inline === 'string' ? inline : inline.text)).join('');

function alignedColumns(rows: readonly (readonly string[])[]): string {
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const aligned = rows.map((row) => row.map((cell, column) => cell.padEnd(widthOf(column))));
  return aligned.map((row) => row.join('  ').trimEnd()).join('\n');
}

function plainBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return plainLine(block.line);
    case 'tree': {
      const rows = block.rows.map(({ depth, line }) => '  '.repeat(depth + 1) + plainLine(line));
      return [plainLine(block.heading), ...rows, plainLine(block.footer)].join('\n').trimEnd();
    }
    case 'output':
      return block.text;
    case 'table':
      return alignedColumns([block.head, ...block.rows.map((row) => row.map(plainLine))]);
  }
}

export function render(blocks: readonly Block[]): { markdown: string; plainText: string } {
  return {
    markdown: blocks.map(markdownOfBlock).join('\n\n'),
    plainText: blocks.map(plainBlock).join('\n\n'),
  };
}
