import { once } from 'node:events';
import { createServer } from 'node:net';
import { StartupError } from '../platform/config/startup-error.js';

export interface Address {
  host: string;
  port: number;
  /** What the user changes to get another host or port. */
  setBy: { host: string; port: string };
}

/** Finds out that an address is unusable before the slow part of starting, not after it. */
export async function checkAddress(address: Address): Promise<void> {
  const probe = createServer((socket) => socket.destroy());
  await bind(address, () => once(probe.listen(address.port, address.host), 'listening'));
  await once(probe.close(), 'close');
}

/** Runs `listen`, and puts its failure in the user's terms. */
export async function bind(address: Address, listen: () => Promise<unknown>): Promise<void> {
  const { host, port, setBy } = address;
  try {
    await listen();
  } catch (error) {
    switch ((error as NodeJS.ErrnoException).code) {
      case 'EADDRINUSE':
        throw new StartupError(
          `Port ${port} on ${host} is already in use: free it, or choose another with ${setBy.port}.`,
        );
      case 'EACCES':
        throw new StartupError(
          `This user may not listen on port ${port}: choose another with ${setBy.port}.`,
        );
      case 'EADDRNOTAVAIL':
      case 'EAFNOSUPPORT':
      case 'EAI_AGAIN':
      case 'EINVAL':
      case 'ENOTFOUND':
        throw new StartupError(`${host} is not an address of this machine: check ${setBy.host}.`);
      default:
        throw error;
    }
  }
}
