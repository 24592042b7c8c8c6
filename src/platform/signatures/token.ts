import { digest } from '../secrets/digest.js';
import { sameSignature } from './hmac.js';
import { headerOf, type Scheme, validIf } from './scheme.js';

/** The secret itself in a header. It proves who sent a request, and nothing about its body. */
export const token: Scheme = {
  revealsSecret: true,

  sign: ({ header, prefix = '' }, _request, [secret]) => ({
    [header]: asHeaderValue(prefix + secret),
  }),

  // Digests have one length, so the comparison does not give away the secret's.
  verify: ({ header, prefix = '' }, request, secret) =>
    validIf(
      sameSignature(
        digest(headerOf(request, header) ?? ''),
        digest(asHeaderValue(prefix + secret)),
      ),
    ),
};

/** Node reads and writes a header one byte a character. */
function asHeaderValue(text: string): string {
  return Buffer.from(text).toString('latin1');
}
