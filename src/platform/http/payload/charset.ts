import { isUtf8 } from 'node:buffer';
import type { IncomingHttpHeaders } from 'node:http';
import iconv from 'iconv-lite';
import { ApiError } from '../api-error.js';

const PREVIEW_BYTES = 8192;

/** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** JSON and forms start in ASCII, so the zeros among the first four bytes show a wide encoding. */
const ZERO_PATTERNS = new Map([
  ['x000', 'utf-32le'],
  ['000x', 'utf-32be'],
  ['x0x0', 'utf-16le'],
  ['0x0x', 'utf-16be'],
]);

/** Charsets that are detected from the bytes, and that libraries attach without looking. */
const DETECTED_CHARSETS = /^(utf-?(8|16|32)(-?[bl]e)?|(us-)?ascii|binary)$/;
const LATIN_1 = /^(iso[-_]?8859-?1|latin-?1)$/;
/** Known to iconv, and no charsets. */
const NON_CHARSETS = /^(base64|hex)$/i;

/** In bytes read as Latin-1: accents, punctuation and emoji as UTF-8 writes them. */
const UTF_8_SEQUENCE = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}|\xf0\x9f[\x80-\xbf]{2}/;
/** Bytes that Windows-1252 lacks, or more accented letters in a row than Western words have. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{4}|[\x80-\xff]{6}/;

export function declaredCharset(contentType = ''): string | undefined {
  return /;\s*charset\s*=\s*["']?([^\s"';,]+)/i.exec(contentType)?.[1]?.toLowerCase();
}

export function isCharset(name: string): boolean {
  return /^[a-z\d][\w.:-]*$/i.test(name) && !NON_CHARSETS.test(name) && iconv.encodingExists(name);
}

/** The Content-Type, with the charset that some senders put in Content-Encoding by mistake. */
export function contentTypeOf(headers: IncomingHttpHeaders): string | undefined {
  const { 'content-type': type, 'content-encoding': encoding = '' } = headers;
  return isCharset(encoding) && !declaredCharset(type)
    ? `${type ?? ''}; charset=${encoding}`
    : type;
}

/** The Unicode encoding that a body's first bytes show, if they show one. */
export function markedCharset(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  return (
    marked?.[1] ?? ZERO_PATTERNS.get(start.replace(/../g, (byte) => (byte === '00' ? '0' : 'x')))
  );
}

/** Reads a whole body: by its first bytes, else its declared charset, else UTF-8 or Windows-1252. */
export function decodeBody(bytes: Buffer, declared: string | undefined): string {
  const marked = markedCharset(bytes);
  if (!marked) return decodeText(bytes, declared);
  if (marked === 'utf-8') return decodeText(bytes.subarray(3), undefined);
  return iconv.decode(bytes, marked);
}

/** Reads bytes that carry no mark. It refuses what it could only guess at. */
export function decodeText(bytes: Buffer, declared: string | undefined): string {
  if (declared && !DETECTED_CHARSETS.test(declared)) return decodeDeclared(bytes, declared);
  if (isUtf8(bytes)) return bytes.toString();

  const raw = bytes.toString('latin1');
  if (UTF_8_SEQUENCE.test(raw)) throw unreadable('is partly UTF-8 and partly something else');
  if (NOT_WESTERN.test(raw)) throw unreadable('is neither UTF-8 nor Windows-1252 text');
  return iconv.decode(bytes, 'windows-1252');
}

function decodeDeclared(bytes: Buffer, declared: string): string {
  // As in browsers: what is labelled Latin-1 is mostly Windows-1252, which only adds to it.
  const charset = LATIN_1.test(declared) ? 'windows-1252' : declared;
  if (!isCharset(charset)) {
    const message = `The charset ${declared.slice(0, 40)} is not supported`;
    throw new ApiError(415, 'unsupported_charset', message, { hint: 'Send UTF-8.' });
  }
  const text = iconv.decode(bytes, charset);
  if (text.includes('\uFFFD')) throw unreadable(`is not valid ${declared}, which it is said to be`);
  return text;
}

function unreadable(problem: string): ApiError {
  return new ApiError(400, 'unreadable_text', `The request body ${problem}`, {
    hint: 'Send UTF-8, or name the encoding: "Content-Type: application/json; charset=shift_jis".',
  });
}

/** The start of any body as text, for the request log. */
export function previewOf(bytes: Buffer, contentType: string | undefined): string {
  return bodyAsText(bytes.subarray(0, PREVIEW_BYTES), contentType);
}

/** For display, so it never fails. */
export function bodyAsText(bytes: Buffer, contentType: string | undefined): string {
  try {
    return decodeBody(bytes, declaredCharset(contentType));
  } catch {
    return bytes.toString();
  }
}
