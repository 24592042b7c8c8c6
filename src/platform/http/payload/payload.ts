import type { Json } from '../../json/json.js';
import { ApiError } from '../api-error.js';
import { decompress, readJson } from '../request-body.js';
import { declaredCharset, decodeBody, isCharset, markedCharset } from './charset.js';
import { type FormField, multipartFields, nestFields, urlEncodedFields } from './form.js';

const MULTIPART = /^multipart\/form-data\b/i;
const PART_HEADER = /^content-disposition:/im;
const JSON_START = /^["[{]/;
const FORM_START = /^[^\n<>{'"&=]+=/;
/** A number may stand for text, and then 3.10 is not 3.1. */
const AS_TYPED = { asTyped: true };

/** Undoes compression, also undeclared gzip. A charset given as the encoding means none. */
export function decompressBody(
  sent: Buffer,
  encoding: string | undefined,
  limit: number,
): Promise<Buffer> {
  const isGzip = sent[0] === 0x1f && sent[1] === 0x8b;
  const declared = encoding && isCharset(encoding) ? undefined : encoding;
  return decompress(sent, isGzip ? 'gzip' : declared, limit);
}

/** Reads JSON or a form. The content decides which, since senders' labels are often wrong. */
export async function readPayload(
  bytes: Buffer,
  contentType: string | undefined,
  maxDepth: number,
): Promise<Json> {
  const charset = declaredCharset(contentType);
  if (
    contentType &&
    MULTIPART.test(contentType) &&
    PART_HEADER.test(bytes.toString('latin1', 0, 1024))
  ) {
    return formPayload(await multipartFields(bytes, contentType), maxDepth);
  }
  const text = decodeBody(bytes, charset).trim();
  if (JSON_START.test(text)) {
    const value = readLooseJson(text, maxDepth);
    // Some tools serialise a body that is JSON already.
    return typeof value === 'string' && /^\s*[[{]/.test(value)
      ? readLooseJson(value, maxDepth)
      : value;
  }
  if (FORM_START.test(text)) {
    const fields = markedCharset(bytes)
      ? urlEncodedFields(Buffer.from(text), undefined)
      : urlEncodedFields(bytes, charset);
    return formPayload(fields, maxDepth);
  }
  throw ApiError.invalid(
    text === ''
      ? 'The request body is empty'
      : `The request body is neither JSON nor a form: it starts with ${JSON.stringify(text.slice(0, 20))}`,
    {
      hint: text.startsWith("'")
        ? 'On Windows, cmd.exe passes single quotes on. Use double quotes there.'
        : 'Send an object such as {"title": "Build failed"}.',
    },
  );
}

/** As `readPayload`, but what is neither JSON nor a form is text, unless it claims to be JSON. */
export async function readPayloadOrText(
  bytes: Buffer,
  contentType: string | undefined,
  maxDepth: number,
): Promise<Json> {
  try {
    return await readPayload(bytes, contentType, maxDepth);
  } catch (error) {
    const { code } = error as ApiError;
    const isText =
      code === 'invalid_json' ? !/json/i.test(contentType ?? '') : code === 'invalid_request';
    if (!isText) throw error;
    return decodeBody(bytes, declaredCharset(contentType)).trim();
  }
}

/** JSON in which a template may have put line breaks and tabs inside strings, unescaped. */
export function readLooseJson(text: string, maxDepth: number): Json {
  try {
    return readJson(text, maxDepth, AS_TYPED);
  } catch (error) {
    try {
      return readJson(escapeControls(text), maxDepth, AS_TYPED);
    } catch {
      throw error;
    }
  }
}

function escapeControls(text: string): string {
  let inString = false;
  return text.replace(/\\.|"|[^ -\uffff]/g, (token) => {
    if (token === '"') inString = !inString;
    else if (inString && token.length === 1) return JSON.stringify(token).slice(1, -1);
    return token;
  });
}

/** Chat webhooks wrap JSON in a lone `payload` field, and Uptime Kuma in `data`. */
function formPayload(fields: FormField[], maxDepth: number): Json {
  const [name, value = ''] = fields[0] ?? [];
  const wrapsJson = name === 'payload' || (name === 'data' && value.startsWith('{'));
  if (fields.length === 1 && wrapsJson) return readLooseJson(value, maxDepth);
  return nestFields(fields, maxDepth);
}
