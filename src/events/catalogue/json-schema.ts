import { z } from 'zod';
import type { JsonObject } from '../../platform/json/json.js';
import type { EventType } from './event-type.js';

/** An entry's schema for others to use. It allows unknown fields, since a release may add some. */
export function jsonSchemaOf(
  { schema }: EventType,
  target: 'draft-2020-12' | 'openapi-3.0' = 'draft-2020-12',
): JsonObject {
  return z.toJSONSchema(schema, {
    target,
    io: 'input',
    override({ jsonSchema }) {
      // A format says the same as its long pattern.
      if (jsonSchema.format) delete jsonSchema.pattern;
    },
  }) as JsonObject;
}
