import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Signature } from './format.js';

/** HMAC-SHA256 of `preamble` and then the body. */
export function hmac(
  key: string | Buffer,
  preamble: string,
  body: Buffer,
  encoding: 'hex' | 'base64',
): string {
  return createHmac('sha256', key).update(preamble).update(body).digest(encoding);
}

/** Compares in constant time. */
export function sameSignature(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** A header that holds one hex HMAC of the body, so only the current secret signs. */
export function bodySignature(header: string, prefix: string): Signature {
  const valueFor = (secret: string, body: Buffer) => prefix + hmac(secret, '', body, 'hex');
  return {
    header,
    sign: ([secret], body) => valueFor(secret, body),
    verify: (value, secret, body) => sameSignature(value, valueFor(secret, body)),
  };
}
