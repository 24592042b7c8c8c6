// Standard Webhooks, apart from the product's code. Its library is too slow for a million events.
import { createHmac } from 'node:crypto';

/** Each webhook and source has a secret of its own, which follows from its name. */
const keyOf = (name) => Buffer.from(name.padEnd(32, '.'));

export const secretOf = (name) => `whsec_${keyOf(name).toString('base64')}`;

export function signature(name, id, timestamp, body) {
  const hmac = createHmac('sha256', keyOf(name)).update(`${id}.${timestamp}.${body}`);
  return `v1,${hmac.digest('base64')}`;
}

export function signedHeaders(name, id, body) {
  const timestamp = String(Math.floor(Date.now() / 1000));
  return {
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': signature(name, id, timestamp, body),
  };
}
