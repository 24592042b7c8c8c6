import { digest } from '../secrets/digest.js';
import { hmac, sameSignature } from './hmac.js';
import { headerOf, type Scheme, type SignedRequest, validIf } from './scheme.js';

const BODY_HASH = 'bodySHA256';
/** A body is verified against several spellings of its URL, and sorted only once. */
const sortedForms = new WeakMap<Buffer, string>();

/** An HMAC of the URL and a form's fields. Any other body is signed by its hash in the URL. */
export const twilio: Scheme = {
  urlFor(request) {
    const url = new URL(request.url);
    url.hash = '';
    const isForm = /x-www-form-urlencoded/i.test(headerOf(request, 'content-type') ?? '');
    if (!isForm) url.searchParams.set(BODY_HASH, digest(request.body));
    return url.href;
  },

  sign: ({ header }, request, [secret]) => ({ [header]: signatureOf(request, secret) }),

  verify({ header }, request, secret) {
    const value = headerOf(request, header) ?? '';
    if (!/^([a-z\d+/]{27}|[a-z\d+/]{43})=$/i.test(value)) {
      return { result: 'malformed', expected: 'an HMAC in base64' };
    }
    const bodyHash = bodyHashIn(request);
    if (bodyHash !== null && bodyHash !== digest(request.body)) return { result: 'mismatch' };
    return validIf(sameSignature(value, signatureOf(request, secret)));
  },
};

function signatureOf(request: SignedRequest, secret: string): string {
  const settings = headerOf(request, 'X-Twilio-Webhooks-Signature-Settings') ?? '';
  const algorithm = /algorithm=HMAC_SHA256/i.test(settings) ? 'sha256' : 'sha1';
  const fields = bodyHashIn(request) === null ? sortedFields(request.body) : '';
  const withoutLogin = (request.url ?? '').replace(/(?<=^https?:\/\/)[^/?]*@/, '');
  return hmac(secret, withoutLogin, fields, 'base64', algorithm);
}

function bodyHashIn({ url = '' }: SignedRequest): string | null {
  return new URLSearchParams(/\?.*/s.exec(url)?.[0]).get(BODY_HASH);
}

/** Each name and value with nothing between them, by name and then by value, without repeats. */
function sortedFields(body: Buffer): string {
  const known = sortedForms.get(body);
  if (known !== undefined) return known;
  const values = new Map<string, Set<string>>();
  for (const [name, value] of new URLSearchParams(body.toString())) {
    values.set(name, (values.get(name) ?? new Set<string>()).add(value));
  }
  const sorted = [...values]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, all]) => [...all].sort().map((value) => name + value))
    .join('');
  sortedForms.set(body, sorted);
  return sorted;
}
