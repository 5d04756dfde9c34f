import type { Service } from '../features';

/** Soon enough after a download, and a look costs one listing for each missing package. */
const INTERVAL_MS = 1000;

/** Looks for missing packages again and again: a download into the module cache sends no event. */
export class Arrivals {
  private timer: NodeJS.Timeout | undefined;
  private readonly waiting = new Set<string>();

  constructor(
    private readonly service: Service,
    private readonly onArrival: () => void,
  ) {}

  /** Says whether an open document lacks a package. */
  note(path: string, isWaiting: boolean): void {
    if (isWaiting) this.waiting.add(path);
    else this.waiting.delete(path);
    if (this.waiting.size > 0) {
      this.timer ??= setInterval(() => this.look(), INTERVAL_MS).unref();
    } else {
      clearInterval(this.timer);
      this.timer = undefined;
    }
  }

  private look(): void {
    if (this.service.findArrivals()) this.onArrival();
  }
}
