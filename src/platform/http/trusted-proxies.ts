import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { type AddressRange, isInRanges, parseRange } from '../egress/address.js';
import type { Log } from '../runtime/log.js';

const LOOKUP_INTERVAL_MS = 5000;

/** The reverse proxies whose X-Forwarded-* headers are believed, by address, range or name. */
export class TrustedProxies {
  private readonly ranges: AddressRange[];
  private readonly names: string[];
  private readonly resolved = new Map<string, AddressRange[]>();
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    entries: string[],
    private readonly log: Log,
  ) {
    this.ranges = entries.map(parseRange).filter((range) => range !== undefined);
    this.names = entries.filter((entry) => !parseRange(entry));
  }

  includes(address: string): boolean {
    if (!isIP(address)) return false;
    return [this.ranges, ...this.resolved.values()].some((ranges) => isInRanges(address, ranges));
  }

  attachTo(server: FastifyInstance): void {
    server.addHook('onRequest', ({ raw: { headers } }, _reply, proceed) => {
      const forwardedFor = headers['x-forwarded-for'];
      if (typeof forwardedFor === 'string') headers['x-forwarded-for'] = withoutPorts(forwardedFor);
      proceed();
    });
    if (this.names.length === 0) return;
    server.addHook('onReady', () => this.followNames());
    server.addHook('onClose', (_server, done) => {
      this.closed = true;
      clearTimeout(this.timer);
      done();
    });
  }

  /** A proxy's container may start after ours, and gets a new address when it is replaced. */
  private async followNames(): Promise<void> {
    for (const name of this.names) this.resolved.set(name, await this.resolve(name));
    if (this.closed) return;
    this.timer = setTimeout(() => void this.followNames(), LOOKUP_INTERVAL_MS).unref();
  }

  private async resolve(name: string): Promise<AddressRange[]> {
    try {
      const found = await lookup(name, { all: true });
      return found.map(({ address }) => parseRange(address)).filter((range) => range !== undefined);
    } catch (error) {
      if (this.resolved.get(name)?.length !== 0) {
        const { code } = error as NodeJS.ErrnoException;
        this.log.warn({ name, code }, 'A trusted proxy is not trusted until its name resolves');
      }
      return [];
    }
  }
}

/** Some proxies add the client's port, which would make each connection a different client. */
function withoutPorts(forwardedFor: string): string {
  return forwardedFor
    .split(',')
    .map((entry) => entry.trim().replace(/^\[(.+)\](?::\d+)?$|^([^:]+):\d+$/, '$1$2'))
    .join(', ');
}
