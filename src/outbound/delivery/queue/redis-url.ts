import { isIP } from 'node:net';
import type { RedisOptions } from 'ioredis';
import { readTextFile } from '../../../platform/config/environment-reader.js';
import { parseServiceUrl } from '../../../platform/config/service-url.js';
import { StartupError } from '../../../platform/config/startup-error.js';

export interface RedisTarget {
  options: RedisOptions;
  /** What every key starts with. */
  prefix: string;
}

/** Bull's own reading takes parameters as text, and overlooks the scheme. */
export function parseRedisUrl(text: string): RedisTarget {
  const url = parseServiceUrl(text);
  if (!url) throw new StartupError('REDIS_URL is not a valid URL.');
  const given = (name: string) => url.query.get(name) || undefined;

  const db = given('db') ?? url.path ?? '0';
  if (!/^\d+$/.test(db)) {
    throw new StartupError("The path of REDIS_URL must be a database's number, as in /0.");
  }
  const family = given('family') ?? '0';
  if (!/^[046]$/.test(family)) throw new StartupError('The family of REDIS_URL must be 0, 4 or 6.');

  const host = url.host ?? '127.0.0.1';
  const caFile = given('ssl_ca_certs');
  const tls = {
    servername: isIP(host) ? undefined : host,
    ca: caFile && readTextFile(caFile, `The ssl_ca_certs file ${caFile}`),
    ...(/^(cert_)?none$/i.test(given('ssl_cert_reqs') ?? '') && { rejectUnauthorized: false }),
  };
  const password = given('password') ?? url.password;
  const options: RedisOptions = {
    host,
    port: url.port ?? 6379,
    path: given('path'),
    db: Number(db),
    family: Number(family),
    // As for redis-cli, a lone word before the @ is a password.
    username: given('username') ?? (password ? url.user : undefined),
    password: password ?? url.user,
    connectTimeout: Number(given('connectTimeout')) || undefined,
    tls: url.scheme === 'rediss' ? tls : undefined,
  };
  // A clustered service runs a script only on keys that share the part in braces.
  const prefix = given('keyPrefix') ?? 'hookwright';
  return { options, prefix: /\{.+\}/.test(prefix) ? prefix : `{${prefix}}` };
}
