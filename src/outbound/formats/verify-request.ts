import { headerOf, type RequestHeaders } from '../../platform/signatures/scheme.js';
import { schemeOf } from '../../platform/signatures/schemes.js';
import {
  STANDARD_HEADERS,
  type VerificationKeys,
  verifyStandardSignature,
} from '../../platform/signatures/standard.js';
import { bodyFields } from './body-fields.js';
import { FORMAT_NAMES, type FormatName, formatNamed } from './formats.js';
import { EVENT_HEADER } from './passthrough.js';

export interface SignatureCheck {
  header: string;
  /** Undefined when no key of the right kind was given. */
  valid: boolean | undefined;
}

export interface VerifiedRequest {
  /** What the request looks like. Undefined if it looks like none of ours. */
  format: FormatName | undefined;
  event: string | undefined;
  /** One for each signature header that the request has. Timestamps' age is not judged. */
  signatures: SignatureCheck[];
}

/** The field that gives away a format which sent no signature header of its own. */
const TELLING_FIELDS: readonly (readonly [string, FormatName])[] = [
  ['payload', 'opengram'],
  ['allowed_mentions', 'discord'],
  ['mrkdwn', 'slack'],
];

/** Looks at a request as its receiver would. */
export function verifyRequest(
  headers: RequestHeaders,
  body: Buffer,
  keys: VerificationKeys,
): VerifiedRequest {
  const lowerCased = Object.entries(headers).map(([name, v]) => [name.toLowerCase(), v] as const);
  const request = { headers: Object.fromEntries(lowerCased), body };
  const header = (name: string) => headerOf(request, name);
  const fields = bodyFields(body);
  const passedOn = header(EVENT_HEADER);
  const signatures: SignatureCheck[] = [];
  let format: FormatName | undefined;

  for (const name of FORMAT_NAMES) {
    const { signature } = formatNamed(name);
    if (!signature || header(signature.header) === undefined) continue;
    format ??= name;
    const valid = keys.secret
      ? schemeOf(signature).verify(signature, request, keys.secret).result === 'valid'
      : undefined;
    signatures.push({ header: signature.header, valid });
  }

  const signature = header(STANDARD_HEADERS.signature);
  if (signature !== undefined) {
    const id = header(STANDARD_HEADERS.id) ?? '';
    const timestamp = header(STANDARD_HEADERS.timestamp) ?? '';
    const valid = verifyStandardSignature({ id, timestamp, signature }, body, keys);
    signatures.push({ header: STANDARD_HEADERS.signature, valid });
    format ??= TELLING_FIELDS.find(([field]) => field in fields)?.[1] ?? 'standard';
  }

  if (passedOn) return { format: 'passthrough', event: passedOn, signatures };

  const eventHeader =
    format && Object.keys(formatNamed(format).headers).find((name) => name.endsWith('-Event'));
  const event = text(fields.type) ?? text(fields.event) ?? (eventHeader && header(eventHeader));
  const action = text(fields.action);
  return { format, event: event && action ? `${event}.${action}` : event, signatures };
}

function text(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
