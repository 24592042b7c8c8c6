import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { isIP, type Socket } from 'node:net';
import { Injectable } from '@nestjs/common';
import { buildConnector } from 'undici';
import { createSecureContext } from 'node:tls';
import { LRUCache } from 'lru-cache';
import { Settings } from '../config/settings.js';
import { authorityOf } from './address.js';
import type { TlsIdentity } from './exchange.js';
import { describe, EgressError, TLS_FAILURE } from './failure.js';
import { firstConnection } from './first-connection.js';
import { Network } from './network.js';
import { ProxyRules } from './proxy-rules.js';
import { TargetGuard } from './target-guard.js';
import type { Target } from './target.js';

/**
 * Opens sockets to targets. It connects, or asks the proxy to connect, to the very addresses that
 * the guard has judged, so a name cannot change its meaning in between.
 */
@Injectable()
export class Dialer {
  private readonly proxies: ProxyRules;
  private readonly startTls = buildConnector({ timeout: 0, maxCachedSessions: 1000 });
  /** Each has its own sessions, since a resumed session stands for the certificate that began it. */
  private readonly identities = new LRUCache<string, buildConnector.connector>({ max: 1000 });

  constructor(
    settings: Settings,
    private readonly guard: TargetGuard,
    private readonly network: Network,
  ) {
    this.proxies = new ProxyRules(settings.proxy);
  }

  async dial(target: Target, signal: AbortSignal): Promise<Socket> {
    const addresses = await this.guard.vettedAddresses(target);
    const proxy = this.proxies.proxyFor(target, addresses);
    if (!proxy) return this.secure(target, await this.connect(addresses, target.port, signal));

    const tunnel = await firstConnection(addresses, signal, (address, attempt) =>
      this.tunnel(proxy, authorityOf(address, target.port), attempt),
    );
    return this.secure(target, tunnel);
  }

  private connect(addresses: string[], port: number, signal: AbortSignal): Promise<Socket> {
    return firstConnection(addresses, signal, (address, attempt) =>
      this.network.connect(address, port, attempt),
    );
  }

  private async tunnel(proxy: Target, authority: string, signal: AbortSignal): Promise<Socket> {
    try {
      const addresses = await this.guard.addressesOf(proxy.host);
      const socket = await this.secure(proxy, await this.connect(addresses, proxy.port, signal));
      const connectRequest = request({
        method: 'CONNECT',
        path: authority,
        headers: {
          host: authority,
          connection: 'keep-alive',
          ...(proxy.basicAuth && { 'proxy-authorization': proxy.basicAuth }),
        },
        createConnection: () => socket,
      }).end();
      const [{ statusCode = 0 }] = (await once(connectRequest, 'connect')) as [IncomingMessage];
      if (statusCode >= 200 && statusCode < 300) return socket;
      throw new EgressError(`HTTP ${statusCode}`);
    } catch (error) {
      throw new EgressError(`The proxy did not open a tunnel: ${describe(error)}`);
    }
  }

  private async secure({ secure, host, port, tls }: Target, socket: Socket): Promise<Socket> {
    if (!secure) return socket;
    const servername = isIP(host) ? undefined : host;
    const options = { protocol: 'https:', hostname: host, port: String(port), servername };
    const startTls = tls ? this.startTlsAs(tls) : this.startTls;
    return new Promise((resolve, reject) => {
      startTls({ ...options, httpSocket: socket }, (error, secured) =>
        error
          ? reject(new EgressError(`${TLS_FAILURE}: ${describe(error)}`))
          : resolve(endingOnError(secured)),
      );
    });
  }

  private startTlsAs({ id, ...credentials }: TlsIdentity): buildConnector.connector {
    const known = this.identities.get(id);
    if (known) return known;
    const connector = buildConnector({
      timeout: 0,
      secureContext: createSecureContext(credentials),
    });
    this.identities.set(id, connector);
    return connector;
  }
}

/**
 * In TLS 1.3 a server rejects a client certificate after the handshake. Node leaves the socket open
 * then, and undici would report the close that follows in place of the cause.
 */
function endingOnError(socket: Socket): Socket {
  return socket.once('error', () => socket.destroy());
}
