import { BOARD_LIMITS } from '../../../board/board-limits.js';
import { cutText } from '../../../board/cut-text.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { readLooseJson } from '../../../platform/http/payload/payload.js';
import {
  ExactNumber,
  isJsonObject,
  type Json,
  type JsonObject,
  stringifyJson,
} from '../../../platform/json/json.js';
import type { InboundTaskDto } from '../inbound-task.dto.js';

export interface ParseContext {
  jsonDepth: number;
  /** Collects what was left out or interpreted, for the request log. */
  notes?: Set<string>;
}

/** Brings a value to the form that a clean request has. Anything else is left for validation. */
type Normalizer = (value: Json, context: ParseContext) => Json | undefined;

/** As in P0 to P5. */
const NUMBERED_PRIORITIES = ['urgent', 'urgent', 'high', 'normal', 'low', 'low'];

export const NORMALIZERS: Record<keyof InboundTaskDto, Normalizer> = {
  title: (value) => trimmed(asText(value)),
  description: asText,
  priority(value, { notes }) {
    const sent = asText(value);
    if (typeof sent !== 'string') return sent;
    const word = sent.normalize('NFKC').trim().toLowerCase();
    if (!/^-?\d{1,20}(\.\d{1,20})?$/.test(word)) return word === 'medium' ? 'normal' : word;

    // Senders disagree on which end of the scale is urgent, so the log says how it was read.
    const priority = NUMBERED_PRIORITIES[Number(word)];
    notes?.add(
      priority
        ? `Priority ${word} was read as ${priority}.`
        : `Priority ${word} is not from 0 to 5, so the default was used.`,
    );
    return priority;
  },
  tags(value, { jsonDepth }) {
    const sent = asText(parseIfJson(value, jsonDepth));
    if (isJsonObject(sent)) return tagsOfPairs(sent);
    const tags = typeof sent === 'string' ? sent.split(',') : sent;
    if (!Array.isArray(tags)) return tags;
    return tags.filter((tag) => !isBlank(tag)).map((tag) => trimmed(asText(tag)));
  },
  assigneeId: trimmed,
  metadata(value, { jsonDepth }) {
    const sent = parseIfJson(value, jsonDepth);
    // PHP and Lua write an empty object as [].
    return Array.isArray(sent) && sent.length === 0 ? undefined : sent;
  },
  dedupeKey: (value) => textOrJson(value).trim(),
  resolved(value, { notes }) {
    const word = textOrJson(value).trim().toLowerCase();
    if (['true', '1', 'yes'].includes(word)) return true;
    if (!['false', '0', 'no'].includes(word)) {
      notes?.add('resolved is neither true nor false, so it was read as false.');
    }
    return undefined;
  },
};

/** `{"env": "prod", "paging": true}` is `env:prod` and `paging`. */
function tagsOfPairs(pairs: JsonObject): string[] {
  return Object.entries(pairs)
    .map(([name, value]) =>
      value === true || isBlank(value) ? name : `${name}:${textOrJson(value)}`,
    )
    .filter((tag) => !isBlank(tag))
    .map((tag) => cutText(tag.trim(), BOARD_LIMITS.tag));
}

export function isBlank(value: Json): boolean {
  return value === null || (typeof value === 'string' && value.trim() === '');
}

export function asText(value: Json): Json {
  return typeof value === 'number' || value instanceof ExactNumber ? value.toString() : value;
}

/** A string or a number as trimmed text. Undefined if it is blank, or any other value. */
export function textOf(value: Json | undefined): string | undefined {
  const text = asText(value ?? null);
  return (typeof text === 'string' && text.trim()) || undefined;
}

export function textOrJson(value: Json): string {
  return typeof value === 'string' ? value : stringifyJson(value);
}

function trimmed(value: Json): Json {
  return typeof value === 'string' ? value.trim() : value;
}

/** A form field, like a no-code tool's, can hold an object or a list only as JSON text. */
export function parseIfJson(value: Json, maxDepth: number): Json {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  try {
    return readLooseJson(value, maxDepth);
  } catch (error) {
    if ((error as ApiError).code === 'json_too_deep') throw error;
    return value;
  }
}
