import { rmSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { applyFixAll } from '../../support/fixes';
import { runGo, withoutGo, writeTree } from '../../support/go';
import { findingsOf } from '../../support/service';

interface Program {
  rule: string;
  imports: string[];
  /** Declares `Run() string`. */
  code: string;
  before: string;
  after: string;
}

const PROGRAMS: Program[] = [
  {
    rule: 'write-retains',
    imports: ['bufio'],
    code: `type sink struct{ lines [][]byte }

func (s *sink) Write(p []byte) (int, error) {
	s.lines = append(s.lines, p)
	return len(p), nil
}

func Run() string {
	var s sink
	w := bufio.NewWriter(&s)
	for _, word := range []string{"one", "two"} {
		w.WriteString(word)
		w.Flush()
	}
	return string(s.lines[0]) + string(s.lines[1])
}`,
    before: 'twotwo',
    after: 'onetwo',
  },
  {
    rule: 'write-retains',
    imports: ['io'],
    code: `type lines struct{ next io.Writer }

func (l lines) Write(p []byte) (int, error) {
	return l.next.Write(append(p, '!'))
}

func Run() string {
	data := []byte("abcd")
	lines{io.Discard}.Write(data[:2])
	return string(data)
}`,
    before: 'ab!d',
    after: 'abcd',
  },
  {
    rule: 'stale-bytes',
    imports: ['bytes'],
    code: `func Run() string {
	var buf bytes.Buffer
	var all [][]byte
	for _, word := range []string{"one", "two"} {
		buf.Reset()
		buf.WriteString(word)
		all = append(all, buf.Bytes())
	}
	return string(bytes.Join(all, nil))
}`,
    before: 'twotwo',
    after: 'onetwo',
  },
  {
    rule: 'stale-bytes',
    imports: ['bytes', 'encoding/base64'],
    code: `func encode(text string) []byte {
	var buf bytes.Buffer
	enc := base64.NewEncoder(base64.StdEncoding, &buf)
	defer enc.Close()
	enc.Write([]byte(text))
	return buf.Bytes()
}

func Run() string { return string(encode("four")) }`,
    before: 'Zm91',
    after: 'Zm91cg==',
  },
  {
    rule: 'shared-append',
    imports: ['strings'],
    code: `func Run() string {
	words, at := []string{"a", "c"}, 1
	return strings.Join(append(append(words[:at], "b"), words[at:]...), "")
}`,
    before: 'abb',
    after: 'abc',
  },
  {
    rule: 'unflushed-writer',
    imports: ['encoding/base64', 'strings'],
    code: `func Run() string {
	var text strings.Builder
	w := base64.NewEncoder(base64.StdEncoding, &text)
	defer w.Close()
	w.Write([]byte("five!"))
	return text.String()
}`,
    before: 'Zml2',
    after: 'Zml2ZSE=',
  },
  {
    rule: 'bytes-append',
    imports: ['bytes'],
    code: `func Run() string {
	var buf bytes.Buffer
	buf.WriteString("id")
	line := append(buf.Bytes(), '!')
	buf.WriteString("?")
	return string(line)
}`,
    before: 'id?',
    after: 'id!',
  },
  {
    rule: 'builder-copy',
    imports: ['strings'],
    code: `func Run() (out string) {
	defer func() {
		if recover() != nil {
			out = "panic"
		}
	}()
	var head strings.Builder
	head.WriteString("a")
	var twin strings.Builder
	twin = head
	twin.WriteString("b")
	return twin.String()
}`,
    before: 'panic',
    after: 'ab',
  },
  {
    rule: 'builder-copy',
    imports: ['bytes'],
    code: `func add(buf bytes.Buffer, text string) {
	buf.WriteString(text)
}

func Run() string {
	var buf bytes.Buffer
	buf.WriteString("a")
	add(buf, "b")
	return buf.String()
}`,
    before: 'a',
    after: 'ab',
  },
  {
    rule: 'buffer-prefilled',
    imports: ['bytes'],
    code: `func Run() string {
	buf := bytes.NewBuffer(make([]byte, 2))
	buf.WriteString("id")
	return buf.String()
}`,
    before: '\0\0id',
    after: 'id',
  },
  {
    rule: 'nil-wrap',
    imports: ['fmt', 'strconv'],
    code: `func Run() string {
	n, err := strconv.Atoi("100")
	if err != nil {
		return err.Error()
	}
	return fmt.Errorf("%d is too big: %w", n, err).Error()
}`,
    before: '100 is too big: %!w(<nil>)',
    after: '100 is too big',
  },
];

const GO_TIMEOUT_MS = 300_000;

const sourceOf = ({ imports, code }: Program): string =>
  `package p\n\nimport (\n${imports.map((path) => `\t"${path}"\n`).join('')})\n\n${code}\n`;

/** Runs each source's `Run` as a package of one program. */
function outputsOf(sources: readonly string[]): string[] {
  const names = sources.map((_, position) => `p${position}`);
  const root = writeTree({
    'go.mod': 'module example.com/app\n\ngo 1.19\n',
    'main.go': `package main
import "fmt"
${names.map((name) => `import ${name} "example.com/app/${name}"`).join('\n')}
func main() {\n${names.map((name) => `fmt.Println(${name}.Run())`).join('\n')}\n}\n`,
    ...Object.fromEntries(sources.map((source, position) => [`p${position}/p.go`, source])),
  });
  try {
    return runGo(['run', '.'], { cwd: root }).split('\n');
  } finally {
    rmSync(root, { recursive: true });
  }
}

describe.skipIf(withoutGo)('flagged programs, run before and after the fix (needs Go)', () => {
  let outputs: string[] = [];

  beforeAll(() => {
    const versions = PROGRAMS.map(sourceOf).flatMap((source) => [
      source,
      applyFixAll(source, { unsafe: true }),
      applyFixAll(source, { unsafe: true, go: '1.19' }),
    ]);
    outputs = outputsOf(versions);
  }, GO_TIMEOUT_MS);

  it.for(PROGRAMS)('$rule: $before becomes $after', (program) => {
    const warnings = findingsOf(sourceOf(program)).filter(({ severity }) => severity !== 'hint');
    expect(warnings.map(({ rule }) => rule)).toEqual([program.rule]);
    const first = 3 * PROGRAMS.indexOf(program);
    expect(outputs.slice(first, first + 3)).toEqual([program.before, program.after, program.after]);
  });
});
