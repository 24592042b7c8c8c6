import { createHash } from 'node:crypto';
import { isUtf8 } from 'node:buffer';
import type { StoredEvent } from '../../../events/event.js';

/** Stand for the parts in a template. JSON never holds a raw control character. */
const MARKS = { data: '\u0001', deliveryId: '\u0002', webhookId: '\u0003', rawBody: '\u0004' };
/** Starts a template that is a whole body in base64, since a text column cannot hold it as it is. */
const BASE64_MARK = '\u0005';
const LONGEST_OWN_TEMPLATE = 1024;

/** What a body repeats from rows that are stored anyway. */
export interface BodyParts {
  event: Pick<StoredEvent, 'dataJson' | 'rawBody'>;
  deliveryId: string;
  webhookId: string;
}

/** A request body in one of three forms, each of which gives back its exact bytes. */
export interface StoredBody {
  bytes: number;
  whole?: Buffer;
  /** The body with its parts cut out, if little is left. */
  template?: string;
  /** A long template, which all the attempts of the event that have the same one share. */
  shared?: { digest: string; template: string };
}

export function storedBody(body: Buffer, parts: BodyParts | undefined): StoredBody {
  const bytes = body.length;
  const template = parts && templateOf(body, parts);
  if (template === undefined) {
    const isText = isUtf8(body) && !body.includes(0);
    return isText
      ? { bytes, whole: body }
      : { bytes, template: BASE64_MARK + body.toString('base64') };
  }
  if (template.length <= LONGEST_OWN_TEMPLATE) return { bytes, template };
  const digest = createHash('sha256').update(template).digest('base64url');
  return { bytes, shared: { digest, template } };
}

export function needsEvent(template: string | undefined): boolean {
  return template === MARKS.rawBody || (template?.includes(MARKS.data) ?? false);
}

export function bodyFrom(
  template: string,
  { event, deliveryId, webhookId }: BodyParts,
): string | Buffer {
  if (template === MARKS.rawBody) return event.rawBody ?? '';
  if (template.startsWith(BASE64_MARK)) return Buffer.from(template.slice(1), 'base64');
  return template
    .replaceAll(MARKS.deliveryId, deliveryId)
    .replaceAll(MARKS.webhookId, webhookId)
    .replace(MARKS.data, () => event.dataJson);
}

function templateOf(body: Buffer, { event, deliveryId, webhookId }: BodyParts): string | undefined {
  if (event.rawBody?.equals(body)) return MARKS.rawBody;
  const at = body.indexOf(event.dataJson);
  const end = at + Buffer.byteLength(event.dataJson);
  const around = at === -1 ? [body] : [body.subarray(0, at), body.subarray(end)];
  const texts = around.map((bytes) => bytes.toString());
  if (texts.some((text) => Object.values(MARKS).some((mark) => text.includes(mark)))) return;
  return texts
    .join(MARKS.data)
    .replaceAll(deliveryId, MARKS.deliveryId)
    .replaceAll(webhookId, MARKS.webhookId);
}
