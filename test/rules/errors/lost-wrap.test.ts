import { describe, expect, it } from 'vitest';
import { actionsOf, validGoAfterAll } from '../../support/fixes';
import { withoutGo } from '../../support/go';
import { expectMarked, findingsOf, open, ROOT } from '../../support/service';
import { changedLines, fileOf, messagesOf } from './harness';

/** `fetch` runs some statements, and `use` tests its error. */
const program = (fetch: string, test: string, more = '') => `var ErrGone = errors.New("gone")

type Busy struct{ tries int }

func (*Busy) Error() string { return "busy" }

func fetch(key string) error {
	${fetch}
}

func use(key string) bool {
	err := fetch(key)
	${test}
}${more && `\n\n${more}`}`;

const WRAPS = 'return fmt.Errorf("fetch %s: %w", key, ErrGone)';
const FLATTENS = 'return fmt.Errorf("fetch %s: %v", key, ErrGone)';
const WRAPS_BUSY = 'return fmt.Errorf("fetch: %w", &Busy{})';
const FLATTENS_BUSY = 'return fmt.Errorf("fetch: %v", &Busy{})';
const removing = (verb: string) =>
  `if err := os.Remove(key); err != nil {\n\t\treturn fmt.Errorf("fetch: ${verb}", err)\n\t}\n\treturn nil`;
const orElse = (first: string, second: string) => `if key == "" {\n\t\t${first}\n\t}\n\t${second}`;
const IS = 'return errors.Is(err, ErrGone)';
const EQUALS = 'return err == ErrGone';
const ASSERTS = '_, ok := err.(*Busy)\n\treturn ok';
const SWITCHES = 'switch err {\n\tcase nil, ErrGone:\n\t\treturn true\n\t}\n\treturn false';

const messages = (...args: Parameters<typeof program>) => messagesOf('lost-wrap', program(...args));

