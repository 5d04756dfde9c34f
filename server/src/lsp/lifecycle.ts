/** Holds a client to the protocol's order: `initialize`, then anything, then `shutdown` and `exit`. */
import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
  type RequestMessage,
} from 'vscode-languageserver';

/** A request that comes out of turn is answered under this name. */
const OUT_OF_TURN = '$/fmtlens/outOfTurn';

type Phase = 'new' | 'serving' | 'shut down';

const REFUSALS: Record<Phase, [code: number, message: string]> = {
  new: [ErrorCodes.ServerNotInitialized, 'The server has not been initialized.'],
  serving: [ErrorCodes.InvalidRequest, 'The server has been initialized already.'],
  'shut down': [ErrorCodes.InvalidRequest, 'The server has been shut down.'],
};

export class Lifecycle implements MessageStrategy {
  private phase: Phase = 'new';

  answerOn(connection: Connection): void {
    connection.onRequest(OUT_OF_TURN, () => new ResponseError(...REFUSALS[this.phase]));
  }

  handleMessage(...[message, next]: Parameters<MessageStrategy['handleMessage']>) {
    if (Message.isRequest(message)) return next(this.admit(message));
    const isDropped =
      Message.isNotification(message) && this.phase !== 'serving' && message.method !== 'exit';
    return isDropped ? undefined : next(message);
  }

  private admit(request: RequestMessage): RequestMessage {
    const { method } = request;
    if (this.phase !== (method === 'initialize' ? 'new' : 'serving')) {
      return { ...request, method: OUT_OF_TURN };
    }
    this.phase = method === 'shutdown' ? 'shut down' : 'serving';
    return request;
  }
}
