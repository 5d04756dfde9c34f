import { describe, expect, it } from 'vitest';
import { actionsOf, validGoAfterAll } from '../../support/fixes';
import { withoutGo } from '../../support/go';
import { changedLines, fileOf, messagesOf } from './harness';

/** `load` wraps the error of a call, which is `decode` unless another is given. */
const program = (
  inner: string,
  outer: string,
  call = 'decode(name, n)',
) => `var ErrEmpty = errors.New("it is empty")

func wrap(err error, text string) error { return fmt.Errorf("%s: %w", text, err) }

func wrapf(err error, format string, args ...any) error {
	return fmt.Errorf("%s: %w", fmt.Sprintf(format, args...), err)
}

func parse() error { return errors.New("cannot parse: too short") }

func decode(file string, size int) error {
	${inner}
}

func load(name, other string, n int) error {
	if err := ${call}; err != nil {
		return ${outer}
	}
	return nil
}`;

const LOADS = 'return errors.New("cannot load: too long")';
const SOMETIMES = `if size == 0 {\n\t\treturn ErrEmpty\n\t}\n\t${LOADS}`;
const NAMES = 'return fmt.Errorf("load %s: too long", file)';
const AGAIN = 'fmt.Errorf("cannot load: %w", err)';
const REMOVE = 'os.Remove(name)';

const messages = (...args: Parameters<typeof program>) =>
  messagesOf('doubled-text', program(...args));

describe.skipIf(withoutGo)('doubled-text (needs Go)', () => {
  it.each([
    [LOADS, AGAIN, 'cannot load: cannot load: too long'],
    [LOADS, 'wrap(err, "cannot load")', 'cannot load: cannot load: too long'],
    [LOADS, 'errors.New("cannot load: " + err.Error())', 'cannot load: cannot load: too long'],
    [
      LOADS,
      'fmt.Errorf("%s: Cannot load: %v", name, err)',
      '‹name›: Cannot load: cannot load: too long',
    ],
    [NAMES, 'wrapf(err, "load %q", name)', 'load "‹name›": load ‹name›: too long'],
    [
      'return fmt.Errorf("row %d: bad", size)',
      'fmt.Errorf("row %d: %w", n, err)',
      'row ‹n›: row ‹size›: bad',
    ],
    ['return wrap(ErrEmpty, "cannot load")', AGAIN, 'cannot load: cannot load: …'],
    [
      'return parse()',
      'fmt.Errorf("cannot parse: %w", err)',
      'cannot parse: cannot parse: too short',
    ],
    [LOADS, 'fmt.Errorf("it is empty: %w", ErrEmpty)', 'it is empty: it is empty'],
  ])('quotes %s inside %s', (inner, outer, sentence) => {
    expect(messages(inner, outer)).toEqual([`warning: the message repeats itself: "${sentence}"`]);
  });

  it('says so when only some causes repeat', () => {
    expect(messages(SOMETIMES, AGAIN)).toEqual([
      'warning: the message can repeat itself: "cannot load: cannot load: too long"',
    ]);
  });

  it("knows the system's words", () => {
    expect(messages(LOADS, 'fmt.Errorf("remove %s: %w", name, err)', REMOVE)).toEqual([
      'warning: the message repeats itself: "remove ‹name›: remove ‹name›: …"',
    ]);
  });

  it.each([
    ['wrapf(err, "load: %v", err)', 'load: ‹err›: ‹err›'],
    ['wrap(err, err.Error())', '‹err›: ‹err›'],
    ['wrap(err, fmt.Sprintf("load (%s)", err))', 'load (‹err›): ‹err›'],
    ['fmt.Errorf("load: %v: %w", err, err)', 'load: ‹err›: ‹err›'],
  ])('finds the error twice in %s', (outer, sentence) => {
    expect(messages(LOADS, outer)).toEqual([
      `warning: the message has the text of err twice: "${sentence}"`,
    ]);
  });

  it.each([
    [LOADS, 'fmt.Errorf("failed to load: %w", err)', undefined],
    [
      'return errors.New("cannot load the list of users")',
      'fmt.Errorf("cannot load the list: %w", err)',
      undefined,
    ],
    [LOADS, 'fmt.Errorf("cannot remove %s: %w", name, err)', REMOVE],
  ])('only hints at %s inside %s', (inner, outer, call) => {
    expect(messages(inner, outer, call)).toEqual([expect.stringMatching(/^hint: /)]);
  });

  it.each([
    ['the words differ', LOADS, 'fmt.Errorf("cannot install: %w", err)', undefined],
    ['the values differ', NAMES, 'fmt.Errorf("load %s: %w", other, err)', undefined],
    ['the paths differ', LOADS, 'fmt.Errorf("remove %s: %w", other, err)', REMOVE],
    ['only the operation is named', LOADS, 'fmt.Errorf("remove: %w", err)', REMOVE],
    [
      'a function calls itself',
      LOADS,
      'fmt.Errorf("in a part: %w", err)',
      'load(other, name, n-1)',
    ],
    [
      'the words are only logged',
      'fmt.Println("cannot load: no size")\n\treturn ErrEmpty',
      AGAIN,
      undefined,
    ],
    ['the arguments rule the cause out', SOMETIMES, AGAIN, 'decode(name, 0)'],
    [
      'a prefix comes again further on',
      'return errors.New("app: too long")',
      'fmt.Errorf("app: cannot load: %w", err)',
      undefined,
    ],
    [
      'two functions call each other',
      'return fmt.Errorf("in a part: %w", load(file, "", size-1))',
      'fmt.Errorf("in a part: %w", err)',
      undefined,
    ],
    ['the type is printed', LOADS, 'fmt.Errorf("load: %T: %w", err, err)', undefined],
    ['it is wrapped unseen', LOADS, 'fmt.Errorf("start: %v%.0w", err, err)', undefined],
  ])('is silent when %s', (_, inner, outer, call) => {
    expect(messages(inner, outer, call)).toEqual([]);
  });

  describe('fixes', () => {
    const valid = validGoAfterAll();
    const fixes = (...args: Parameters<typeof program>) =>
      changedLines('doubled-text', program(...args), valid);

    it.each([
      [LOADS, AGAIN, 'err'],
      [NAMES, 'fmt.Errorf("load %s: %w", name, err)', 'err'],
      [
        NAMES,
        'fmt.Errorf("try %d: load %s: %w", n, name, err)',
        'fmt.Errorf("try %d: %w", n, err)',
      ],
      [LOADS, 'wrapf(err, "drop %s: %v", name, err)', 'wrapf(err, "drop %s", name)'],
      [LOADS, 'fmt.Errorf("drop: %v: %w", err, err)', 'fmt.Errorf("drop: %w", err)'],
    ])('%s inside %s', (inner, outer, fixed) => {
      expect(fixes(inner, outer)).toEqual([`return ${fixed}`]);
    });

    it('leave it to the author whether the cause stays hidden', () => {
      const source = fileOf(program(LOADS, 'fmt.Errorf("cannot load: %v", err)'));
      const offered = actionsOf(source).filter(({ finding }) => finding?.rule === 'doubled-text');
      expect(offered.slice(0, 2).map(({ title, preferred }) => [title, preferred])).toEqual([
        ['Return err as it is', false],
        ['Remove the repeated words', false],
      ]);
      for (const { result } of offered) valid(result);
    });

    it('are not offered where another cause needs the words, or the sentence would break', () => {
      expect(fixes(SOMETIMES, AGAIN)).toEqual([]);
      expect(fixes(LOADS, 'wrapf(err, "got %v from %s", err, name)')).toEqual([]);
    });
  });
});
