import type { OpenAPIObject } from '@nestjs/swagger';
import { operationsOf, resolve, type Schema } from './document.js';

/** Stands where the reader must put an id of their own. It names nothing. */
export const PLACEHOLDER_ID = '00000000-0000-0000-0000-000000000000';

/**
 * Gives every request body an example of its required fields, and of the optional ones that have an
 * example. Without one, Swagger UI fills in every field with a value that it makes up.
 */
export function addRequestExamples(document: OpenAPIObject): void {
  for (const { operation } of operationsOf(document)) {
    const { requestBody } = operation;
    if (!requestBody || !('content' in requestBody)) continue;
    for (const [type, body] of Object.entries(requestBody.content)) {
      if (!body.schema || body.examples) continue;
      // Swagger gives all of a route's content types one schema, so a form's own example is in it.
      const own: unknown = type.includes('form')
        ? Reflect.get(body.schema, 'x-form-example')
        : null;
      body.example = own ?? exampleOf(document, body.schema);
    }
  }
}

function exampleOf(document: OpenAPIObject, declared: Schema): unknown {
  const schema = resolve(document, declared);
  if (schema.example !== undefined) return schema.example;
  if (schema.allOf?.[0]) return exampleOf(document, schema.allOf[0]);
  if (schema.items) return [exampleOf(document, schema.items)];
  if (schema.enum) return schema.enum[0];
  if (schema.format === 'uuid') return PLACEHOLDER_ID;
  if (!schema.properties) return undefined;

  const shown = Object.entries(schema.properties).filter(
    ([name, field]) =>
      schema.required?.includes(name) || (field as { example?: unknown }).example != null,
  );
  return Object.fromEntries(shown.map(([name, field]) => [name, exampleOf(document, field)]));
}
