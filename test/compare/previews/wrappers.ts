/** Print wrappers that branch, and that change their format and operands on the way. */
import type { Random } from '../core/random';

/** Each is `func wN(loud bool, format string, args ...any)`. */
export const WRAPPERS_PER_PROGRAM = 60;

const HARMLESS = [
  'format = "note: " + format',
  'format += "."',
  'if len(args) > 9 {\nreturn\n}',
  'if flip() {\nreturn\n}',
  'if !loud {\nreturn\n}',
  'calls++',
  'for _, arg := range args {\n_ = arg\n}',
];

const CHANGES_OF_FORMAT = [
  'if loud {\nformat = "LOUD " + format\n}',
  'if flip() {\nformat += "?"\n}',
  'for range 2 {\nformat = ">" + format\n}',
  'format = strings.ToUpper(format)',
  'format = strings.TrimSuffix(format, "\\n")',
  'if !strings.HasSuffix(format, "!") {\nformat += "!"\n}',
  'format = fmt.Sprintf("[%v] %s", color(1), format)',
  'format = fmt.Sprintf("[%s] %s", "db", format)',
  'format = fmt.Sprintf("%q", format)',
  'format = fmt.Sprintf("%.4s", format)',
  'format = fmt.Sprintf("100%%%% %s", format)',
  'format = fmt.Sprint(shout("a"), format)',
  'format = fmt.Sprintf("%s", shout(format))',
  'format = string([]rune(format))',
  'format = "%" + format',
  'decorate(&format)',
  'func() { format += "+" }()',
];

const CHANGES_OF_OPERANDS = [
  'mask(args)',
  'if len(args) > 1 {\nargs[0], args[1] = args[1], args[0]\n}',
  'if len(args) > 1 {\nargs = args[1:]\n}',
  'args = append(args, 1)',
  'args = append([]any{"tag"}, args...)\nformat = "%s " + format',
  'args = append(args[:0], "gone")',
  'copy(args, []any{"copied"})',
  'clear(args)',
  '{\nalias := args\nmask(alias)\n}',
  'for i := range args {\np := &args[i]\n*p = i\n}',
  'for i, arg := range args {\nif n, ok := arg.(int); ok {\nargs[i] = n + 1\n}\n}',
  'for _, arg := range args {\ntouch(arg)\n}',
  'func() { args = nil }()',
  'disturb()',
];

const OTHER_BRANCHES = [
  'if strings.Contains(format, "%v") {\nfmt.Print("withheld")\nreturn\n}',
  'if len(args) == 1 {\nfmt.Print(format)\nreturn\n}',
  'if len(args) == 0 {\nfmt.Print(format)\nreturn\n}',
  'if loud {\nfmt.Printf("LOUD "+format, args...)\nreturn\n}',
  'if flip() {\nfmt.Println(args...)\nreturn\n}',
  'switch format {\ncase "%v\\n":\nfmt.Print("special")\nreturn\n}',
];

/** `«print»` is fmt's function or an earlier wrapper, up to its format. */
const ENDINGS = [
  ...Array<string>(6).fill('«print»format, args...)'),
  '«print»"app: "+format+";", args...)',
  'fmt.Print(fmt.Sprintf(format, args...))',
  'fmt.Print(strings.ToUpper(fmt.Sprintf(format, args...)))',
  'defer «print»format, args...)\nformat = "late"',
  'defer «print»format, args...)\nmask(args)',
  'defer func() { «print»format, args...) }()\nformat = "late " + format',
  'show := func() { «print»format, args...) }\nformat += "~"\nshow()',
  'for range 2 {\n«print»format, args...)\nformat += "again"\n}',
  '«print»format, args...)\nmask(args)',
];

const HELPERS = `package main

import ("fmt"; "strings")

var calls int

type shout string

func (s shout) String() string { return strings.ToUpper(string(s)) }
func decorate(format *string)  { *format = "* " + *format }

func mask(args []any) {
	if len(args) > 0 {
		args[len(args)-1] = "***"
	}
}
`;

function wrapperBody(random: Random, position: number): string {
  const steps = random.list(0, 2, () =>
    random.pick(
      random.oneIn(2)
        ? HARMLESS
        : random.pick([CHANGES_OF_FORMAT, CHANGES_OF_OPERANDS, OTHER_BRANCHES]),
    ),
  );
  const print =
    position > 0 && random.oneIn(3)
      ? `w${random.between(0, position - 1)}(${random.pick(['loud', '!loud', 'true'])}, `
      : 'fmt.Printf(';
  return [...steps, random.pick(ENDINGS).replace('«print»', print)].join('\n');
}

export function generateWrappers(random: Random): string {
  const wrappers = Array.from(
    { length: WRAPPERS_PER_PROGRAM },
    (_, i) => `func w${i}(loud bool, format string, args ...any) {\n${wrapperBody(random, i)}\n}\n`,
  );
  return [HELPERS, ...wrappers].join('\n');
}
