/** Pools, locks, waits, goroutines, and the ways out of a program. */
import {
  calls,
  does,
  ELEMENTS,
  entries,
  hands,
  OPAQUE_RESULT,
  OUTSIDE,
  READS_STACK,
  SELF,
  STORAGE,
  yields,
  type Fact,
} from './notation';

const changes = does('write', SELF);
const mayYieldContents = yields(SELF, STORAGE, '', { certain: false });
const WAITS: Fact = { waits: true };
const starts = (input: number): Fact[] => [hands('share', input), { changesOutside: 'unknown' }];

const ATOMIC_NUMBERS = ['Int32', 'Int64', 'Uint32', 'Uint64', 'Uintptr']
  .map((name) => `sync/atomic.${name}`)
  .join(' ');
const ATOMIC_HOLDERS = 'sync/atomic.Value sync/atomic.Pointer';
const sized = (verb: string) => `${verb}Int32 ${verb}Int64 ${verb}Uint32 ${verb}Uint64`;
const ERRGROUP = 'golang.org/x/sync/errgroup.Group';

export const CONCURRENCY_FUNCTIONS = [
  entries('sync.Pool', 'Get', changes, { yields: 'pooled' }),
  entries('sync.Pool', 'Put', changes, hands('release', 0)),
  entries('sync.Mutex sync.RWMutex sync.Locker', 'Lock Unlock', changes),
  entries('sync.Mutex sync.RWMutex', 'TryLock', changes),
  entries('sync.RWMutex', 'RLock RUnlock TryRLock', changes),
  entries('sync.WaitGroup', 'Add Done', changes),
  entries('sync.Cond', 'Signal Broadcast', changes),
  entries(`sync.WaitGroup sync.Cond ${ERRGROUP}`, 'Wait', changes, WAITS),
  entries(`sync.WaitGroup ${ERRGROUP}`, 'Go', changes, ...starts(0)),
  entries(ERRGROUP, 'TryGo', changes, ...starts(0)),
  entries('time context', 'AfterFunc', ...starts(1), OPAQUE_RESULT),
  entries('sync.Once', 'Do', changes, calls(0)),
  entries('sync.Map', 'Load', mayYieldContents, OPAQUE_RESULT),
  entries('sync.Map', 'Delete LoadAndDelete Clear', changes, mayYieldContents, OPAQUE_RESULT),
  entries(
    'sync.Map',
    'Store Swap LoadOrStore',
    changes,
    hands('keep', 0),
    hands('keep', 1),
    OPAQUE_RESULT,
  ),
  entries(ATOMIC_HOLDERS, 'Load', mayYieldContents, OPAQUE_RESULT),
  entries(ATOMIC_HOLDERS, 'Store Swap', changes, hands('keep', 0), OPAQUE_RESULT),
  entries(ATOMIC_HOLDERS, 'CompareAndSwap', changes, hands('keep', 1)),
  entries(`${ATOMIC_NUMBERS} sync/atomic.Bool`, 'Load'),
  entries('sync/atomic.Bool', 'Store Swap CompareAndSwap', changes),
  entries(ATOMIC_NUMBERS, 'Store Add Swap CompareAndSwap And Or', changes),
  entries('sync/atomic', sized('Load')),
  entries(
    'sync/atomic',
    ['Store', 'Add', 'Swap', 'CompareAndSwap'].map(sized).join(' '),
    does('write', 0),
  ),
  entries('time', 'Now Since Until'),
  entries('time', 'Sleep', OUTSIDE),
  entries('runtime', 'KeepAlive', { needsOnlyIdentity: true }),
  entries('runtime', 'Caller', READS_STACK),
  entries('runtime/debug', 'Stack', READS_STACK),
  entries('runtime/debug', 'PrintStack', READS_STACK, OUTSIDE),
  entries('runtime', 'Callers', does('write', 1, ELEMENTS), READS_STACK),
  entries('runtime', 'Stack', does('write', 0, ELEMENTS), READS_STACK),
  entries('runtime', 'SetFinalizer', hands('keep', 0), hands('keep', 1), OUTSIDE),
  entries('os', 'Getenv Getpid'),
  entries('os/exec', 'LookPath', OUTSIDE, { zeroOnFailure: { unless: 'the error is ErrDot' } }),
  entries('os', 'LookupEnv', { zeroOnFailure: true }),
  entries('os syscall', 'Exit', OUTSIDE, { neverReturns: true }),
  entries('runtime', 'Goexit', OUTSIDE, { neverReturns: true }),
].flat();
