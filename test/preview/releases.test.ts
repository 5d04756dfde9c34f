import { describe, expect, it } from 'vitest';
import { NEWEST_KNOWN_GO } from '../../shared/release';
import { toServicePath } from '../../server/src/host';
import { goroot, withoutGo } from '../support/go';
import { MAIN, ROOT, serviceOver } from '../support/service';
import { expectPreviews, program } from './marked';

/** The installed Go stands in for another release. */
function previewIn(release: number, call: string) {
  const service = serviceOver({
    [toServicePath(`${goroot!}/VERSION`)]: `go1.${release}.0\n`,
    [`${ROOT}/go.mod`]: 'module example.com/app\n\ngo 1.24\n',
    [MAIN]: program(`func main() { ${call} }`),
  });
  const [{ output, exact } = {}] = service.previews(MAIN);
  return { output, exact };
}

describe.skipIf(withoutGo)('a preview follows the installation in use (needs Go)', () => {
  it.each(['fmt.Printf("%q", "RUNE")', 'fmt.Print(strconv.Quote("RUNE"))'])('in %s', (call) => {
    const [fromUnicode16, unassigned] = ['\\U0001fae9', '\\U0001faff'];
    const of = (release: number, rune: string) => previewIn(release, call.replace('RUNE', rune));
    expect(of(26, fromUnicode16)).toEqual({ output: `"${fromUnicode16}"`, exact: true });
    expect(of(27, fromUnicode16)).toEqual({ output: '"\u{1FAE9}"', exact: true });
    expect(of(NEWEST_KNOWN_GO, unassigned).exact).toBe(true);
    expect(of(NEWEST_KNOWN_GO + 1, unassigned).exact).toBe(false);
    expect(of(NEWEST_KNOWN_GO + 1, 'é').exact).toBe(true);
  });

  it("with Go 1.27's promoted fields in a literal, and its generic methods", () => {
    expectPreviews(
      `type core struct{ N, M int }
type inner struct{ core }
type outer struct { inner; S string }
func (outer) as[T any](value T) T { return value }
func main() {
	o := outer{M: 4, S: "x", N: 3}
	fmt.Printf("%v %d", o, o.N) // exact "{{{3 4}} x} 3"
	fmt.Printf("%T", o.as(2.5)) // exact "float64"
}`,
      { go: '1.27' },
    );
  });
});
