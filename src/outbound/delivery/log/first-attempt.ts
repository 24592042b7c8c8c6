import { timeOf } from '../../../platform/database/ids.js';
import type { AttemptRecord } from './attempt.entity.js';
import type { LoggedAttempt } from './logged-attempt.js';

/** A longer one gets a row of its own, which keeps the delivery's row quick to scan. */
const LONGEST = 1200;

/** JSON holds no raw control character, so these cannot be mistaken for its own text. */
const MARKS = {
  phrase: '\u0001',
  id: '\u0002',
  eventId: '\u0003',
  name: '\u0004',
  seconds: '\u0005',
  digest: '\u0006',
};

/**
 * Texts that many attempts have, as they appear in the JSON below. Stored attempts refer to them
 * by their place in this list, so an entry is never changed or removed. New ones go at the end.
 */
export const PHRASES = [
  '{"Content-Type":"application/json","User-Agent":"Hookwright/1.0","Accept":"*/*","',
  '{"Content-Type":"application/json","User-Agent":"',
  '","Accept":"*/*","',
  'hookwright-tenant-id":"',
  'webhook-id":"',
  '","webhook-timestamp":"',
  '","webhook-signature":"v1,',
  '","hookwright-hops":"1"},"',
  'X-BikiniBottom-Event":"',
  '","X-BikiniBottom-Delivery":"',
  '","X-BikiniBottom-Hook-Type":"post","',
  'X-BikiniBottom-Signature":"sha256=',
  'X-Webhook-Event":"',
  '","X-Webhook-Delivery":"',
  'X-Webhook-Signature":"sha256=',
  'X-OpenGram-Signature":"sha256=',
  'X-Plane-Delivery":"',
  '","X-Plane-Event":"',
  'X-Plane-Signature":"',
  'X-OpenTrain-Event":"',
  '","X-OpenTrain-Delivery":"',
  'X-OpenTrain-Signature":"t=',
  String.raw`{\"event\":\"`,
  String.raw`{\"type\":\"`,
  String.raw`\",\"timestamp\":\"\u0006`,
  String.raw`\",\"data\":{\"id\":\"`,
  String.raw`\",\"actorId\":\"\u0007\"`,
  String.raw`\",\"actorId\":null`,
  String.raw`,\"entityType\":\"`,
  String.raw`\",\"entityId\":`,
  String.raw`,\"severity\":\"info\",\"createdAt\":\"\u0006`,
  String.raw`\",\"data\":\u0001}`,
  '",null,null,""]',
  '"content-type":"application/json',
  '"content-type":"text/',
  '; charset=utf-8"',
  'https://',
  'http://',
  String.raw`\",\"timestamp\":\"\u0006\",\"data\":{\"id\":\"`,
  String.raw`\",\"entityId\":null,\"severity\":\"info\",\"createdAt\":\"\u0006\",\"data\":\u0001}}`,
  '{"Content-Type":"application/json","User-Agent":"Hookwright/1.0","Accept":"*/*","X-BikiniBottom-Event":"',
  `","X-BikiniBottom-Delivery":"${MARKS.id}","X-BikiniBottom-Hook-Type":"post","X-BikiniBottom-Signature":"sha256=${MARKS.digest}`,
  `","webhook-id":"${MARKS.id}","webhook-timestamp":"${MARKS.seconds}`,
  String.raw`=","hookwright-hops":"1"},"{\"event\":\"`,
  String.raw`=","hookwright-hops":"1"},"{\"type\":\"`,
  String.raw`\",\"timestamp\":\"\u0006\",\"data\":{\"id\":\"${MARKS.eventId}\",\"actorId\":\"\u0007\",\"entityType\":\"`,
];

const codeOf = (index: number) => MARKS.phrase + String.fromCharCode(0x21 + index);
const CODES = new Map(PHRASES.map((phrase, index) => [phrase, codeOf(index)]));
export const PHRASES_BY_CODE = new Map(PHRASES.map((phrase, index) => [codeOf(index), phrase]));
const LONGEST_FIRST = PHRASES.toSorted((a, b) => b.length - a.length);
const ANY_PHRASE = new RegExp(
  LONGEST_FIRST.map((one) => one.replace(/[^\w"]/g, '\\$&')).join('|'),
  'g',
);
const HEX_DIGEST = /[\da-f]{64}/g;
const PACKED_DIGEST = new RegExp(`${MARKS.digest}(.{43})`, 'g');
const ANY_CODE = new RegExp(`${MARKS.phrase}.`, 'g');

/** What an attempt repeats from its delivery's row. */
export interface DeliveryNames {
  id: string;
  eventId: string;
  name: string;
}

type Fields = [
  /** From the time in the delivery's id. */
  attemptedAfterMs: number,
  durationMs: number,
  responseStatus: number | null,
  requestBytes: number,
  url: string,
  requestHeaders: Record<string, string>,
  bodyTemplate: string | null,
  bodyDigest: string | null,
  responseHeaders: Record<string, string> | null,
  responseBody: string | null,
];

/**
 * A first attempt that succeeds, as nearly all do, is a short text in its delivery's row, and
 * needs no row of its own. Gives nothing for one that does not fit there.
 */
export function packFirstAttempt(attempt: LoggedAttempt, delivery: DeliveryNames) {
  const { body } = attempt;
  if (attempt.error !== null || !body || body.whole) return undefined;
  const fields: Fields = [
    attempt.at.getTime() - timeOf(delivery.id),
    attempt.durationMs,
    attempt.responseStatus,
    body.bytes,
    attempt.url,
    attempt.requestHeaders,
    body.template ?? null,
    body.shared?.digest ?? null,
    attempt.responseHeaders,
    attempt.responseBody,
  ];
  const packed = JSON.stringify(fields)
    .replaceAll(delivery.id, MARKS.id)
    .replaceAll(delivery.eventId, MARKS.eventId)
    .replace(roughSeconds(delivery), MARKS.seconds)
    .replace(HEX_DIGEST, (hex) => MARKS.digest + Buffer.from(hex, 'hex').toString('base64url'))
    .replace(ANY_PHRASE, (phrase) => CODES.get(phrase) as string)
    .replaceAll(delivery.name, MARKS.name);
  return packed.length <= LONGEST ? packed : undefined;
}

export function unpackFirstAttempt(packed: string, delivery: DeliveryNames): AttemptRecord {
  const json = packed
    .replaceAll(MARKS.name, () => delivery.name)
    .replace(ANY_CODE, (code) => PHRASES_BY_CODE.get(code) as string)
    .replace(PACKED_DIGEST, (_, text: string) => Buffer.from(text, 'base64url').toString('hex'))
    .replace(MARKS.seconds, roughSeconds(delivery))
    .replaceAll(MARKS.eventId, delivery.eventId)
    .replaceAll(MARKS.id, delivery.id);
  const [
    afterMs,
    durationMs,
    responseStatus,
    requestBytes,
    url,
    requestHeaders,
    bodyTemplate,
    bodyDigest,
    responseHeaders,
    responseBody,
  ] = JSON.parse(json) as Fields;
  return {
    deliveryId: delivery.id,
    number: 1,
    attemptedAt: new Date(timeOf(delivery.id) + afterMs),
    durationMs,
    url,
    requestHeaders,
    requestBytes,
    requestBody: null,
    bodyTemplate,
    bodyDigest,
    responseStatus,
    responseHeaders,
    responseBody,
    error: null,
  };
}

/** All but the last digit of the Unix time at which the delivery was created. */
function roughSeconds({ id }: DeliveryNames): string {
  return String(Math.floor(timeOf(id) / 10_000));
}
