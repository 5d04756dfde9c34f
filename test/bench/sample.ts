/** The places and messages that are asked about in a large module. */
import { toServicePath } from '../../server/src/host';
import { serviceOver } from '../support/service';

const HOVERED_FILES = 24;
const HOVERS_PER_FILE = 8;

/** gopls loads the whole module first. */
export const PATIENCE_MS = 900_000;

export interface Sample {
  readonly files: readonly { path: string; offsets: number[] }[];
  readonly messages: readonly string[];
}

/** From files spread evenly over the module. A message is a preview with its gaps filled. */
export function sampleOf(module: string, messageCount: number): Sample {
  const service = serviceOver({});
  const all = service.expand(['./...'], toServicePath(module)).packages.flat();
  const paths = all.filter((path) => !path.endsWith('_test.go'));
  const files = [];
  const messages = new Set<string>();
  const STRIDE = 101;
  for (let at = 0; at < paths.length && messages.size < messageCount; at++) {
    const path = paths[(at * STRIDE) % paths.length]!;
    const previews = service.previews(path);
    const offsets = previews.slice(0, HOVERS_PER_FILE).map(({ start }) => start);
    if (offsets.length >= HOVERS_PER_FILE / 2) files.push({ path, offsets });
    for (const { output } of previews) {
      const line = output.replace(/‹.*?›/g, 'x1').trim().split('\n')[0]!;
      if (line.split(' ').length >= 3) messages.add(line);
    }
  }
  return { files: files.slice(0, HOVERED_FILES), messages: [...messages].slice(0, messageCount) };
}
