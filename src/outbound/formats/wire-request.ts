import type { Json } from '../../platform/json/json.js';
import { schemeOf } from '../../platform/signatures/schemes.js';
import {
  ed25519Signatures,
  hmacSignatures,
  STANDARD_HEADERS,
} from '../../platform/signatures/standard.js';
import type { Format, Message, SigningKeys } from './format.js';

/** With `transformed`, that value is the body instead of the format's envelope. */
export function renderBody(format: Format, message: Message, transformed?: Json): string {
  return transformed === undefined ? format.render(message) : format.serialize(transformed);
}

/** The headers of one attempt. `body` must be the very bytes that are sent. */
export function signedHeaders(
  format: Format,
  message: Message,
  body: Buffer,
  keys: SigningKeys,
  now: Date,
): Record<string, string> {
  const unixSeconds = Math.floor(now.getTime() / 1000);
  const headers: Record<string, string> = {
    'Content-Type': 'application/json',
    'User-Agent': format.userAgent,
  };
  for (const [name, valueOf] of Object.entries(format.headers)) headers[name] = valueOf(message);
  const { signature } = format;
  if (signature && keys.signsOwnHeader) {
    const request = { headers: {}, body };
    Object.assign(headers, schemeOf(signature).sign(signature, request, keys.secrets, unixSeconds));
  }
  const id = message.deliveryId;
  const { secrets, privateKeys } = keys;
  headers[STANDARD_HEADERS.id] = id;
  headers[STANDARD_HEADERS.timestamp] = String(unixSeconds);
  headers[STANDARD_HEADERS.signature] =
    privateKeys.length === 0
      ? hmacSignatures(id, unixSeconds, body, secrets)
      : ed25519Signatures(id, unixSeconds, body, { webhookId: message.webhook.id, privateKeys });
  return headers;
}
