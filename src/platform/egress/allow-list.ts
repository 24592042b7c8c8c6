import { isIP } from 'node:net';
import { StartupError } from '../config/startup-error.js';
import { type AddressRange, isInRanges, parseRange } from './address.js';
import { hostName } from './target.js';

/** The hosts and networks that the operator lets webhooks call, private or not, over http too. */
export class AllowList {
  private readonly names = new Set<string>();
  private readonly ranges: AddressRange[] = [];

  constructor(setting: string, entries: readonly string[]) {
    for (const entry of entries) {
      const range = parseRange(entry);
      const name = hostName(entry);
      if (range) this.ranges.push(range);
      else if (name && !isIP(name)) this.names.add(name);
      else throw badEntry(setting, entry);
    }
  }

  hasName(host: string): boolean {
    return this.names.has(host);
  }

  hasAddress(address: string): boolean {
    return isInRanges(address, this.ranges);
  }
}

function badEntry(setting: string, entry: string): StartupError {
  const shown = entry.slice(entry.lastIndexOf('@') + 1);
  return new StartupError(
    `${setting} has "${shown}", which is not a host name, an address or a CIDR ` +
      'such as ci.internal, 10.0.0.5 or 10.0.0.0/8 (no scheme, port or wildcard).',
  );
}
