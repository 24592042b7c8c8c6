import { createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { ApiError } from '../../platform/http/api-error.js';

export const SIGNATURE_HEADER = 'x-openspawn-signature';
const HEX_DIGEST = /^[\da-f]{64}$/i;

/** Mistakes that show in the header alone. */
const FORMAT_MISTAKES: [RegExp, string][] = [
  [/^$/, `The ${SIGNATURE_HEADER} header is empty. Check the command that computes it.`],
  [/^sha256=/i, 'Leave out the "sha256=" prefix: an inbound signature is bare hex.'],
  [/\(stdin\)=/, 'Send only the digest, without the "(stdin)=" label that openssl prints.'],
  [/^[\w+/-]{43}=?$/, 'The signature looks like base64. Send the digest as 64 hex digits.'],
];

export interface SignedRequest {
  headers: IncomingHttpHeaders;
  /** The bytes as sent, before any decompression or decoding. */
  body: Buffer;
}

/** Whether the request carries the signature that this secret gives. */
export function isSignedWith({ headers, body }: SignedRequest, secret: string): boolean {
  const sent = headers[SIGNATURE_HEADER];
  return typeof sent === 'string' && matches(sent, secret, body);
}

/** Throws 401 for a wrong signature, and for a missing one if it is `required`. */
export function verifySignature(request: SignedRequest, secret: string, required: boolean): void {
  if (request.headers[SIGNATURE_HEADER] === undefined && !required) return;
  if (isSignedWith(request, secret)) return;
  throw new ApiError(401, 'invalid_signature', 'Invalid webhook signature', {
    hint: likelyCause(request, secret),
  });
}

function matches(signature: string, secret: string | Buffer, body: Buffer): boolean {
  if (!HEX_DIGEST.test(signature)) return false;
  const expected = createHmac('sha256', secret).update(body).digest();
  return timingSafeEqual(Buffer.from(signature, 'hex'), expected);
}

/** A guess is confirmed only by a digest made with the secret, so it tells a stranger nothing. */
function likelyCause({ headers, body }: SignedRequest, secret: string): string {
  const header = headers[SIGNATURE_HEADER];
  if (header === undefined) {
    return `A signature is required. Send the body's HMAC-SHA256, in hex, as ${SIGNATURE_HEADER}.`;
  }
  const sent = String(header);
  if (!HEX_DIGEST.test(sent)) {
    const known = FORMAT_MISTAKES.find(([form]) => form.test(sent));
    return known?.[1] ?? 'The signature must be an HMAC-SHA256 digest, as 64 hex digits.';
  }
  if (matches(sent, secret, Buffer.concat([body, Buffer.from('\n')]))) {
    return 'What was signed ends in a newline that was not sent. Use printf %s, and --data-binary.';
  }
  if (body.at(-1) === 0x0a && matches(sent, secret, body.subarray(0, -1))) {
    return 'The body ends in a newline that was not signed. Sign the exact bytes that are sent.';
  }
  if (HEX_DIGEST.test(secret) && matches(sent, Buffer.from(secret, 'hex'), body)) {
    return 'The secret was decoded from hex. Use its text as the HMAC key.';
  }
  if (headers['content-encoding']) {
    return 'Check the secret, and sign the body after compressing it: the bytes as sent count.';
  }
  return 'Check the secret, and that the body is not serialised or encoded again after signing.';
}
