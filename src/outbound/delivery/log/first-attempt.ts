import { timeOf } from '../../../platform/database/ids.js';
import type { AttemptRecord } from './attempt.entity.js';
import { needsEvent } from './body-template.js';
import type { LoggedAttempt } from './logged-attempt.js';
import { abbreviate, expand } from './phrases.js';

/** A longer one gets a row of its own, which keeps the delivery's row quick to scan. */
const MOST_BYTES = 1200;
const DIGEST_BYTES = 32;
/** How a SHA-256 digest is written. Each matches only what its bytes give back. */
const DIGEST_FORMS = [
  { encoding: 'hex', length: 64, pattern: /^[\da-f]{64}$/ },
  { encoding: 'base64', length: 44, pattern: /^[A-Za-z\d+/]{42}[AEIMQUYcgkosw048]=$/ },
] as const;

type Encoding = (typeof DIGEST_FORMS)[number]['encoding'];
type Digest = [text: string, Encoding];

/** A header's value: as sent, an index into `repeatedValues`, or the text before a digest. */
type HeaderValue = string | number | [prefix: string, Encoding];

/** A body's own template, or the digest of a shared one with the body's size. */
type StoredAs = string | [digest: string, bytes: number];

/** What an attempt repeats from its delivery's row. */
export interface DeliveryNames {
  id: string;
  name: string;
}

type Fields = [
  /** From the time in the delivery's id. */
  attemptedAfterMs: number,
  durationMs: number,
  /** It stands for the URL: see `WebhookUrls`. */
  webhookVersion: number,
  requestHeaders: Record<string, HeaderValue>,
  body: StoredAs,
  responseStatus: number | null,
  responseHeaders: Record<string, string> | null,
  responseBody: string | null,
];

/**
 * A first attempt that succeeds, as nearly all do, is a few bytes in its delivery's row, and needs
 * no row of its own: its fields as abbreviated JSON, a zero byte, and the digests of its
 * signatures. Gives nothing for one that does not fit there.
 */
export function packFirstAttempt(
  attempt: LoggedAttempt,
  { id, name }: DeliveryNames,
  webhookVersion: number,
) {
  const { body } = attempt;
  const stored: StoredAs | undefined = body?.shared
    ? [body.shared.digest, body.bytes]
    : body?.template;
  if (attempt.error !== null || stored === undefined) return undefined;
  const digests: Digest[] = [];
  const repeated = repeatedValues(id, attempt.at);
  const fields: Fields = [
    attempt.at.getTime() - timeOf(id),
    attempt.durationMs,
    webhookVersion,
    mapValues(attempt.requestHeaders, (value) => packValue(value, repeated, digests)),
    stored,
    attempt.responseStatus,
    attempt.responseHeaders,
    attempt.responseBody,
  ];
  const text = `${abbreviate(JSON.stringify(fields), name)}\0`;
  const size = Buffer.byteLength(text) + digests.length * DIGEST_BYTES;
  if (size > MOST_BYTES) return undefined;

  const packed = Buffer.allocUnsafe(size);
  let at = packed.write(text);
  for (const [digest, encoding] of digests) at += packed.write(digest, at, encoding);
  return packed;
}

/** With a template of its own, `requestBytes` is an estimate. It only bounds a page. */
export function unpackFirstAttempt(
  packed: Buffer,
  { id, name, eventBytes }: DeliveryNames & { eventBytes: number },
): Omit<AttemptRecord, 'url'> & { webhookVersion: number } {
  const textEnd = packed.indexOf(0);
  const [
    afterMs,
    durationMs,
    version,
    headers,
    body,
    responseStatus,
    responseHeaders,
    responseBody,
  ] = JSON.parse(expand(packed.toString('utf8', 0, textEnd), name)) as Fields;
  const [bodyDigest, requestBytes] =
    typeof body === 'string' ? [null, body.length + (needsEvent(body) ? eventBytes : 0)] : body;
  const attemptedAt = new Date(timeOf(id) + afterMs);
  const repeated = repeatedValues(id, attemptedAt);
  let at = textEnd + 1;
  const requestHeaders = mapValues(headers, (value) => {
    if (typeof value === 'string') return value;
    if (typeof value === 'number') return repeated[value] as string;
    const [prefix, encoding] = value;
    return prefix + packed.toString(encoding, at, (at += DIGEST_BYTES));
  });
  return {
    deliveryId: id,
    number: 1,
    attemptedAt,
    durationMs,
    webhookVersion: version,
    requestHeaders,
    requestBytes,
    requestBody: null,
    bodyTemplate: typeof body === 'string' ? body : null,
    bodyDigest,
    responseStatus,
    responseHeaders,
    responseBody,
    error: null,
  };
}

/** The delivery's id, and the attempt's Unix time. */
function repeatedValues(id: string, attemptedAt: Date): string[] {
  return [id, String(Math.floor(attemptedAt.getTime() / 1000))];
}

/** Moves a digest at the value's end to `digests`. */
function packValue(value: string, repeated: string[], digests: Digest[]): HeaderValue {
  const index = repeated.indexOf(value);
  if (index !== -1) return index;
  for (const { encoding, length, pattern } of DIGEST_FORMS) {
    if (value.length < length || !pattern.test(value.slice(-length))) continue;
    digests.push([value.slice(-length), encoding]);
    return [value.slice(0, -length), encoding];
  }
  return value;
}

function mapValues<From, To>(values: Record<string, From>, change: (value: From) => To) {
  // A copy, since assigning to a new object would lose a header that is named `__proto__`.
  const changed: Record<string, From | To> = { ...values };
  for (const name in values) changed[name] = change(values[name] as From);
  return changed as Record<string, To>;
}