describe.skipIf(withoutGo)('lost-wrap (needs Go)', () => {
  const [inside, asText] = [
    'it arrives here only inside another error',
    'only its text arrives here',
  ];

  it.each([
    [FLATTENS, IS, `errors.Is never finds ErrGone: ${asText}; wrap it`],
    [FLATTENS, EQUALS, `== never finds ErrGone: ${asText}; wrap it and use errors.Is`],
    [WRAPS, 'return ErrGone != err', `!= never finds ErrGone: ${inside}; use errors.Is`],
    [WRAPS, SWITCHES, `this case never finds ErrGone: ${inside}; use errors.Is`],
    [WRAPS_BUSY, ASSERTS, `a type assertion never finds *Busy: ${inside}; use errors.As`],
    [
      WRAPS_BUSY,
      'switch err.(type) {\n\tcase *Busy:\n\t\treturn true\n\t}\n\treturn false',
      `this case never finds *Busy: ${inside}; use errors.As`,
    ],
    [
      FLATTENS_BUSY,
      'var b *Busy\n\treturn errors.As(err, &b)',
      `errors.As never finds *Busy: ${asText}; wrap it`,
    ],
    [
      FLATTENS_BUSY,
      '_, ok := errors.AsType[*Busy](err)\n\treturn ok',
      `errors.AsType never finds *Busy: ${asText}; wrap it`,
    ],
    [
      removing('%w'),
      'return os.IsNotExist(err)',
      `os.IsNotExist never finds os.ErrNotExist: ${inside}; use errors.Is`,
    ],
    [
      removing('%s'),
      'return errors.Is(err, fs.ErrNotExist)',
      `errors.Is never finds fs.ErrNotExist: ${asText}; wrap it`,
    ],
    [
      'return nil',
      'err = os.Remove(key)\n\treturn err == os.ErrNotExist',
      `== never finds os.ErrNotExist: ${inside}; use errors.Is`,
    ],
  ])('%s, then %s', (fetch, test, message) => {
    expect(messages(fetch, test)).toEqual([`warning: ${message}`]);
  });

  const KEEPS =
    'type kept struct{ cause error }\n\nfunc (k kept) Error() string { return "kept: " + k.cause.Error() }';

  it.each([
    ['its Error method', 'return errors.New("fetch: " + ErrGone.Error())', ''],
    ['a type without Unwrap', 'return kept{ErrGone}', KEEPS],
    [
      'a call further down',
      'return fmt.Errorf("fetch: %w", get(key))',
      `func get(key string) error { ${FLATTENS} }`,
    ],
    [
      'a helper',
      'return note(ErrGone)',
      'func note(err error) error { return fmt.Errorf("note: %v", err) }',
    ],
    ['a format that wraps another', 'return fmt.Errorf("%w: %v", io.EOF, ErrGone)', ''],
    ['one way, beside an error of the system', orElse(FLATTENS, removing('%w')), ''],
  ])('finds a cause that is flattened by %s', (_, fetch, more) => {
    expect(messages(fetch, IS, more)).toHaveLength(1);
  });

  it.each([
    ['it is wrapped', WRAPS, IS, ''],
    ['one way wraps it', orElse(FLATTENS, WRAPS), IS, ''],
    ['one way returns it bare', orElse('return ErrGone', WRAPS), EQUALS, ''],
    [
      'it comes under another name',
      orElse('return errAlias', WRAPS),
      EQUALS,
      'var errAlias = ErrGone',
    ],
    [
      'a function gives it another name',
      orElse('return errAlias', WRAPS),
      'return err == errAlias',
      'var errAlias = gone()\n\nfunc gone() error { return ErrGone }',
    ],
    ['one way is not traced', orElse('return hook()', FLATTENS), IS, 'var hook func() error'],
    [
      'a reader may return it',
      orElse('_, err := in.Read(nil)\n\t\treturn err', FLATTENS),
      IS,
      'var in io.Reader',
    ],
    ['it is joined', 'return errors.Join(io.EOF, ErrGone)', IS, ''],
    [
      'a type unwraps it',
      'return kept{ErrGone}',
      IS,
      `${KEEPS}\n\nfunc (k kept) Unwrap() error { return k.cause }`,
    ],
    [
      'a type has an Is method',
      'return kept{ErrGone}',
      IS,
      `${KEEPS}\n\nfunc (k kept) Is(error) bool { return true }`,
    ],
    ['the format varies', 'return fmt.Errorf(key, ErrGone)', IS, ''],
    ['it never arrives at all', 'return fmt.Errorf("fetch: %v", io.EOF)', IS, ''],
    ['a deeper test follows', WRAPS, 'return err == ErrGone || errors.Is(err, ErrGone)', ''],
    ['the caller unwraps it', WRAPS, 'return errors.Unwrap(err) == ErrGone', ''],
    [
      'the variable may be set again',
      WRAPS,
      `if key == "" {\n\t\terr = ErrGone\n\t} else {\n\t\terr = fetch("")\n\t}\n\t${EQUALS}`,
      '',
    ],
    [
      'a deferred call may replace it',
      'return get(key)',
      EQUALS,
      `func get(key string) (err error) {\n\tdefer func() { err = ErrGone }()\n\t${WRAPS}\n}`,
    ],
    [
      "the system's own wrapper is looked into",
      orElse('return os.Remove(key)', removing('%w')),
      'return os.IsNotExist(err)',
      '',
    ],
    [
      'an equal value is made',
      orElse('return code{1}', 'return fmt.Errorf("fetch: %w", errOne)'),
      'return err == errOne',
      'type code struct{ n int }\n\nfunc (code) Error() string { return "code" }\n\nvar errOne error = code{1}',
    ],
    [
      'an interface is asked for',
      WRAPS_BUSY,
      '_, ok := err.(interface{ Unwrap() error })\n\treturn ok',
      '',
    ],
  ])('is silent when %s', (_, fetch, test, more) => {
    expect(messages(fetch, test, more)).toEqual([]);
  });

  it('leaves tests alone, which may assert that a cause is hidden', () => {
    const { service } = open('package app\n', {
      files: { 'a_test.go': fileOf(program(FLATTENS, IS)) },
    });
    expect(service.check(`${ROOT}/a_test.go`).findings).toEqual([]);
  });

  it('can be ignored', () => {
    expectMarked(fileOf(program(FLATTENS, `${IS} //fmtlens:ignore lost-wrap`)));
  });

  describe('fixes', () => {
    const valid = validGoAfterAll();
    const fixes = (fetch: string, test: string, go = '1.26') =>
      changedLines('lost-wrap', program(fetch, test), valid, { go });

    it.each([
      [FLATTENS, IS, WRAPS],
      [WRAPS, EQUALS, IS],
      [WRAPS, 'return ErrGone != err', 'return !errors.Is(err, ErrGone)'],
      [FLATTENS, EQUALS, `${WRAPS}\n${IS}`],
      [removing('%w'), 'return os.IsNotExist(err)', 'return errors.Is(err, os.ErrNotExist)'],
      [WRAPS_BUSY, ASSERTS, '_, ok := errors.AsType[*Busy](err)'],
    ])('%s, then %s', (fetch, test, fixed) => expect(fixes(fetch, test)).toEqual([fixed]));

    it('are not offered for a case, or beyond the version of Go', () => {
      expect(fixes(WRAPS, SWITCHES)).toEqual([]);
      expect(fixes(WRAPS_BUSY, ASSERTS, '1.25')).toEqual([]);
      expect(fixes('return fmt.Errorf("%w: %v", io.EOF, ErrGone)', IS, '1.19')).toEqual([]);
    });
  });

  it('points at the cause in another package, and offers no half of a fix', () => {
    const store = `package store\n\nimport (\n\t"errors"\n\t"fmt"\n)\n\nvar ErrGone = errors.New("gone")\n\nfunc Get(key string) error { ${FLATTENS} }\n`;
    const source =
      'package app\n\nimport "example.com/app/store"\n\nfunc use() bool { return store.Get("") == store.ErrGone }\n';
    const options = { files: { 'store/store.go': store } };
    const [remark] = findingsOf(source, options).flatMap(({ related }) => related);
    expect(`return ${remark?.file?.text.slice(remark.start, remark.end)}`).toBe(FLATTENS);
    expect(actionsOf(source, options).filter(({ preferred }) => preferred)).toEqual([]);
  });
});
