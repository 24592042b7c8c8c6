import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import { brotliDecompress, unzip } from 'node:zlib';
import { type Json, JsonTooDeepError, parseJson } from '../json/json.js';
import { ApiError } from './api-error.js';

const DECOMPRESSORS = new Map([
  ['gzip', promisify(unzip)],
  ['x-gzip', promisify(unzip)],
  ['deflate', promisify(unzip)],
  ['br', promisify(brotliDecompress)],
]);
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** The bytes as sent. Past the limit, the rest is thrown away as it arrives. */
export function readBytes(request: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const brokeOff = () => reject(ApiError.invalid('The request broke off before its body ended'));
    if (Number(request.headers['content-length']) > limit) return reject(tooLarge(limit));
    if (request.destroyed) return brokeOff();

    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limit) chunks.push(chunk);
      else if (size - chunk.length <= limit) reject(tooLarge(limit));
    });
    request.on('end', () => resolve(Buffer.concat(chunks.splice(0))));
    request.on('error', brokeOff);
  });
}

/** Undoes a Content-Encoding, and stops as soon as the result is past the limit. */
export async function decompress(bytes: Buffer, encoding: string | undefined, limit: number) {
  const name = encoding?.trim().toLowerCase();
  if (!name || name === 'identity') return bytes;
  const expand = DECOMPRESSORS.get(name);
  if (!expand) {
    throw new ApiError(415, 'unsupported_encoding', `Content-Encoding ${name} is not supported`, {
      hint: 'Use gzip, deflate or br, or send the body uncompressed.',
    });
  }
  try {
    return await expand(bytes, { maxOutputLength: limit });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(limit);
    throw ApiError.invalid(`The request body is not valid ${name}`);
  }
}

export function decodeUtf8(bytes: Buffer): string {
  try {
    return utf8.decode(bytes);
  } catch {
    throw ApiError.invalid('The request body is not valid UTF-8');
  }
}

export function readJson(text: string, maxDepth: number, options?: { asTyped: boolean }): Json {
  try {
    return parseJson(text, maxDepth, options);
  } catch (error) {
    if (error instanceof JsonTooDeepError) throw new ApiError(400, 'json_too_deep', error.message);
    const cause = (error as SyntaxError).message;
    throw new ApiError(400, 'invalid_json', `The request body is not valid JSON: ${cause}`);
  }
}

function tooLarge(limit: number): ApiError {
  return new ApiError(
    413,
    'body_too_large',
    `The request body is over the limit of ${limit} bytes`,
    {
      hint: 'The limit counts the body after decompression.',
    },
  );
}
