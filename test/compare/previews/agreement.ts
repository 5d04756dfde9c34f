/** Runs a program, and compares each exact preview with all that its call printed. */
import { rmSync } from 'node:fs';
import { createService, type CallPreview } from '../../../server/src/features';
import { toServicePath } from '../../../server/src/host';
import { runGo, writeTree } from '../../support/go';
import { host } from './host';

export interface Agreement {
  /** The calls of `fmt.Print`, `Printf` and `Println`, and of the wrappers in `wrappers.go`, that ran. */
  ran: number;
  exact: number;
  /** Those of them that call a wrapper. */
  exactWrappers: number;
  wrong: string[];
}

/** Prints a line for each call: its offset, and its output in hexadecimal. */
const RECORDER = `package main

import ("fmt"; "reflect")

type at int

func (a at) record(s string)                 { fmt.Printf("@%d %x\\n", int(a), s) }
func (a at) Print(args ...any)               { a.record(fmt.Sprint(args...)) }
func (a at) Println(args ...any)             { a.record(fmt.Sprintln(args...)) }
func (a at) Printf(text string, args ...any) { a.record(fmt.Sprintf(text, args...)) }

type collector struct{ text *string }

// Takes the place of fmt in the wrappers.
var collected collector

func (c *collector) add(s string) {
	if c.text != nil {
		s = *c.text + s
	}
	c.text = &s
}
func (c *collector) Print(args ...any)               { c.add(fmt.Sprint(args...)) }
func (c *collector) Println(args ...any)             { c.add(fmt.Sprintln(args...)) }
func (c *collector) Printf(text string, args ...any) { c.add(fmt.Sprintf(text, args...)) }

// The wrapper, recording all that one call of it prints, if it prints.
func recorded[F any](a at, wrapper F) F {
	return reflect.MakeFunc(reflect.TypeOf(wrapper), func(args []reflect.Value) []reflect.Value {
		collected.text = nil
		results := reflect.ValueOf(wrapper).CallSlice(args)
		if collected.text != nil {
			a.record(*collected.text)
		}
		return results
	}).Interface().(F)
}
`;

const PRINT = /\bfmt(?=\.Print(?:f|ln)?\()/g;
const WRAPPER = /\bw\d+(?=\()/;
const USES_FMT = '\nvar _ = fmt.Sprint\n';

/** The previews are of the program as it was written, and the outputs of a copy that records them. */
function previewAndRun(files: Record<string, string>, go: string) {
  const text = files['main.go']!;
  const wrappers = files['wrappers.go'];
  const main = text.replace(
    wrappers ? new RegExp(`${PRINT.source}|${WRAPPER.source}`, 'g') : PRINT,
    (name, offset: number) => (name === 'fmt' ? `at(${offset})` : `recorded(${offset}, ${name})`),
  );
  const root = writeTree({
    ...files,
    'go.mod': `module example.com/app\n\ngo ${go}\n`,
    'main.go': main + USES_FMT,
    ...(wrappers && { 'wrappers.go': wrappers.replace(PRINT, 'collected') + USES_FMT }),
    'recorder.go': RECORDER,
  });
  try {
    const outputs = new Map<number, Set<string>>();
    for (const [, offset, hex] of runGo(['run', '.'], { cwd: root }).matchAll(/@(\d+) (\w*)\n/g)) {
      outputs.set(Number(offset), (outputs.get(Number(offset)) ?? new Set<string>()).add(hex!));
    }
    const [service, path] = [createService(host), toServicePath(`${root}/main.go`)];
    service.setDocument(path, text);
    if (wrappers) service.setDocument(toServicePath(`${root}/wrappers.go`), wrappers);
    return { text, outputs, previews: service.previews(path) };
  } finally {
    rmSync(root, { recursive: true });
  }
}

const hexOf = ({ bytes, output }: CallPreview) =>
  Buffer.from(bytes ?? Buffer.from(output)).toString('hex');

export function compareWithRun(files: Record<string, string>, go = '1.26'): Agreement {
  const { text, outputs, previews } = previewAndRun(files, go);
  const ran = previews.filter(({ start }) => outputs.has(start));
  const exact = ran.filter((preview) => preview.exact);
  const wrong = exact.flatMap((preview) => {
    const other = [...outputs.get(preview.start)!].find((hex) => hex !== hexOf(preview));
    if (other === undefined) return [];
    const source = text.slice(text.lastIndexOf('\nfunc ', preview.start), preview.end);
    const printed = JSON.stringify(Buffer.from(other, 'hex').toString());
    return `${source}\n  previewed ${JSON.stringify(preview.output)}\n  printed   ${printed}`;
  });
  const exactWrappers = exact.filter(({ start }) => text[start] === 'w').length;
  return { ran: ran.length, exact: exact.length, exactWrappers, wrong };
}
