import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Settings } from '../config/settings.js';
import { endOfTurn } from '../runtime/end-of-turn.js';
import { ConnectionPool } from './connection-pool.js';
import { decompressedBody, isCompressed } from './decompress-response.js';
import { Dialer } from './dialer.js';
import type { Exchange, OutgoingRequest } from './exchange.js';
import { failureOf } from './failure.js';
import { RequestHandler } from './request-handler.js';
import { parseTarget, type Target } from './target.js';

/** Each tenant has a host of its own, and a socket kept open to every one would use up the files. */
const MAX_IDLE_TENANT_HOSTS = 1000;

/** The only HTTP client: deliveries, pre-hooks and test calls all leave through it. */
@Injectable()
export class EgressClient implements OnApplicationShutdown {
  private readonly pool: ConnectionPool;
  /** The guard judges a connection when it opens, so a tenant must not reuse anyone else's. */
  private readonly tenantPool: ConnectionPool;
  private readonly readLimit: number;
  private readonly targets = new LRUCache<string, Target>({
    max: 10_000,
    memoMethod: (url) => parseTarget(url),
  });

  constructor(settings: Settings, dialer: Dialer) {
    this.pool = new ConnectionPool(dialer);
    this.tenantPool = new ConnectionPool(dialer, MAX_IDLE_TENANT_HOSTS);
    this.readLimit = settings.limits.responseReadBytes;
  }

  /** POSTs the request and reports what came of it. Never rejects, never follows a redirect. */
  async send(request: OutgoingRequest): Promise<Exchange> {
    // Requests that start together are all signed before the first is written, which is cheaper.
    await Promise.resolve();
    const exchange = await this.exchange(request);
    await endOfTurn();
    const { response } = exchange;
    if (!response || !isCompressed(response)) return exchange;
    const body = await decompressedBody(response, this.readLimit);
    return { ...exchange, response: { ...response, body } };
  }

  private exchange(request: OutgoingRequest): Promise<Exchange> {
    return new Promise((resolve) => {
      try {
        const parsed = this.targets.memo(request.url);
        const { forTenant, tls } = request;
        const target = forTenant || tls ? { ...parsed, forTenant, tls } : parsed;
        const pool = forTenant ? this.tenantPool : this.pool;
        new RequestHandler(pool, target, request, this.readLimit, resolve).start();
      } catch (error) {
        resolve({ failure: failureOf(error), durationMs: 0 });
      }
    });
  }

  /** The last of Nest's shutdown hooks, so that deliveries in flight can finish first. */
  onApplicationShutdown(): void {
    this.pool.close();
    this.tenantPool.close();
  }
}
