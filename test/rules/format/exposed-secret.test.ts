import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { expectMarked } from '../../support/service';

const valid = validGoAfterAll();

const program = (statements: string) => `package app

import (
	"fmt"
	"log"
	"net/url"
)

type token string

func (token) String() string { return "[redacted]" }

type kind string

func (kind) String() string { return "plain" }

type open struct{ Token token }

type closed struct{ tokens []token }

type harmless struct {
	password string
	kind     kind
	token    *token
}

type client struct{ base, other *url.URL }

func (c client) name() string { return fmt.Sprint(c.base.Redacted()) }

func f(o open, c *closed, h harmless, k client, u, w *url.URL) {
	log.Print()
${statements.replace(/^/gm, '\t')}
}
`;

describe('exposed-secret', () => {
  it('finds a masking method that fmt does not call', () => {
    expectMarked(
      program(`log.Println(c) // want exposed-secret
log.Printf("%#v", o) // want exposed-secret
log.Printf("%+v %v %+v %T %p", o, c.tokens, h, c, c)`),
    );
  });

  it('finds a URL that is redacted elsewhere, in a message only', () => {
    expectMarked(
      program(`log.Println(u.Redacted(), w, k.other, u.Host)
log.Println(u.String()) // want exposed-secret
_ = fmt.Errorf("get %s", k.base) // want exposed-secret
_ = fmt.Sprintf("%s/v1", u)`),
    );
    expectMarked(program('log.Println(u.Redacted())\nu.User = nil\nlog.Println(u)'));
    expectMarked(program('log.Println(u.Redacted())\nu = w\nlog.Println(u)'));
  });

  it.each([
    ['log.Printf("%#v", o)', 'log.Printf("%+v", o)'],
    ['log.Println(k.base)', 'log.Println(k.base.Redacted())'],
    ['log.Println(k.base.String())', 'log.Println(k.base.Redacted())'],
  ])('turns %s into %s', (before, after) => {
    expect(valid(applyAction(program(before)))).toBe(program(after));
  });
});
