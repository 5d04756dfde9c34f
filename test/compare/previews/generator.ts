/** Writes whole programs whose variables are changed and aliased in every way that Go allows. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../core/random';
import { FINE_POINTS } from './fine-points';
import { KINDS as PLAIN_KINDS } from './grammar';
import { CONTROL, DIRECTIVES, THEMES } from './structure';
import { generateWrappers, WRAPPERS_PER_PROGRAM } from './wrappers';

const KINDS = { ...PLAIN_KINDS, ...FINE_POINTS };

const MAX_EXPRESSION_DEPTH = 3;
const MAX_BLOCK_DEPTH = 2;
/** A block ends by printing this many of its variables. */
const LAST_PRINTS = 3;
/** So that its branches go both ways. */
const RUNS_OF_EACH_FUNCTION = 3;

const IMPORTS = `import ("bytes"; "errors"; "fmt"; "io"; "strconv"; "strings"; "time"; "unsafe")
import "example.com/app/lib"
var _ = []any{bytes.MinRead, errors.New, io.EOF, strconv.Itoa, strings.Cut, time.Hour, unsafe.Sizeof(0), lib.Own{}}`;

/** What the evaluator gives up on. A function that it is to run from end to end has none of it. */
const IMPURE =
  /defer|goto|ke(ep|pt)|disturb|tally|borrowed|rename|run\(|await|Sscan|mood|sorted|Unread|unsafe/;
const PURE_PREAMBLE =
  'var out strings.Builder\nturn := 0\nflip := func() bool { turn++; return turn%3 != 0 }\n_ = flip';

interface Scope {
  readonly variables: { readonly name: string; readonly kind: string }[];
  /** Declarations that the statement being written needs before it. */
  readonly needed: string[];
}

function lastPrintOf({ name, kind }: Scope['variables'][number]): string {
  const operand =
    kind === 'intPointer' ? `*${name}` : /^(buffer|builder)$/.test(kind) ? `&${name}` : name;
  return `fmt.Println(${operand})`;
}

class FunctionWriter {
  private readonly scopes: Scope[] = [];
  private readonly theme: readonly string[];
  private names = 0;

  constructor(
    private readonly random: Random,
    private readonly isPure: boolean,
  ) {
    this.theme = random.pick(THEMES);
  }

  block(length: number): string {
    const scope: Scope = { variables: [], needed: [] };
    this.scopes.push(scope);
    const lines = this.random.list(1, length, () => {
      const statement = this.statement();
      return [...scope.needed.splice(0), statement].join('\n');
    });
    if (!this.isPure) lines.push(...scope.variables.slice(-LAST_PRINTS).map(lastPrintOf));
    this.scopes.pop();
    return `${lines.join('\n')}\n`;
  }

  private pick(templates: readonly string[]): string {
    const usable = templates.filter((each) => !this.isPure || !IMPURE.test(each));
    return this.random.pick(usable.length > 0 ? usable : ['{}']);
  }

  private statement(): string {
    const { random } = this;
    const kind = random.pick(this.theme);
    const roll = random.between(1, 20);
    if (roll <= 5) return this.print(kind);
    if (roll <= 9) return this.declare(kind, this.value(kind, 0));
    // A closure that is assigned to a variable could call itself for ever.
    if (roll <= 11 && kind !== 'action') return this.expand(`«@${kind}» = «${kind}»`, 0);
    if (roll <= 13 && this.scopes.length <= MAX_BLOCK_DEPTH)
      return this.expand(this.pick(CONTROL), 0);
    return this.expand(this.pick(KINDS[kind]!.statements ?? CONTROL.slice(0, 1)), 0);
  }

  private print(kind: string): string {
    const { random } = this;
    const operand = (each: string) => {
      if (each === 'buffer' || each === 'builder')
        return random.pick([`«@${each}».String()`, `&«@${each}»`]);
      if (each === 'intPointer') return '*«$intPointer»';
      return random.pick([`«$${each}»`, `«$${each}»`, `«@${each}»`, `«${each}»`, `&«@${each}»`]);
    };
    const operands = random.oneIn(4)
      ? [operand(kind), operand(random.pick(this.theme))]
      : [operand(kind)];
    const format = operands.map(() => random.pick(DIRECTIVES)).join(' ');
    if (this.isPure)
      return this.expand(`fmt.Fprintf(&out, "${format};", ${operands.join(', ')})`, 0);
    const wrapper = `w${random.between(0, WRAPPERS_PER_PROGRAM - 1)}(${random.pick(['true', 'false', 'flip()'])}, `;
    const printf = `${random.oneIn(3) ? wrapper : 'fmt.Printf('}"${format}\\n", `;
    const call = random.oneIn(4) ? `fmt.Println(` : printf;
    return this.expand(`${random.oneIn(15) ? 'defer ' : ''}${call}${operands.join(', ')})`, 0);
  }

  private declare(kind: string, value: string): string {
    const name = `v${this.names++}`;
    this.scopes.at(-1)!.variables.push({ name, kind });
    const declaration = this.random.oneIn(3) ? `var ${name} ${KINDS[kind]!.type} =` : `${name} :=`;
    return `${declaration} ${value}\n_ = ${name}`;
  }

  private variable(kind: string): string {
    const visible = this.scopes
      .flatMap((scope) => scope.variables)
      .filter((each) => each.kind === kind);
    if (visible.length > 0) return this.random.pick(visible).name;
    const scope = this.scopes.at(-1)!;
    scope.needed.push(this.declare(kind, this.pick(KINDS[kind]!.literals)));
    return scope.variables.at(-1)!.name;
  }

  private place(kind: string, depth: number): string {
    const { places } = KINDS[kind]!;
    const isPart = places && depth < MAX_EXPRESSION_DEPTH && this.random.oneIn(3);
    return isPart ? this.expand(this.pick(places), depth + 1) : this.variable(kind);
  }

  private value(kind: string, depth: number): string {
    const { literals, values } = KINDS[kind]!;
    const roll = this.random.between(1, 6);
    if (roll === 1 || depth >= MAX_EXPRESSION_DEPTH) return this.pick(literals);
    if (roll <= 3 || !values) return this.place(kind, depth);
    return this.expand(this.pick(values), depth + 1);
  }

  private expand(template: string, depth: number): string {
    const label = `again${this.names++}`;
    let self = '';
    return template.replace(
      /«(self:|[@$])?(\w+)»/g,
      (_, mark: string | undefined, kind: string) => {
        if (kind === 'block') return this.scopes.length > MAX_BLOCK_DEPTH ? '' : this.block(4);
        if (kind === 'label') return label;
        if (kind === 'self') return self;
        if (mark === 'self:') return (self = this.variable(kind));
        if (mark === '$') return this.variable(kind);
        return mark === '@' ? this.place(kind, depth) : this.value(kind, depth);
      },
    );
  }
}

/** Either print calls among changes, or one print call of what a pure function collects. */
function bodyOf(random: Random): string {
  if (!random.oneIn(3)) return new FunctionWriter(random, false).block(16);
  const block = new FunctionWriter(random, true).block(12);
  return `fmt.Println(func() string {\n${PURE_PREAMBLE}\nfunc() {\n${block}}()\nreturn out.String()\n}())\n`;
}

/** The files of a module whose `main` runs this many random functions. */
export function generateProgram(seed: number | string, functions: number): Record<string, string> {
  const random = new Random(seed);
  const names = Array.from({ length: functions }, (_, index) => `f${index}`);
  const bodies = names.map((name) => `func ${name}() {\n${bodyOf(random)}}\n`);
  const main = `func main() {
for range ${RUNS_OF_EACH_FUNCTION} {
${names.map((name) => `run(${name})`).join('\n')}
}
}\n`;
  const fixed = (name: string) =>
    readFileSync(join(import.meta.dirname, name), 'utf8').replace('//go:build ignore', '');
  return {
    'prelude.go': fixed('prelude.go'),
    'lib/lib.go': fixed('lib.go'),
    'wrappers.go': generateWrappers(random),
    'main.go': ['package main\n', IMPORTS, ...bodies, main].join('\n'),
  };
}
