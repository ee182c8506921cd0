import { CloseCode, type WebSocket as ProtocolSocket } from 'graphql-ws';
import type { WebSocket } from 'ws';
import type { Logger } from '#service';
import type { Limits } from '../limits/limits.js';

export const GOING_AWAY = 1001;
/** Clients of graphql-ws reconnect after this code. */
export const TRY_AGAIN_LATER = 1013;

const MAX_REASON_LENGTH = 120;

/**
 * One WebSocket, as graphql-ws sees it. A subscription makes its next message only when the last has left the process,
 * so a client that stops reading holds no memory. It is cut off when it has not answered a ping in time.
 */
export class Connection implements ProtocolSocket {
  readonly protocol: string;
  private readonly closing = new AbortController();

  constructor(
    private readonly socket: WebSocket,
    limits: Limits,
    private readonly logger: Logger,
  ) {
    this.protocol = socket.protocol;
    let answered = true;
    const heartbeat = setInterval(() => {
      if (!answered)
        return this.close(
          TRY_AGAIN_LATER,
          'Too slow (limit: slowClientSeconds). Resume from the last version that you saw.',
        );
      answered = false;
      socket.ping();
    }, limits.slowClientSeconds * 1000);
    this.closed.addEventListener('abort', () => clearInterval(heartbeat));
    socket.on('pong', () => (answered = true));
    socket.on('error', (err) => logger.debug({ err }, 'a socket failed'));
    socket.once('close', () => this.closing.abort());
  }

  /** Aborts as soon as either end begins to close. */
  get closed(): AbortSignal {
    return this.closing.signal;
  }

  send(data: string): Promise<void> {
    return new Promise((resolve) => (this.closed.aborted ? resolve() : this.socket.send(data, () => resolve())));
  }

  onMessage(handle: (data: string) => Promise<void>): void {
    this.socket.on('message', (data: Buffer) => {
      if (this.closed.aborted) return;
      handle(data.toString()).catch((err: unknown) => {
        this.logger.error({ err }, 'a socket message failed');
        this.close(CloseCode.InternalServerError, 'The server failed. Its log says why.');
      });
    });
  }

  /** `patience` is how many milliseconds the client has to close its end, if not the library's 30 s. */
  close(code?: number, reason = '', patience?: number): void {
    this.socket.close(code, reason.slice(0, MAX_REASON_LENGTH));
    this.closing.abort();
    if (patience !== undefined) setTimeout(() => this.socket.terminate(), patience).unref();
  }
}
