import { describe, expect, it } from 'vitest';
import { applyFixAll } from '../../support/fixes';
import { withoutGo } from '../../support/go';
import { expectMarked, findingsOf, open, ROOT } from '../../support/service';

const SLABS = `package slabs

import "sync"

type Slab struct{ Text []byte }

var pool sync.Pool

func (s *Slab) Done() {
	s.Text = s.Text[:0]
	pool.Put(s)
}

func (s *Slab) Spell(word string) []byte {
	s.Text = append(s.Text[:0], word...)
	return s.Text
}
`;

const using = (code: string) => `package main\n\nimport "example.com/app/slabs"\n\n${code}\n`;
const files = { 'slabs/slabs.go': SLABS };

describe.skipIf(withoutGo)('a story that leads into another file (needs Go)', () => {
  const late = using('func f(s *slabs.Slab) byte {\n\ts.Done()\n\treturn s.Text[0]\n}');

  it('points into the callee, also after an edit that moves it or changes what it does', () => {
    const { service, path, text } = open(late, { files });
    const story = () =>
      service
        .check(path)
        .findings.flatMap(({ related }) =>
          related.map(({ file, start, end }) => [
            file?.path,
            (file?.text ?? text).slice(start, end),
          ]),
        );
    const callee = `${ROOT}/slabs/slabs.go`;
    const told = [
      [undefined, 's.Done()'],
      [callee, 'pool.Put(s)'],
    ];
    expect(story()).toEqual(told);
    for (const edited of [
      SLABS.replace('func (s *Slab) Done', '// Done ends its use.\nfunc (s *Slab) Done'),
      SLABS.replace('\tpool.Put', '\tprintln()\n\tpool.Put'),
      SLABS.replace('var pool', 'func other() {}\n\nvar pool'),
    ]) {
      service.setDocument(callee, edited);
      expect(story()).toEqual(told);
    }
    service.setDocument(callee, SLABS.replace('\tpool.Put(s)\n', ''));
    expect(story()).toEqual([]);
    service.setDocument(callee, SLABS);
    expect(story()).toEqual(told);
  });

  it("finds a view of another package's storage, whatever the function is called", () => {
    const source = using(
      'func f(s *slabs.Slab) string {\n\tone := s.Spell("a")\n\ts.Spell("b")\n\treturn string(one)\n}',
    );
    const [finding] = findingsOf(source, { files });
    const last = finding?.related.at(-1);
    expect(finding?.rule).toBe('stale-bytes');
    expect(last?.file?.text.slice(last.start, last.end)).toBe('append(s.Text[:0], word...)');
  });
});

describe.skipIf(withoutGo)("a view of a pooled buffer's bytes (needs Go)", () => {
  const pooled = (comment: string) => `package main

import (
	"bytes"
	"sync"
)

func f(pool *sync.Pool, b *bytes.Buffer) []byte {
	pool.Put(b)
	return b.Bytes()${comment}
}
`;

  it('is reported once, and is silenced as stale-bytes', () => {
    expect(findingsOf(pooled('')).map(({ rule }) => rule)).toEqual(['stale-bytes']);
    expect(findingsOf(pooled(' //fmtlens:ignore stale-bytes'))).toEqual([]);
    expect(findingsOf(pooled(''), { settings: { rules: { 'stale-bytes': 'off' } } })).toEqual([]);
  });
});

describe.skipIf(withoutGo)("bolt's values (needs Go)", () => {
  const options = {
    files: {
      'go.mod': `module example.com/app\n\ngo 1.26\n\nrequire go.etcd.io/bbolt v1.0.0\n\nreplace go.etcd.io/bbolt => ./bolt\n`,
      'bolt/go.mod': 'module go.etcd.io/bbolt\n',
      'bolt/bolt.go': `package bbolt

type (
	DB     struct{ pages []byte }
	Tx     struct{ db *DB }
	Bucket struct{ tx *Tx }
	Cursor struct{ bucket *Bucket }
)

func (*DB) View(func(*Tx) error) error
func (*Tx) Rollback() error
func (*Tx) Bucket([]byte) *Bucket
func (*Bucket) Get([]byte) []byte
func (*Bucket) ForEach(func(k, v []byte) error) error
func (*Bucket) Cursor() *Cursor
func (*Cursor) First() (k, v []byte)
func (*Cursor) Next() (k, v []byte)
`,
    },
  };
  const source = `package main

import bolt "go.etcd.io/bbolt"

func get(db *bolt.DB, key []byte) (value []byte, err error) {
	err = db.View(func(tx *bolt.Tx) error {
		value = tx.Bucket(key).Get(key) // want stale-bytes
		return nil
	})
	return value, err
}

func list(db *bolt.DB) ([][]byte, [][]byte) {
	var keys, values [][]byte
	db.View(func(tx *bolt.Tx) error {
		b := tx.Bucket(nil)
		c := b.Cursor()
		for k, v := c.First(); k != nil; k, v = c.Next() {
			values = append(values, v) // want stale-bytes
		}
		return b.ForEach(func(k, _ []byte) error {
			keys = append(keys, k) // want stale-bytes
			return nil
		})
	})
	return keys, values
}

func names(tx *bolt.Tx) [][]byte {
	var all [][]byte
	tx.Bucket(nil).ForEach(func(k, _ []byte) error {
		all = append(all, k) // want stale-bytes
		return nil
	})
	return all
}

func namesUsedInTime(tx *bolt.Tx) [][]byte {
	var all [][]byte
	tx.Bucket(nil).ForEach(func(k, _ []byte) error {
		all = append(all, k)
		return nil
	})
	return all
}

func throughHelpers(db *bolt.DB) [][]byte {
	var kept [][]byte
	db.View(func(tx *bolt.Tx) error {
		kept = names(tx)
		own := namesUsedInTime(tx)
		println(own[0][0])
		return nil
	})
	return kept
}

func byHand(tx *bolt.Tx) []byte {
	defer tx.Rollback()
	return tx.Bucket(nil).Get(nil) // want stale-bytes
}

func within(db *bolt.DB) (text string, exists bool) {
	var value []byte
	db.View(func(tx *bolt.Tx) error {
		var keys [][]byte
		tx.Bucket(nil).ForEach(func(k, _ []byte) error {
			keys = append(keys, k)
			return nil
		})
		value = tx.Bucket(nil).Get(keys[0])
		text = string(value)
		return nil
	})
	return text, value != nil
}
`;

  it('are good only within their transaction', () => expectMarked(source, options));

  it('are copied by the fix', () => {
    expect(findingsOf(applyFixAll(source, { ...options, unsafe: true }), options)).toEqual([]);
  });
});
