import { createHmac, timingSafeEqual } from 'node:crypto';
import type { HmacAlgorithm, HmacEncoding } from './scheme.js';

/** The HMAC of `preamble` and then the body. */
export function hmac(
  key: string | Buffer,
  preamble: string,
  body: Buffer | string,
  encoding: HmacEncoding,
  algorithm: HmacAlgorithm = 'sha256',
): string {
  const mac = createHmac(algorithm, key);
  if (preamble) mac.update(preamble);
  return mac.update(body).digest(encoding);
}

/** Compares in constant time. */
export function sameSignature(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}
