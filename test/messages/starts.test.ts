import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { open } from '../support/service';
import { labelsAt, listAt, program } from './support';

const HELPERS = `
func fail() error { if len(os.Args) > 1 { return errors.New("no room") }; return nil }
type stacked struct{ error }
type noted struct{ cause error; note string }
func (n *noted) Error() string { return n.note + ": " + n.cause.Error() }
func Note(err error, note string) error { if err == nil { return nil }; return stacked{&noted{err, note}} }
func Notef(err error, format string, args ...any) error { return Note(err, fmt.Sprintf(format, args...)) }
func same(err error) error { return err }
func die(err error) { exit(err, 1) }
func exit(err error, code int) { if code == 0 { fmt.Println("done:", err) } else { log.Print("fatal: ", err) }; os.Exit(code) }
func ignore(err error) { log.Print("something failed") }
type Entry struct{}
func (e Entry) WithError(err error) Entry { return e }
func (e Entry) WithField(key string, value any) Entry { return e }
func (e Entry) Warnf(format string, args ...any) { log.Printf(format, args...) }
func (e Entry) Msg(text string) {}
func ErrorS(err error, msg string, pairs ...any) { slog.Error(msg, pairs...) }`;

const inMain = (statement: string) => `${HELPERS}\nfunc main() { err := fail(); ${statement} }`;

describe.skipIf(withoutGo)('where messages start (needs Go)', () => {
  it.each([
    ['_ = Note(‸err, "save")', 'save: no room'],
    ['_ = ‸Notef(err, "save %d", 2)', 'save 2: no room'],
    ['_ = ‸errors.New("save: " + err.Error())', 'save: no room'],
    ['‸die(err)', 'fatal: no room'],
    ['Entry{}.WithError(err).WithField("n", 1).‸Warnf("save %d", 2)', 'save 2 error="no room"'],
    ['e := Entry{}.WithField("cause", err); e.‸Msg("save")', 'save cause="no room"'],
    ['slog.With("err", err).‸Warn("save")', 'msg=save err="no room"'],
    ['‸ErrorS(err, "save", "n", 1)', 'msg=save n=1 err="no room"'],
  ])('%s', (statement, message) => expect(labelsAt(inMain(statement))).toEqual([message]));

  it.each(['_ = same(fmt.Errorf("save: %w", err))', 'ignore(err)'])('not at %s', (statement) => {
    const { service, path, text } = open(program(inMain(statement)));
    const start = text.lastIndexOf(statement.replace('_ = ', ''));
    expect(service.previews(path, { start, end: start })).toEqual([]);
  });

  it('at a variable whose type comes from a missing package', () => {
    const source = program(
      'func main() { err := absent.Do(); if err == nil { err = io.EOF }; ‸log.Print("x: ", err) }',
      'example.org/absent',
    );
    expect(listAt(source)?.messages[0]?.label).toBe('x: EOF');
  });

  it('at pkg/errors, also when its source is missing', () => {
    const source = program(
      `import pkg "github.com/pkg/errors"
      func f() error { return pkg.WithStack(pkg.Wrapf(io.EOF, "read %d", 2)) }
      func main() { _ = ‸pkg.Wrap(f(), "load") }`,
    );
    expect(listAt(source)?.messages.map(({ label }) => label)).toEqual(['load: read 2: EOF']);
  });
});
