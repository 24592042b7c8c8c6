import { isUtf8 } from 'node:buffer';
import { Response } from 'undici';
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js';
import { ApiError } from '../api-error.js';
import { decodeText } from './charset.js';

export type FormField = [name: string, value: string];

/** Percent escapes are bytes in the body's charset, which URLSearchParams would take for UTF-8. */
export function urlEncodedFields(bytes: Buffer, charset: string | undefined): FormField[] {
  const decode = (part: string) => {
    const raw = part
      .replaceAll('+', ' ')
      .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return /[\x80-\xff]/.test(raw) || charset
      ? decodeText(Buffer.from(raw, 'latin1'), charset)
      : raw;
  };
  return bytes
    .toString('latin1')
    .trimStart()
    .replace(/\r?\n$/, '')
    .split('&')
    .filter((pair) => pair !== '')
    .map((pair) => {
      const at = pair.indexOf('=');
      if (at === -1) throw strayAmpersand(decode(pair));
      return [decode(pair.slice(0, at)), decode(pair.slice(at + 1))];
    });
}

/** Files are left out: a task has nowhere to keep them. */
export async function multipartFields(bytes: Buffer, contentType: string): Promise<FormField[]> {
  let fields: FormField[];
  try {
    const form = await new Response(bytes, { headers: { 'content-type': contentType } }).formData();
    fields = [...form].filter((field): field is FormField => typeof field[1] === 'string');
  } catch {
    throw ApiError.invalid('The request body is not valid multipart/form-data');
  }
  const garbled = !isUtf8(bytes) && fields.find(([, value]) => value.includes('\uFFFD'));
  if (garbled) throw ApiError.invalid(`The form field ${garbled[0].slice(0, 100)} is not UTF-8`);
  return fields;
}

/** Reads `tags[]`, `metadata[runId]`, `tasks[0][title]` and repeated names as forms mean them. */
export function nestFields(fields: FormField[], maxDepth: number): JsonObject {
  const root = emptyObject();
  for (const [name, value] of fields) {
    const path = name.replaceAll(']', '').split('[', maxDepth + 1);
    if (path.length > maxDepth) {
      throw ApiError.invalid(`A form field is nested more than ${maxDepth} levels deep`);
    }
    const isList = path.length > 1 && path.at(-1) === '';
    if (isList) path.pop();
    const last = path.pop() as string;
    let parent = root;
    for (const step of path) {
      const child = (parent[step] ??= emptyObject());
      if (!isJsonObject(child)) throw conflictingField(name);
      parent = child;
    }
    const earlier = parent[last];
    if (earlier === undefined) parent[last] = isList ? [value] : value;
    else if (Array.isArray(earlier)) earlier.push(value);
    else if (typeof earlier !== 'string') throw conflictingField(name);
    else if (earlier !== value) parent[last] = [earlier, value];
  }
  return withLists(root) as JsonObject;
}

/** Turns `{0: a, 1: b}` into `[a, b]`, at every level. */
function withLists(value: Json): Json {
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).map(([name, child]) => [name, withLists(child)] as const);
  const isList = entries.length > 0 && entries.every(([name], index) => name === String(index));
  return isList ? entries.map(([, child]) => child) : Object.fromEntries(entries);
}

/** Without a prototype, a field named `__proto__` is a field like any other. */
function emptyObject(): JsonObject {
  return Object.create(null) as JsonObject;
}

function conflictingField(name: string): ApiError {
  return ApiError.invalid(
    `The form gives ${name.slice(0, 100)} both a value and fields of its own`,
  );
}

/** Ignoring the rest would turn "R&D is down" into a task called "R". */
function strayAmpersand(rest: string): ApiError {
  return ApiError.invalid(
    `The form has ${JSON.stringify(rest.slice(0, 40))} after an &, with no =`,
    {
      hint: 'Write an & inside a value as %26, as curl --data-urlencode does.',
    },
  );
}
