import type { Limits } from '../../../platform/config/settings.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { readDto } from '../../../platform/http/read-dto.js';
import {
  isJsonObject,
  type Json,
  type JsonObject,
  stringifyJson,
} from '../../../platform/json/json.js';
import { InboundBatchDto, InboundTaskDto } from '../inbound-task.dto.js';
import { isBlank, NORMALIZERS, type ParseContext, parseIfJson, textOf } from './field-values.js';
import { descriptionOf, taskText } from './task-text.js';

export type BatchContext = ParseContext & Pick<Limits, 'batchItems'>;

/** What other tools call a title or a description, those that suit a title first. */
const TEXT_NAMES = ['subject', 'summary', 'text', 'message', 'msg', 'body', 'content'];
const FIELD_NAMES = new Map(
  [...Object.keys(NORMALIZERS), 'tasks'].map((name) => [foldName(name), name]),
);
const UNUSED_NAMES_SHOWN = 10;

/** The task that a sender means, or a 400 that names the invalid field. */
export function readTask(payload: Json, context: ParseContext): InboundTaskDto {
  if (isTaskList(payload)) {
    throw ApiError.invalid('This route takes one task, and the body holds a list', {
      hint: 'Add /batch to the URL to send several.',
    });
  }
  if (!isJsonObject(payload)) return readDto(InboundTaskDto, payload);
  const task = normalizeTask(payload, context);
  if (task.title === undefined) throw missingTitle();
  return readDto(InboundTaskDto, task);
}

/** The tasks of `{"tasks": [...]}` or of a bare array. */
export function readBatch(payload: Json, context: BatchContext): InboundTaskDto[] {
  const sent = isJsonObject(payload) ? splitFields(payload).known.get('tasks') : payload;
  const items = sent && parseIfJson(sent, context.jsonDepth);
  if (!Array.isArray(items)) {
    throw ApiError.invalid(items === undefined ? 'tasks is required' : 'tasks must be an array', {
      hint: 'Send {"tasks": [{"title": "Build failed"}]}.',
    });
  }
  if (items.length > context.batchItems) {
    const message = `tasks has ${items.length} items, and the limit is ${context.batchItems}`;
    throw ApiError.invalid(message);
  }
  const tasks = items.map((item, index) => {
    if (!isJsonObject(item)) throw ApiError.invalid(`tasks[${index}] must be an object`);
    return normalizeTask(item, context, `tasks[${index}].`);
  });
  return readDto(InboundBatchDto, { tasks }).tasks;
}

export function isTaskList(payload: Json): boolean {
  return Array.isArray(payload) || (hasField(payload, 'tasks') && !hasField(payload, 'title'));
}

/** Whether the payload has a value for this field, in any spelling. */
export function hasField(payload: Json, name: 'title' | 'tasks'): boolean {
  if (!isJsonObject(payload)) return false;
  return Object.entries(payload).some(
    ([sent, value]) => foldName(sent) === name && !isBlank(value),
  );
}

function normalizeTask(sent: JsonObject, context: ParseContext, path = ''): JsonObject {
  const { known, others } = splitFields(sent, path);
  const task: JsonObject = {};
  for (const [name, normalize] of Object.entries(NORMALIZERS)) {
    const given = known.get(name);
    const value = given === undefined ? undefined : normalize(given, context);
    if (value !== undefined) task[name] = value;
  }
  if (others.size > 0) fillMissingText(task, others);
  if (task.resolved && !task.dedupeKey) {
    delete task.resolved;
    others.set('resolved', true);
  }
  // Only the key matters to a resolution, and validation wants a title.
  if (task.resolved) task.title ??= 'Resolved';
  if (others.size > 0) context.notes?.add(`Fields that were not used: ${namesOf(others)}.`);
  return task;
}

/** Takes a missing title or description from the other usual names, which leave `others`. */
function fillMissingText(task: JsonObject, others: Map<string, Json>): void {
  const { title, description = '' } = task;
  if (typeof description !== 'string' || (title !== undefined && description)) return;

  const rank = (name: string) => TEXT_NAMES.indexOf(foldName(name));
  const names = [...others.keys()]
    .filter((name) => rank(name) >= 0 && textOf(others.get(name)))
    .sort((one, other) => rank(one) - rank(other));
  const [lead, ...rest] = names.map((name) => textOf(others.get(name)));
  if (!lead) return;

  for (const name of names) others.delete(name);
  if (title === undefined) Object.assign(task, taskText(lead, description, ...rest));
  else task.description = descriptionOf([lead, ...rest], textOf(title));
}

/** The fields that hold something: ours under their proper names, and the others as sent. */
function splitFields(sent: JsonObject, path = '') {
  const known = new Map<string, Json>();
  const others = new Map<string, Json>();
  for (const [spelling, value] of Object.entries(sent)) {
    if (isBlank(value)) continue;
    const name = FIELD_NAMES.get(foldName(spelling));
    if (!name) {
      others.set(spelling, value);
    } else if (known.has(name) && stringifyJson(known.get(name)) !== stringifyJson(value)) {
      throw ApiError.invalid(`${path}${name} is given twice, in two spellings and with two values`);
    } else {
      known.set(name, value);
    }
  }
  return { known, others };
}

function foldName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

function namesOf(fields: Map<string, Json>): string {
  const shown = [...fields.keys()].slice(0, UNUSED_NAMES_SHOWN).map((name) => name.slice(0, 40));
  const more = fields.size - shown.length;
  return shown.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function missingTitle(): ApiError {
  const message = 'title is required';
  return ApiError.invalid(message, {
    hint: `Send title, or one of: ${TEXT_NAMES.join(', ')}. For any other body, give the key a mapping.`,
    details: [{ field: 'title', message }],
  });
}
