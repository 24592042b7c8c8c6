import { ApiError } from '../../../platform/http/api-error.js';
import { bodyAsText } from '../../../platform/http/payload/charset.js';
import { multipartFields, nestFields } from '../../../platform/http/payload/form.js';
import { decompress } from '../../../platform/http/request-body.js';
import { type Json, parseJson, stringifyJson } from '../../../platform/json/json.js';
import { headerOf, type SignedRequest } from '../../../platform/signatures/scheme.js';

export interface ParsedBody {
  data: Json;
  /** For a JSON body, its own text. */
  dataJson: string;
}

export interface ParsingRules {
  maxBytes: number;
  maxDepth: number;
  wrapsJsonInForm?: boolean;
}

/**
 * JSON as it is, a form as an object, and anything else as text. Few providers send a refused
 * webhook again for long, so only a body that is too large is refused.
 */
export async function parseBody(request: SignedRequest, rules: ParsingRules): Promise<ParsedBody> {
  const contentType = headerOf(request, 'content-type') ?? '';
  const bytes = await decompressed(request, rules.maxBytes);
  const text = bodyAsText(bytes, contentType).toWellFormed();
  const looksLikeJson = /json/i.test(contentType) || /^\s*[[{]/.test(text);
  const parsed =
    (looksLikeJson ? asJson(text, rules) : undefined) ??
    (await asForm(bytes, text, contentType, rules).catch(() => undefined));
  return parsed ?? { data: text, dataJson: JSON.stringify(text) };
}

async function decompressed(request: SignedRequest, maxBytes: number): Promise<Buffer> {
  try {
    return await decompress(request.body, headerOf(request, 'content-encoding'), maxBytes);
  } catch (error) {
    if (error instanceof ApiError && error.statusCode !== 413) return request.body;
    throw error;
  }
}

function asJson(text: string, { maxDepth }: ParsingRules): ParsedBody | undefined {
  try {
    return { data: parseJson(text, maxDepth), dataJson: text };
  } catch {
    return undefined;
  }
}

async function asForm(bytes: Buffer, text: string, contentType: string, rules: ParsingRules) {
  if (!/^(application\/x-www-form-urlencoded|multipart\/form-data)\b/i.test(contentType)) return;
  const fields = /^multipart/i.test(contentType)
    ? await multipartFields(bytes, contentType)
    : [...new URLSearchParams(text)];
  const payload = rules.wrapsJsonInForm && fields.find(([name]) => name === 'payload');
  const wrapped = payload ? asJson(payload[1], rules) : undefined;
  if (wrapped) return wrapped;
  const data = nestFields(fields, rules.maxDepth);
  return { data, dataJson: stringifyJson(data) };
}
