import { createHash, sign, verify } from 'node:crypto';
import type { Message, SigningKeys } from './format.js';
import { hmac, sameSignature } from './hmac-signature.js';
import { hmacKeyOf, privateKeyOf, publicKeyOf } from './signing-keys.js';

export const STANDARD_HEADERS = {
  id: 'webhook-id',
  timestamp: 'webhook-timestamp',
  signature: 'webhook-signature',
} as const;

export interface VerificationKeys {
  secret?: string;
  publicKey?: string;
}

/**
 * The value of `webhook-signature`: a signature for each key in use.
 *
 * An Ed25519 key signs twice. `v1a` is the scheme of Standard Webhooks 1.0; `v2a` also covers the
 * webhook's id, and is the one that the official JavaScript library verifies.
 */
export function standardSignature(
  message: Message,
  unixSeconds: number,
  body: Buffer,
  keys: SigningKeys,
): string {
  const preamble = `${message.deliveryId}.${unixSeconds}.`;
  if (keys.privateKeys.length === 0) {
    return keys.secrets.map((secret) => v1(secret, preamble, body)).join(' ');
  }
  const content = Buffer.concat([Buffer.from(preamble), body]);
  const digest = createHash('sha256').update(`${message.webhook.id}.`).update(content).digest();
  const signAll = (version: string, signed: Buffer) =>
    keys.privateKeys.map(
      (key) => `${version},${sign(null, signed, privateKeyOf(key)).toString('base64')}`,
    );
  return [...signAll('v1a', content), ...signAll('v2a', digest)].join(' ');
}

/** Undefined if the header holds no signature of a kind that the given keys could check. */
export function verifyStandardSignature(
  sent: { id: string; timestamp: string; signature: string },
  body: Buffer,
  { secret, publicKey }: VerificationKeys,
): boolean | undefined {
  const preamble = `${sent.id}.${sent.timestamp}.`;
  const results = sent.signature.split(' ').flatMap((entry) => {
    if (secret && entry.startsWith('v1,')) return sameSignature(entry, v1(secret, preamble, body));
    if (!publicKey || !entry.startsWith('v1a,')) return [];
    const key = publicKeyOf(publicKey);
    const content = Buffer.concat([Buffer.from(preamble), body]);
    const signature = Buffer.from(entry.slice('v1a,'.length), 'base64');
    return key !== undefined && verify(null, content, key, signature);
  });
  return results.length > 0 ? results.includes(true) : undefined;
}

function v1(secret: string, preamble: string, body: Buffer): string {
  return `v1,${hmac(hmacKeyOf(secret), preamble, body, 'base64')}`;
}
