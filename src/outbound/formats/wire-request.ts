import type { Json } from '../../platform/json/json.js';
import type { Format, Message, SigningKeys } from './format.js';
import { STANDARD_HEADERS, standardSignature } from './standard-signature.js';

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
  if (format.signature && keys.signsOwnHeader) {
    headers[format.signature.header] = format.signature.sign(keys.secrets, body, unixSeconds);
  }
  headers[STANDARD_HEADERS.id] = message.deliveryId;
  headers[STANDARD_HEADERS.timestamp] = String(unixSeconds);
  headers[STANDARD_HEADERS.signature] = standardSignature(message, unixSeconds, body, keys);
  return headers;
}
