import { type Kind, listOf } from '../platform/http/field-kinds.js';
import { isEventPattern } from './name-matching.js';

const eventPattern: Kind = {
  schema: { type: String },
  problem: (value) =>
    typeof value === 'string' && isEventPattern(value)
      ? undefined
      : 'must be an event name, a prefix such as task.*, or *',
};

export const eventPatterns = listOf(eventPattern, { min: 1, max: 200 });
