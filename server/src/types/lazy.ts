/** Far below the stack's size, even when each step is a deep expression. */
const MAX_DEPTH = 40;

let depth = 0;

class Postponed extends Error {
  constructor(readonly first: Lazy<unknown>) {
    super('A dependency must be resolved first.');
  }
}

/**
 * What a declaration resolves to, computed once. A cycle gives the fallback. A long chain of
 * dependencies unwinds the stack and resumes from its far end, so its length has no limit.
 */
export class Lazy<T> {
  private state: 'idle' | 'running' | 'done' = 'idle';

  constructor(
    private readonly compute: () => T,
    private value: T,
  ) {}

  get isUntouched(): boolean {
    return this.state === 'idle';
  }

  get(): T {
    if (this.state === 'idle') {
      if (depth >= MAX_DEPTH) throw new Postponed(this);
      if (depth === 0) this.runOutermost();
      else this.run();
    }
    return this.value;
  }

  private run(): void {
    let outcome: typeof this.state = 'idle';
    this.state = 'running';
    depth++;
    try {
      this.value = this.compute();
      outcome = 'done';
    } finally {
      depth--;
      this.state = outcome;
    }
  }

  private runOutermost(): void {
    const waiting: Lazy<unknown>[] = [this];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      try {
        next.run();
      } catch (error) {
        if (!(error instanceof Postponed)) {
          for (const abandoned of waiting) abandoned.state = 'idle';
          throw error;
        }
        next.state = 'running';
        waiting.push(next, error.first);
      }
    }
  }
}
