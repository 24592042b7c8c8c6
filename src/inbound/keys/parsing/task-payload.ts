import { TaskContentDto } from '../../../board/tasks/task.dto.js';
import type { Limits } from '../../../platform/config/settings.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { listOf, object } from '../../../platform/http/field-kinds.js';
import { Field } from '../../../platform/http/field.js';
import { readLooseJson } from '../../../platform/http/payload/payload.js';
import { readDto } from '../../../platform/http/read-dto.js';
import {
  ExactNumber,
  isJsonObject,
  type Json,
  type JsonObject,
  stringifyJson,
} from '../../../platform/json/json.js';

export class InboundBatchDto {
  @Field(listOf(object(TaskContentDto), { min: 1 })) tasks!: TaskContentDto[];
}

type ParsingLimits = Pick<Limits, 'jsonDepth' | 'batchItems'>;

/** Brings a value to the form that a clean request has. Anything else is left for validation. */
type Normalizer = (value: Json, maxDepth: number) => Json | undefined;

const NORMALIZERS: Record<keyof TaskContentDto, Normalizer> = {
  title: (value) => trimmed(asText(value)),
  description: asText,
  priority(value) {
    const word = typeof value === 'string' ? value.normalize('NFKC').trim().toLowerCase() : value;
    return word === 'medium' ? 'normal' : word;
  },
  tags(value, maxDepth) {
    const sent = asText(parseIfJson(value, maxDepth));
    const tags = typeof sent === 'string' ? sent.split(',') : sent;
    if (!Array.isArray(tags)) return tags;
    return tags.filter((tag) => !isBlank(tag)).map((tag) => trimmed(asText(tag)));
  },
  assigneeId: trimmed,
  metadata(value, maxDepth) {
    const sent = parseIfJson(value, maxDepth);
    // PHP and Lua write an empty object as [].
    return Array.isArray(sent) && sent.length === 0 ? undefined : sent;
  },
};

const FIELD_NAMES = new Map(
  [...Object.keys(NORMALIZERS), 'tasks'].map((name) => [foldName(name), name]),
);

/** The task that a sender means, or a 400 that names the field at fault. */
export function readTask(payload: Json, { jsonDepth }: ParsingLimits): TaskContentDto {
  const fields = isJsonObject(payload) ? knownFields(payload) : undefined;
  if (Array.isArray(payload) || (fields?.has('tasks') && !fields.has('title'))) {
    throw ApiError.invalid('This route takes one task, and the body holds a list', {
      hint: 'Add /batch to the URL to send several.',
    });
  }
  return readDto(TaskContentDto, fields ? normalizeTask(fields, jsonDepth) : payload);
}

/** The tasks of `{"tasks": [...]}` or of a bare array. */
export function readBatch(payload: Json, { jsonDepth, batchItems }: ParsingLimits) {
  const sent = isJsonObject(payload) ? knownFields(payload).get('tasks') : payload;
  const items = sent && parseIfJson(sent, jsonDepth);
  if (!Array.isArray(items)) {
    throw ApiError.invalid(items === undefined ? 'tasks is required' : 'tasks must be an array', {
      hint: 'Send {"tasks": [{"title": "Build failed"}]}.',
    });
  }
  if (items.length > batchItems) {
    throw ApiError.invalid(`tasks has ${items.length} items, and the limit is ${batchItems}`);
  }
  const tasks = items.map((item, index) => {
    if (!isJsonObject(item)) throw ApiError.invalid(`tasks[${index}] must be an object`);
    return normalizeTask(knownFields(item, `tasks[${index}].`), jsonDepth);
  });
  return readDto(InboundBatchDto, { tasks }).tasks;
}

function normalizeTask(fields: Map<string, Json>, maxDepth: number): JsonObject {
  const task: JsonObject = {};
  for (const [name, normalize] of Object.entries(NORMALIZERS)) {
    const sent = fields.get(name);
    const value = sent === undefined ? undefined : normalize(sent, maxDepth);
    if (value !== undefined) task[name] = value;
  }
  return task;
}

/** The fields that we know and that hold something, under their proper names. */
function knownFields(sent: JsonObject, path = ''): Map<string, Json> {
  const fields = new Map<string, Json>();
  for (const [spelling, value] of Object.entries(sent)) {
    const name = FIELD_NAMES.get(foldName(spelling));
    if (!name || isBlank(value)) continue;
    if (fields.has(name) && stringifyJson(fields.get(name)) !== stringifyJson(value)) {
      throw ApiError.invalid(`${path}${name} is given twice, in two spellings and with two values`);
    }
    fields.set(name, value);
  }
  return fields;
}

function foldName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

function isBlank(value: Json): boolean {
  return value === null || (typeof value === 'string' && value.trim() === '');
}

function asText(value: Json): Json {
  return typeof value === 'number' || value instanceof ExactNumber ? value.toString() : value;
}

function trimmed(value: Json): Json {
  return typeof value === 'string' ? value.trim() : value;
}

/** A form field, like a no-code tool's, can hold an object or a list only as JSON text. */
function parseIfJson(value: Json, maxDepth: number): Json {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  try {
    return readLooseJson(value, maxDepth);
  } catch (error) {
    if ((error as ApiError).code === 'json_too_deep') throw error;
    return value;
  }
}
