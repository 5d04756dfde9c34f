import type { Message } from './results';
import type { Terminal } from './terminal';

/** Tells the user of each cause once. */
export class Messenger {
  private readonly byKey = new Map<string, Message>();

  constructor(private readonly terminal: Terminal) {}

  get told(): Message[] {
    return [...this.byKey.values()];
  }

  get sawFailure(): boolean {
    return this.told.some(({ isFailure }) => isFailure);
  }

  readonly tell = (message: Message): void => {
    if (this.byKey.has(message.key)) return;
    this.byKey.set(message.key, message);
    this.terminal.tell(message.text);
  };
}
