/** Offsets to lines and columns. Both count from 1, and only a line feed ends a line, as in Go. */

export interface Position {
  readonly line: number;
  /** In bytes, as Go's tools count. */
  readonly column: number;
  /** In UTF-16 code units and without a byte-order mark, as SARIF counts. */
  readonly character: number;
}

const START: Position = { line: 1, column: 1, character: 1 };

/** Reads the text once, however many offsets there are. */
export function positionsIn(text: string, offsets: readonly number[]): (at: number) => Position {
  const positions = new Map<number, Position>();
  let { line, column } = START;
  let lineStart = text.startsWith('\uFEFF') ? 1 : 0;
  let lineEnd = text.indexOf('\n');
  let counted = 0;
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    while (lineEnd >= 0 && lineEnd < offset) {
      line++;
      column = 1;
      counted = lineStart = lineEnd + 1;
      lineEnd = text.indexOf('\n', lineStart);
    }
    column += Buffer.byteLength(text.slice(counted, offset));
    counted = offset;
    positions.set(offset, { line, column, character: Math.max(0, offset - lineStart) + 1 });
  }
  return (offset) => positions.get(offset) ?? START;
}
