import { createHmac, randomUUID } from 'node:crypto';

const SECRET = 'a secret for the baselines';

/** A request in the Standard Webhooks format, as both baselines send it. */
export function signedRequest(body, id = randomUUID()) {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature = createHmac('sha256', SECRET)
    .update(`${id}.${timestamp}.${body}`)
    .digest('base64');
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature}`,
  };
  return { method: 'POST', headers, body };
}
