import { expect, test } from 'vitest';
import { expectMarked, open } from '../support/service';

test('with no Go installed, the built-in table finds faults', () => {
  expectMarked(
    `package p

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"strings"
	"testing"
)

func f(t *testing.T, tb testing.TB, w io.Writer, r *http.Request, n int) {
	var buf bytes.Buffer
	var sb strings.Builder
	fmt.Fprintf(w, "%d", buf.String()) // want verb-type
	fmt.Fprintf(&sb, "%s %s", &buf, &sb)
	fmt.Printf("%s", sb.Len()) // want verb-type
	fmt.Printf("%t", errors.Is) // want func-value
	fmt.Println(os.Stderr, n) // want print-writer
	fmt.Sscanf("1", "%d", n) // want scan-args
	log.Printf("%w", io.EOF) // want wrap-verb
	log.Default().Fatalf("%d") // want arg-count
	t.Errorf("%d", strings.ToUpper("a")) // want verb-type
	t.Fatal("%d", n) // want print-directive
	tb.Log("%d", n) // want print-directive
	fmt.Printf("%d %d %d", r.Method, strings.Title("a"), os.Stdout.Fd())
}
`,
    { noGo: true },
  );
});

test('the user is told that Go is missing, and not of each package', () => {
  const { service, path } = open('package p\nimport (\n"fmt"\n"net"\n"sort"\n)\n', { noGo: true });
  expect(service.check(path).notices.map(({ kind }) => kind)).toEqual(['no-go']);
});
