import { type AddressInfo, isIPv6, type Server } from 'node:net';

/** Where a listening server is reached from this machine. */
export function localUrl(server: Server): string {
  const { address, port } = server.address() as AddressInfo;
  const host = ['0.0.0.0', '::'].includes(address) ? '127.0.0.1' : address;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
