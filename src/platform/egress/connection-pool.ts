import { Connection } from './connection.js';
import type { Dialer } from './dialer.js';
import { EgressError } from './failure.js';
import { poolKeyOf, type Target } from './target.js';

/**
 * Lends each request a connection of its own, so none waits behind another. Unlike undici's Pool,
 * it lets a deadline end a connection that is still being opened.
 */
export class ConnectionPool {
  private readonly idle = new Map<string, Connection[]>();
  private readonly all = new Set<Connection>();
  private closed = false;

  constructor(
    private readonly dialer: Dialer,
    private readonly maxIdleHosts = Infinity,
  ) {}

  /** Takes the connection used last: it is the likeliest to be alive, and the rest can expire. */
  take(target: Target): Connection {
    const key = poolKeyOf(target);
    const idle = this.idle.get(key);
    const connection = idle?.pop();
    if (idle?.length === 0) this.idle.delete(key);
    return connection ?? this.open(target);
  }

  open(target: Target): Connection {
    if (this.closed) throw shuttingDown();
    const connection = new Connection(target, this.dialer, () => this.discardIfIdle(connection));
    this.all.add(connection);
    return connection;
  }

  giveBack(connection: Connection): void {
    if (this.closed || connection.isOld) return this.discard(connection);
    const idle = this.idle.get(connection.poolKey);
    if (idle) idle.push(connection);
    else this.idle.set(connection.poolKey, [connection]);
    if (this.idle.size > this.maxIdleHosts) this.closeLongestIdle();
  }

  discard(connection: Connection): void {
    this.all.delete(connection);
    connection.close();
  }

  close(): void {
    this.closed = true;
    this.idle.clear();
    for (const connection of this.all) connection.close(shuttingDown());
    this.all.clear();
  }

  private closeLongestIdle(): void {
    const [key, connections] = this.idle.entries().next().value as [string, Connection[]];
    this.idle.delete(key);
    for (const connection of connections) this.discard(connection);
  }

  private discardIfIdle(connection: Connection): void {
    const idle = this.idle.get(connection.poolKey) ?? [];
    const index = idle.indexOf(connection);
    if (index === -1) return;
    idle.splice(index, 1);
    if (idle.length === 0) this.idle.delete(connection.poolKey);
    this.discard(connection);
  }
}

function shuttingDown(): EgressError {
  return new EgressError('Hookwright shut down before the request was complete');
}
