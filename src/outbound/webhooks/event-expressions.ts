import { LRUCache } from 'lru-cache';
import {
  compileFilter,
  compileTransform,
  ExpressionError,
  type ExpressionInput,
} from '../../platform/expressions/expression.js';
import { type Json, parseJson } from '../../platform/json/json.js';
import type { Message } from '../formats/format.js';

type Subject = Pick<Message, 'name' | 'event'>;

const filters = compiled(compileFilter);
const transforms = compiled(compileTransform);
/** An event's data is read once, however many webhooks have expressions. */
const parsedData = new WeakMap<object, Json>();

/** Throws an ExpressionError that says it was the filter. */
export function passesFilter(source: string | null, subject: Subject): boolean {
  return source === null || blaming('filter', () => filters.memo(source)(inputOf(subject)));
}

/** Throws an ExpressionError that says it was the transform. */
export function transformed(source: string | null, subject: Subject): Json | undefined {
  if (source === null) return undefined;
  return blaming('transform', () => transforms.memo(source)(inputOf(subject)));
}

function compiled<Program extends object>(compile: (source: string) => Program) {
  return new LRUCache<string, Program>({ max: 10_000, memoMethod: (source) => compile(source) });
}

function inputOf({ name, event }: Subject): ExpressionInput {
  const data = parsedData.get(event) ?? parseJson(event.dataJson);
  parsedData.set(event, data);
  const { project = null, actor = null } = event.context;
  return { type: name, data, project, actor, tenantId: event.tenantId };
}

function blaming<T>(field: string, evaluate: () => T): T {
  try {
    return evaluate();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new ExpressionError(`The ${field} failed: ${error.message}`);
  }
}
