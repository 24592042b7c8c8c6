import { lookup, Resolver } from 'node:dns/promises';
import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';

export interface NameSources {
  hostsFile: string;
  dns: Resolver;
  system: (name: string) => Promise<{ address: string }[]>;
}

const CACHE_MS = 5000;
/** Some name servers never respond for IPv6, so an IPv4 result waits only this long for one. */
const IPV6_GRACE_MS = 50;
const SLOW_FAILURES = new Set(['ETIMEOUT', 'ESERVFAIL', 'ECANCELLED']);

/**
 * The system's resolver blocks one of two threads for as long as a name server is silent, so two
 * bad names would stall every look-up in the process. This asks DNS on the event loop, and leaves
 * to the system only what DNS does not know: search domains, mDNS and the like.
 */
export class NameResolver {
  private readonly cache = new LRUCache<string, string[]>({
    max: 10_000,
    ttl: CACHE_MS,
    ignoreFetchAbort: true,
    fetchMethod: (name) => this.lookUp(name),
  });

  constructor(private readonly sources: NameSources = systemSources()) {}

  /** Callers that ask for one name at once share one look-up. */
  resolve(name: string): Promise<string[]> {
    return this.cache.forceFetch(name);
  }

  cancel(): void {
    this.sources.dns.cancel();
  }

  private async lookUp(name: string): Promise<string[]> {
    const pinned = await this.fromHostsFile(name);
    if (pinned.length > 0) return pinned;
    try {
      if (name.includes('.')) return await this.fromDns(name);
    } catch (error) {
      if (SLOW_FAILURES.has((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    return (await this.sources.system(name)).map(({ address }) => address);
  }

  private async fromHostsFile(name: string): Promise<string[]> {
    const text = await readFile(this.sources.hostsFile, 'utf8').catch(() => '');
    if (!text.toLowerCase().includes(name)) return [];
    return text.split('\n').flatMap((line) => {
      const [address = '', ...names] = line.replace(/#.*/, '').trim().toLowerCase().split(/\s+/);
      return names.includes(name) && isIP(address) ? [address] : [];
    });
  }

  private async fromDns(name: string): Promise<string[]> {
    const ipv6 = this.sources.dns.resolve6(name).catch(() => []);
    try {
      const ipv4 = await this.sources.dns.resolve4(name);
      return [...ipv4, ...(await Promise.race([ipv6, delay(IPV6_GRACE_MS, [])]))];
    } catch (error) {
      const addresses = await ipv6;
      if (addresses.length === 0) throw error;
      return addresses;
    }
  }
}

function systemSources(): NameSources {
  return {
    hostsFile:
      process.platform === 'win32'
        ? `${process.env.SystemRoot}\\System32\\drivers\\etc\\hosts`
        : '/etc/hosts',
    dns: new Resolver({ timeout: 2000, tries: 3 }),
    system: (name) => lookup(name, { all: true }),
  };
}
