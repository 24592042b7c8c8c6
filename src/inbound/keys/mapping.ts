import { LRUCache } from 'lru-cache';
import {
  compileRequestExpression,
  ExpressionError,
  type RequestInput,
} from '../../platform/expressions/expression.js';
import { ApiError } from '../../platform/http/api-error.js';
import { nearest } from '../../platform/http/nearest.js';
import { isJsonObject, type Json } from '../../platform/json/json.js';
import type { InboundTaskDto } from './inbound-task.dto.js';
import { NORMALIZERS, textOf } from './parsing/field-values.js';
import { type BatchContext, readBatch, readTask } from './parsing/task-payload.js';
import { taskText } from './parsing/task-text.js';

const TASK_FIELDS = Object.keys(NORMALIZERS);

const compiled = new LRUCache<string, (input: RequestInput) => Json>({
  max: 1000,
  memoMethod: (source) => compileRequestExpression(source),
});

/** Throws a 400 with the line and column if the mapping could never run. */
export function checkMapping(source: string | null | undefined): void {
  try {
    if (source) compiled.memo(source);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new ApiError(400, 'invalid_expression', `mapping is not valid: ${error.message}`, {
      details: { field: 'mapping', position: error.position },
    });
  }
}

/** The task or tasks that a mapping returns, null to ignore the request, or else a 422. */
export function applyMapping(
  source: string,
  input: RequestInput,
  context: BatchContext,
): InboundTaskDto | InboundTaskDto[] | null {
  try {
    const result = compiled.memo(source)(input);
    if (result === null) return null;
    if (!Array.isArray(result)) return readTask(checkedTask(result), context);
    const items = result.map((item, index) => checkedTask(item, `tasks[${index}].`));
    return items.length === 0 ? [] : readBatch(items, context);
  } catch (error) {
    if (error instanceof ExpressionError) {
      throw mappingFailed(`The mapping failed: ${error.message}`, { position: error.position });
    }
    if (!(error instanceof ApiError)) throw error;
    const message = `The mapping's result is not valid: ${error.message}`;
    throw mappingFailed(message, error.extras.details);
  }
}

/** A sender's unknown field is ignored. In a mapping it is a mistake that its author can fix. */
function checkedTask(task: Json, path = ''): Json {
  if (!isJsonObject(task)) {
    throw ApiError.invalid(
      path ? `${path.slice(0, -1)} must be a map` : 'it must be a map, a list of maps or null',
    );
  }
  const unknown = Object.keys(task)
    .find((name) => !TASK_FIELDS.includes(name))
    ?.slice(0, 100);
  if (unknown !== undefined) {
    const meant = nearest(unknown, TASK_FIELDS);
    const guess = meant ? ` (did you mean ${meant}?)` : '';
    throw ApiError.invalid(`${path}${unknown} is not a known field${guess}`);
  }
  const { title, description = null, dedupeKey = null, resolved = null } = task;
  if (resolved !== null && typeof resolved !== 'boolean') {
    throw ApiError.invalid(`${path}resolved must be true or false`);
  }
  if (resolved && (dedupeKey === null || dedupeKey === '')) {
    throw ApiError.invalid(`${path}resolved needs a dedupeKey`);
  }
  // The sender cannot be asked to shorten its text.
  const lead = textOf(title);
  const isText = description === null || typeof description === 'string';
  return lead && isText ? { ...task, ...taskText(lead, description ?? undefined) } : task;
}

function mappingFailed(message: string, details: unknown): ApiError {
  return new ApiError(422, 'mapping_failed', message, {
    hint: "Fix the key's mapping. You can preview it on this request in the console.",
    details,
  });
}
