import type { Socket } from 'node:net';
import { Client, type Dispatcher } from 'undici';
import type { Dialer } from './dialer.js';
import { EgressError, isConnectionLost } from './failure.js';
import { MAX_HEAD_BYTES, ResponseHeadFilter } from './response-head-filter.js';
import { poolKeyOf, type Target } from './target.js';

/** Under the five seconds after which many servers close an idle connection without notice. */
const IDLE_MS = 4000;
const MAX_IDLE_MS = 60_000;
/** A connection that is always busy still follows a change in DNS after this long. */
const MAX_AGE_MS = 300_000;
/** A socket that was already dead says so within a round trip. */
const STALE_WITHIN_MS = 1000;
/** Undici would redial without pause for as long as sockets end before it has written to them. */
const MAX_DIALS_PER_REQUEST = 2;

/** One keep-alive socket that carries one request at a time. */
export class Connection {
  readonly poolKey: string;
  private readonly client: Client;
  private readonly createdAt = performance.now();
  private dialing: AbortController | undefined;
  private socket: Socket | undefined;
  private headFilter: ResponseHeadFilter | undefined;
  private bytesReadBefore = 0;
  private dispatchedAt = 0;
  private dials = 0;

  constructor(target: Target, dialer: Dialer, onDisconnect: () => void) {
    this.poolKey = poolKeyOf(target);
    this.client = new Client(target.origin, {
      // The request's own deadline covers what these would.
      headersTimeout: 0,
      bodyTimeout: 0,
      maxHeaderSize: MAX_HEAD_BYTES,
      keepAliveTimeout: IDLE_MS,
      keepAliveMaxTimeout: MAX_IDLE_MS,
      connect: (_, done) => {
        this.dial(target, dialer).then(
          (socket) => {
            this.socket = socket;
            this.headFilter = new ResponseHeadFilter(socket);
            done(null, socket);
          },
          (error: Error) => done(error, null),
        );
      },
    }).on('disconnect', onDisconnect);
  }

  get isOld(): boolean {
    return performance.now() - this.createdAt > MAX_AGE_MS;
  }

  get isEstablished(): boolean {
    return this.socket !== undefined;
  }

  /** Of the response to the current request, as soon as its status line has arrived. */
  get statusCode(): number | undefined {
    return this.headFilter?.statusCode;
  }

  dispatch(options: Dispatcher.DispatchOptions, handler: Dispatcher.DispatchHandler): void {
    this.bytesReadBefore = this.socket?.bytesRead ?? 0;
    this.dispatchedAt = performance.now();
    this.dials = 0;
    this.headFilter?.reset();
    this.client.dispatch(options, handler);
  }

  /** Whether the error is what comes of reusing a socket that the other side has closed. */
  wasStale(error: Error): boolean {
    return (
      isConnectionLost(error) &&
      this.bytesReadBefore > 0 &&
      this.socket?.bytesRead === this.bytesReadBefore &&
      performance.now() - this.dispatchedAt < STALE_WITHIN_MS
    );
  }

  close(reason: Error | null = null): void {
    this.client.destroy(reason, () => undefined);
    this.dialing?.abort();
  }

  private async dial(target: Target, dialer: Dialer): Promise<Socket> {
    this.socket = undefined;
    this.bytesReadBefore = 0;
    if (++this.dials > MAX_DIALS_PER_REQUEST) {
      throw new EgressError('Connection ended before the request could be sent');
    }
    this.dialing = new AbortController();
    return dialer.dial(target, this.dialing.signal);
  }
}
