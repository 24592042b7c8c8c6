import { hmac, sameSignature } from './hmac.js';
import { headerOf, type Scheme, type Signature, validIf } from './scheme.js';

const ALPHABETS = { hex: /^[\da-f]+$/i, base64: /^[a-z\d+/]+=*$/i };

/** One HMAC of the body, as GitHub and Shopify send it. Only the current secret signs. */
export const bodyHmac: Scheme = {
  sign: (signature, { body }, [secret]) => ({
    [signature.header]: (signature.prefix ?? '') + digestOf(signature, secret, body),
  }),

  verify(signature, request, secret) {
    const { header, prefix = '', encoding = 'hex' } = signature;
    const value = headerOf(request, header) ?? '';
    const given = value.slice(prefix.length);
    const digest = digestOf(signature, secret, request.body);
    const isDigest = given.length === digest.length && ALPHABETS[encoding].test(given);
    if (value.startsWith(prefix) && isDigest) {
      return validIf(sameSignature(encoding === 'hex' ? given.toLowerCase() : given, digest));
    }
    const characters = `${digest.length} characters of ${encoding}`;
    return { result: 'malformed', expected: prefix ? `"${prefix}" and ${characters}` : characters };
  },
};

function digestOf({ encoding = 'hex', algorithm }: Signature, secret: string, body: Buffer) {
  return hmac(secret, '', body, encoding, algorithm);
}
