/** bolt, whose keys and values lie in a mapping of its file that lasts as long as their transaction. */
import { calls, does, entries, hands, OUTSIDE, SELF, STORAGE, yields } from './notation';

const BOLT = ['go.etcd.io/bbolt', 'github.com/boltdb/bolt', 'github.com/coreos/bbolt'];

const inBolt = (...types: string[]): string[] =>
  BOLT.flatMap((path) => types.map((type) => `${path}.${type}`));

export const DATABASE_OWNERS = inBolt('Tx', 'Bucket', 'Cursor').map(
  (name) => [name, { kind: 'transaction' }] as const,
);

const [DB, TX, BUCKET, CURSOR] = [
  inBolt('DB').join(' '),
  inBolt('Tx').join(' '),
  inBolt('Bucket').join(' '),
  inBolt('Cursor').join(' '),
];

export const DATABASE_FUNCTIONS = [
  entries(DB, 'View Update Batch', hands('unknown', SELF), calls(0), OUTSIDE, {
    transaction: 'runs',
  }),
  entries(TX, 'Commit Rollback', does('close', SELF), OUTSIDE, { transaction: 'ends' }),
  // A bucket or a cursor stands for its transaction.
  entries(`${TX} ${BUCKET}`, 'Bucket Cursor', yields(SELF)),
  entries(
    `${TX} ${BUCKET}`,
    'CreateBucket CreateBucketIfNotExists',
    does('write', SELF),
    yields(SELF),
  ),
  entries(`${TX} ${BUCKET}`, 'ForEach', calls(0), { transaction: 'shows' }),
  entries(BUCKET, 'Get', yields(SELF, STORAGE)),
  entries(
    CURSOR,
    'First Last Next Prev Seek',
    does('consume', SELF),
    yields(SELF, STORAGE),
    yields(SELF, STORAGE, '', { result: 1 }),
  ),
].flat();
