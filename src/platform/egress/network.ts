import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { NameResolver } from './name-resolver.js';

/** All that egress asks of the outside world. Tests replace it to keep traffic on loopback. */
@Injectable()
export class Network implements OnApplicationShutdown {
  private readonly resolver = new NameResolver();

  /** At least one address, or a rejection. */
  resolve(name: string): Promise<string[]> {
    return this.resolver.resolve(name);
  }

  /** Opens a TCP connection to an address, never a name. The signal closes it at any time. */
  async connect(address: string, port: number, signal: AbortSignal): Promise<Socket> {
    signal.throwIfAborted();
    const socket = connect({ host: address, port, noDelay: true });
    signal.addEventListener('abort', () => socket.destroy(), { once: true });
    // An error between here and the socket's first user must not crash the process.
    socket.on('error', () => undefined);
    await once(socket, 'connect', { signal });
    return socket;
  }

  onApplicationShutdown(): void {
    this.resolver.cancel();
  }
}
