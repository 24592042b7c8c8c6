import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type AddressRange = [Address, number];

const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');
const NAT64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');
const SIX_TO_FOUR = ipaddr.IPv6.parseCIDR('2002::/16');
/** Azure serves each machine's configuration from an address outside every special range. */
const AZURE_PLATFORM = '168.63.129.16';

export function isPublicAddress(text: string): boolean {
  const address = destinationOf(ipaddr.process(text));
  if (address.range() !== 'unicast') return false;
  return address instanceof ipaddr.IPv6
    ? address.match(GLOBAL_UNICAST)
    : address.toString() !== AZURE_PLATFORM;
}

/** Reads an address or a CIDR. Short forms such as `10/8` are refused: tools disagree on them. */
export function parseRange(text: string): AddressRange | undefined {
  const [, host = '', prefix] = /^\[?([^/\]]+)\]?(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  if (!isIP(host) || !ipaddr.isValid(host)) return undefined;
  const width = isIP(host) === 4 ? 32 : 128;
  const address = ipaddr.process(host);
  const hostBits = width - Number(prefix ?? width);
  const bits = address.toByteArray().length * 8 - hostBits;
  return hostBits >= 0 && bits >= 0 ? [address, bits] : undefined;
}

export function isInRanges(text: string, ranges: readonly AddressRange[]): boolean {
  const address = ipaddr.process(text);
  return ranges.some((range) => range[0].kind() === address.kind() && address.match(range));
}

/** `host:port`, with an IPv6 address in brackets. */
export function authorityOf(host: string, port: number): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** A NAT64 or 6to4 gateway hands packets on to the IPv4 address inside the IPv6 one. */
function destinationOf(address: Address): Address {
  if (address instanceof ipaddr.IPv4) return address;
  if (address.match(NAT64)) return ipaddr.fromByteArray(address.toByteArray().slice(12));
  if (address.match(SIX_TO_FOUR)) return ipaddr.fromByteArray(address.toByteArray().slice(2, 6));
  return address;
}
