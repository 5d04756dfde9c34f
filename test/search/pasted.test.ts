import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { searchIn } from './support';

const SOURCE = `package main

import (
	"errors"
	"fmt"
	"log"
	"log/slog"
	"net/http"
	"os"
)

var errCold = errors.New("the oven has not reached its temperature") // site cold

var passing = []string{"oven fault (17)"}

func recipe(name string) error { return fmt.Errorf("Trouble reading %s: %s", name, errCold) } // site recipe
func remote(err error) error   { return fmt.Errorf("rpc error: %w", err) }
func book(name string) string  { return fmt.Sprintf("%s.recipes.conf", name) }
func local(port int) string    { return fmt.Sprintf("http://127.0.0.1:%d", port) }

func knead(err error) error { return fmt.Errorf("kneading: %w", err) } // site knead
func proof(err error) error { return fmt.Errorf("proofing: %w", err) } // site proof

func retry(err error) {
	slog.Error("Cannot light the oven", "error", errCold)
	slog.Error("Cannot light the oven", "error", err, "wait", 5) // site retry
}

func relay(name, line string, output []byte, err error) {
	fmt.Printf("bakery[%s]: %s\\n", name, line)
	log.Printf("[ERROR] %s", line)
	log.Printf("kitchen: %s", line)
	log.Print(fmt.Errorf("%v: %s", err, output))
}

func Bake(name string, err error) {
	slog.Error("Baking stopped early", "tray", name, "error", errCold) // site stopped
	slog.Info("Tray event", "msg", err.Error())                        // site event
	log.Printf("dough for %s did not rise overnight", name)            // site dough
	log.Printf("Delivery error: %v", err)                              // site delivery
	log.Printf("cannot save the book %v: %v", name, os.Mkdir(name, 0)) // site save
	log.Printf("Trouble reading the recipes in %s: %s", name, recipe(name)) // site recipes
	_, err = http.Get(name)
	log.Printf("cannot order flour: %v", err) // site order
}

func main() {}
`;

const COLD = 'the oven has not reached its temperature';
const JOURNAL = 'Mar 03 04:05:06 shop bakery[71]:';
const HCLOG = '2024-03-03T04:05:06.789Z [ERROR] shop.oven:';

describe.skipIf(withoutGo)('lines as people paste them (needs Go)', () => {
  const { chain, values } = searchIn(SOURCE);

  it.each([
    `2024-03-03 04:05:06 ERR Baking stopped early (tray=a error="${COLD}" pkg=main)`,
    `2024-03-03 04:05:06 ERR Baking stopped early [tray=a error="${COLD}"]`,
    `2024-03-03 04:05:06 ERR Baking stopped early (tray=a error="${COLD}"`,
    `2024/03/03 04:05:06 ERROR Baking stopped early !BADKEY=a error="${COLD}"`,
    `${JOURNAL}     ${HCLOG} Baking stopped early: tray=a error="${COLD}"`,
    `shop[71]:     ${HCLOG} Baking stopped early: tray=a error="${COLD}"`,
  ])('reads the fields of %s', (line) => {
    expect(chain(line)).toBe('stopped cold');
  });

  it("takes a msg after hclog's message as a field", () => {
    expect(chain(`${HCLOG} Tray event: tray=a msg="Trouble reading rye: ${COLD}"`)).toBe(
      'event recipe cold',
    );
  });

  it('finds the error that an older release put after the message', () => {
    expect(chain(`Baking stopped early: ${COLD}`)).toBe('stopped? cold');
    expect(values(`${COLD}: try again tomorrow`)).toEqual([]);
  });

  it.each([
    JOURNAL,
    '03/03 04:05:06',
    '[AB12C] 04:05:06 INFO:',
    '2024-03-03 04:05:06.789 +0100 CET:',
    '2024-03-03 04:05:06.789 +0100 +0100:',
  ])('reads past %s', (prefix) => {
    expect(chain(`${prefix} Delivery error: ${COLD}`)).toBe('delivery cold');
  });

  it.each([JOURNAL, HCLOG])('does not take %s for a message', (prefix) => {
    expect(chain(`${prefix} zebras ate everything`)).toBe('');
  });

  it.each(['kitchen', 'pantry'])("takes %s for a logger's name", (name) => {
    expect(chain(`${name}: dough for rye did not rise overnight`)).toBe('dough?');
  });

  it('lets a key decide between two calls with the same message', () => {
    expect(chain(`ERROR Cannot light the oven error="${COLD}" wait=5`)).toBe('retry cold');
  });

  it('guesses a run of one-word wrappers that ends in a sentence', () => {
    expect(chain(`Delivery error: proofing: kneading: ${COLD}`)).toBe('delivery proof knead cold');
  });

  it('ends a path where its error starts', () => {
    const line = 'cannot save the book /a/rye.recipes.conf: mkdir /a: permission denied';
    expect(values(line)).toEqual([
      'name=/a/rye.recipes.conf',
      'os.Mkdir(name, 0)=mkdir /a: permission denied',
    ]);
  });

  it('follows a cause that opens as its wrapper does', () => {
    expect(chain(`Trouble reading the recipes in /a: Trouble reading /a/rye: ${COLD}`)).toBe(
      'recipes recipe cold',
    );
  });

  it('reads the error of a request without quotes', () => {
    const line =
      'cannot order flour: Put http://127.0.0.1:80/a: dial tcp 127.0.0.1:80: connect: connection refused';
    expect(chain(line)).toMatch(/^order url\/url.go net\/net.go os\/error.go syscall\//);
  });

  it.each([
    'rpc error: code = Canceled desc = the van has left',
    'oven fault (17): somebody has left the door open for the whole of the night',
  ])('guesses no cause for %s', (text) => {
    expect(chain(`Delivery error: ${text}`)).toBe('delivery');
  });
});
