import type { Dispatcher } from 'undici';
import type { ConnectionPool } from './connection-pool.js';
import type { Connection } from './connection.js';
import type { Exchange, ExchangeFailure, OutgoingRequest } from './exchange.js';
import { failureOf } from './failure.js';
import type { Target } from './target.js';

type RawHeaders = Record<string, string | string[] | undefined>;

/** The client writes these itself. A caller's own could reframe the request or re-aim it. */
const TRANSPORT_HEADERS = new Set([
  'connection',
  'content-length',
  'expect',
  'host',
  'keep-alive',
  'transfer-encoding',
  'upgrade',
]);

/** One request on its way: undici reports to it, and it settles exactly once. */
export class RequestHandler implements Dispatcher.DispatchHandler {
  private readonly startedAt = performance.now();
  private readonly chunks: Buffer[] = [];
  private bytesRead = 0;
  private head: { statusCode: number; headers: Record<string, string> } | undefined;
  private connection: Connection | undefined;
  private deadline: NodeJS.Timeout | undefined;
  private settled = false;

  constructor(
    private readonly pool: ConnectionPool,
    private readonly target: Target,
    private readonly request: OutgoingRequest,
    private readonly readLimit: number,
    private readonly onSettled: (exchange: Exchange) => void,
  ) {}

  start(): void {
    // Timers run before sockets are read. One more turn lets in a response that arrived on time
    // while this process was busy.
    this.deadline = setTimeout(() => setImmediate(() => this.timeOut()), this.request.timeoutMs);
    this.sendOn(() => this.pool.take(this.target));
  }

  /** Undici tells this handler interface from its older one by this method. */
  onRequestStart(): void {}

  onResponseStart(_: unknown, statusCode: number, headers: RawHeaders): void {
    if (statusCode >= 200) this.head = { statusCode, headers: joinRepeats(headers) };
  }

  onResponseData(_: unknown, chunk: Buffer): void {
    if (this.settled) return;
    // A copy, because a one-byte chunk would otherwise keep its whole network buffer alive.
    const kept = Buffer.from(chunk.subarray(0, this.readLimit - this.bytesRead));
    this.chunks.push(kept);
    this.bytesRead += kept.length;
    if (this.bytesRead >= this.readLimit) this.abort();
  }

  onResponseEnd(): void {
    if (this.settled) return;
    this.settle();
    if (this.connection) this.pool.giveBack(this.connection);
  }

  onResponseError(_: unknown, error: Error): void {
    if (this.settled) return;
    if (!this.connection?.wasStale(error)) return this.abort(failureOf(error));
    this.pool.discard(this.connection);
    this.sendOn(() => this.pool.open(this.target));
  }

  private sendOn(connect: () => Connection): void {
    try {
      const headers = headersFor(this.request.headers, this.target);
      const { body } = this.request;
      this.connection = connect();
      this.connection.dispatch({ method: 'POST', path: this.target.path, headers, body }, this);
    } catch (error) {
      this.abort(failureOf(error));
    }
  }

  private timeOut(): void {
    if (this.settled) return;
    let stage = 'while connecting';
    if (this.connection?.isEstablished) stage = 'waiting for a response';
    if (this.connection?.statusCode) stage = 'while reading the response';
    const message = `Timed out after ${this.request.timeoutMs} ms ${stage}`;
    this.abort({ kind: 'timeout', message });
  }

  private abort(failure?: ExchangeFailure): void {
    this.settle(failure);
    if (this.connection) this.pool.discard(this.connection);
  }

  private settle(failure?: ExchangeFailure): void {
    this.settled = true;
    clearTimeout(this.deadline);
    const exchange: Exchange = { durationMs: Math.round(performance.now() - this.startedAt) };
    const statusCode = this.connection?.statusCode;
    const head = this.head ?? (statusCode && { statusCode, headers: {} });
    if (head) exchange.response = { body: Buffer.concat(this.chunks), ...head };
    if (failure) exchange.failure = failure;
    this.onSettled(exchange);
  }
}

/** Names and values in turn, the form that undici reads fastest. */
function headersFor(given: Record<string, string>, { basicAuth }: Target): string[] {
  const headers: string[] = [];
  let authorized = false;
  for (const name in given) {
    const lowerName = name.toLowerCase();
    authorized ||= lowerName === 'authorization';
    if (!TRANSPORT_HEADERS.has(lowerName)) headers.push(name, given[name] as string);
  }
  if (basicAuth && !authorized) headers.push('authorization', basicAuth);
  return headers;
}

function joinRepeats(headers: RawHeaders): Record<string, string> {
  for (const name in headers) {
    const value = headers[name];
    if (typeof value !== 'string') headers[name] = value?.join(', ') ?? '';
  }
  return headers as Record<string, string>;
}
